#include "operators/compressed/far.h"

#include <limits.h>
#include <string.h>

#include "operators/integrals/point_weights.h"

enum { LONGEST_BLOCK = 16 };

static void number_points(mw_far *far) {
    const int count = far->tree.count;
    far->first_point = MW_NEW(&far->arena, int, count + 1);
    for (int cluster = 0; cluster < count && !far->arena.failed; cluster++) {
        far->first_point[cluster + 1] = far->first_point[cluster] + far->skeletons[cluster].count;
    }
    for (int axis = 0; axis < 3 && !far->arena.failed; axis++) {
        far->coordinates[axis] = MW_NEW(&far->arena, float, far->first_point[count] + MW_RUN); /* the kernel reads on */
    }
    for (int cluster = 0; cluster < count && !far->arena.failed; cluster++) {
        for (int i = 0; i < far->skeletons[cluster].count; i++) {
            double at[3];
            mw_store3(at, mw_scale(1 / far->compression.dt, far->skeletons[cluster].points[i]));
            for (int axis = 0; axis < 3; axis++) {
                far->coordinates[axis][far->first_point[cluster] + i] = (float)at[axis];
            }
        }
    }
}

static void find_lags(void *context, int cluster, int thread) {
    (void)thread;
    const mw_far *far = context;
    const mw_skeleton *own = &far->skeletons[cluster];
    const double rounding = 1e-5; /* of the kernel's distances, in diameters */
    mw_far_timing *timing = &far->timings[cluster];
    timing->first_lag = INT_MAX;
    for (int entry = far->tree.far.start[cluster]; entry < far->tree.far.start[cluster + 1]; entry++) {
        const mw_skeleton *other = &far->skeletons[far->tree.far.column[entry]];
        double least = INFINITY, most = 0;
        for (const mw_vec3 *point = own->points; point < own->points + own->count; point++) {
            for (int i = 0; i < other->count; i++) {
                const mw_vec3 way = mw_sub(*point, other->points[i]);
                const double square = mw_dot(way, way);
                least = square < least ? square : least;
                most = square > most ? square : most;
            }
        }
        const double dt = far->compression.dt;
        const mw_range rings = far->rings[entry] =
            (mw_range){(int)(fmax(sqrt(least) - rounding, 0) / dt), (int)((sqrt(most) + rounding) / dt) + 1};
        timing->first_lag = rings.first - 1 < timing->first_lag ? rings.first - 1 : timing->first_lag;
        timing->last_lag = rings.end + 1 > timing->last_lag ? rings.end + 1 : timing->last_lag;
    }
    timing->half_length =
        far->compression.filtered && mw_has_far_pairs(&far->tree, cluster) ? mw_half_length_for(timing->first_lag) : 0;
}

/* A block of B steps needs signals that have been filtered up to B steps before its end. */
static void choose_blocks(const mw_far *far) {
    const mw_sparse *pairs = &far->tree.far;
    for (int cluster = 0; cluster < far->tree.count; cluster++) {
        int *block = &far->timings[cluster].block;
        *block = LONGEST_BLOCK;
        for (int entry = pairs->start[cluster]; entry < pairs->start[cluster + 1]; entry++) {
            while (*block > 1 && *block + far->timings[pairs->column[entry]].half_length >= far->rings[entry].first) {
                *block /= 2;
            }
        }
        for (int entry = pairs->start[cluster]; entry < pairs->start[cluster + 1]; entry++) {
            int *served = &far->timings[pairs->column[entry]].served_block;
            *served = *block > *served ? *block : *served;
        }
    }
}

static bool design_filters(mw_far *far, const mw_time_basis *basis) {
    bool designed[MW_LONGEST_HALF_LENGTH + 1] = {true};
    for (int cluster = 0; cluster < far->tree.count; cluster++) {
        const int half_length = far->timings[cluster].half_length;
        if (!designed[half_length] &&
            !mw_design_filter(basis, &far->compression, half_length, far->filters[half_length])) {
            return false;
        }
        designed[half_length] = true;
    }
    return true;
}

/* What a function makes of the components at a leaf's points, by its shapes on one cell. */
static void add_cell(const mw_far *far, const mw_point_weights *space, int leaf, int cell, const float *factors,
                     double *sums) {
    const mw_skeleton *skeleton = &far->skeletons[leaf];
    const int components = space->scalar ? 1 : 3, first = MW_CELL_POINTS * (cell - far->tree.clusters[leaf].first);
    for (int at = 0; at < MW_CELL_POINTS; at++) {
        double weights[2] = {0, 0}, vector[3];
        for (int shape = 0; shape < space->shape_count; shape++) {
            weights[0] += factors[shape] * space->weights[shape][at][0];
            weights[1] += factors[shape] * space->weights[shape][at][1];
        }
        mw_store3(vector, space->scalar ? (mw_vec3){weights[0], 0, 0} : mw_along_axes(&far->tree.cells[cell], weights));
        for (int i = 0; i < skeleton->count * components; i++) {
            sums[i] +=
                skeleton->weights[i / components * skeleton->candidate_count + first + at] * vector[i % components];
        }
    }
}

static void add_leaf(const mw_far *far, const mw_point_weights *space, int leaf, int *last_leaf, double *sums,
                     mw_triplets *entries) {
    const mw_cluster *own = &far->tree.clusters[leaf];
    const mw_cell_rows *rows = &space->rows;
    const int components = space->scalar ? 1 : 3, count = far->skeletons[leaf].count * components;
    for (int listed = rows->start[own->first]; listed < rows->start[own->end]; listed++) {
        const int function = rows->row[listed];
        if (last_leaf[function] == leaf) {
            continue;
        }
        last_leaf[function] = leaf;
        memset(sums, 0, count * sizeof *sums);
        for (int cell = own->first; cell < own->end; cell++) {
            for (int i = rows->start[cell]; i < rows->start[cell + 1]; i++) {
                if (rows->row[i] == function) {
                    add_cell(far, space, leaf, cell, rows->factors + (size_t)i * space->shape_count, sums);
                }
            }
        }
        for (int i = 0; i < count; i++) {
            mw_triplets_add(entries, function, components * far->first_point[leaf] + i, sums[i]);
        }
    }
}

static void connect_leaves(mw_far *far, const mw_spaces *spaces, const mw_dual *dual, bool yukawa) {
    mw_arena scratch = {0};
    mw_point_weights weights[MW_SPACE_COUNT] = {{0}};
    mw_point_weights_fill(&scratch, spaces, dual, weights);
    const int points = far->first_point[far->tree.count];
    double *sums = MW_NEW(&scratch, double, 3 * points);
    for (int space = MW_RWG_SPACE; space <= (yukawa ? MW_NODE_SPACE : MW_BC_SPACE) && weights[space].shape_count > 0;
         space++) {
        const int functions = mw_space_size(spaces, dual, space);
        int *last_leaf = MW_NEW(&scratch, int, functions);
        mw_triplets entries = {0};
        for (int leaf = 0; leaf < far->tree.count && !scratch.failed; leaf++) {
            if (far->tree.clusters[leaf].children == 0 && far->tree.clusters[leaf].radiates) {
                add_leaf(far, &weights[space], leaf, last_leaf, sums, &entries);
            }
        }
        far->testing[space] =
            mw_sparse_from(&far->arena, functions, (weights[space].scalar ? 1 : 3) * points, &entries);
        if (space != MW_BC_SPACE || yukawa) {
            far->sending[space] = mw_sparse_transpose(&far->arena, &far->testing[space]);
        }
    }
    far->arena.failed |= scratch.failed;
    mw_arena_free(&scratch);
}

mw_status mw_far_assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                          const mw_dual *dual, mw_far *far, mw_error *error) {
    far->kernels = request->kernels;
    far->ranks = request->ranks;
    far->terms = request->terms;
    far->basis = request->basis;
    far->rings = MW_NEW(&far->arena, mw_range, far->tree.far.start[far->tree.count]);
    far->skeletons = MW_NEW(&far->arena, mw_skeleton, far->tree.count);
    far->timings = MW_NEW(&far->arena, mw_far_timing, far->tree.count);
    far->arenas = MW_NEW(&far->arena, mw_arena, mw_team_size(team));
    if (far->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    far->arena_count = mw_team_size(team);
    MW_TRY(mw_find_skeletons(team, spaces, &far->tree, &far->compression, far->arenas, far->skeletons, error));
    mw_team_for(team, far->tree.count, find_lags, far);
    choose_blocks(far);
    if (!design_filters(far, &request->basis)) {
        return MW_FAIL(error, MW_SYSTEM_FAILURE, "LAPACK could not design a filter for the compressed operators.");
    }
    number_points(far);
    if (!far->arena.failed) {
        connect_leaves(far, spaces, dual, request->statics[MW_YUKAWA_VECTOR] && !far->compression.filtered);
    }
    return far->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

void mw_far_free(mw_far *far) {
    for (int i = 0; i < far->arena_count; i++) {
        mw_arena_free(&far->arenas[i]);
    }
    mw_arena_free(&far->arena);
}
