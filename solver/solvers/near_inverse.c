/*
 * With Z = Ā_0 + r Σ V_0 Σᵀ, T_0 is Z for J, and (r P^ΛH + P^Σ) Z (P^ΛH + P^Σ / r) for y. The latter hardly changes
 * once r passes 1, where Z grows singular. So a longer step is preconditioned as if it were 1.
 *
 * qhp-hybrid has 1 + 2r in place of the first r, and the MFIE's identity term joins Z.
 */
#include "solvers/near_inverse.h"

#include "base/ownership.h"
#include "operators/integrals/batches.h"
#include "operators/integrals/neighbours.h"

static const double gap_in_edges = 2.52;
static const double fill_bytes = 40; /* for each near pair of cells, times log₂ N */

double mw_near_inverse_gap(const mw_surface *surface) {
    return gap_in_edges * mw_mean_edge_length(surface);
}

double mw_near_inverse_bytes(const mw_surface *surface) {
    const double gap = mw_near_inverse_gap(surface);
    double pairs = 0;
    for (int triangle = 0; triangle < surface->triangle_count; triangle++) {
        const mw_cell cell = mw_cell_of_triangle(surface, triangle);
        pairs += mw_likely_neighbour_count(surface, gap, &cell);
    }
    return fill_bytes * pairs * log2(mw_function_count(surface));
}

typedef struct assembly {
    const mw_problem *problem;
    const mw_spaces *spaces;
    double dt, gap;
    int source;
    mw_retarded_blocks blocks;
    mw_triplets entries;
} assembly;

static void add_pair(assembly *job, int lane, int test) {
    const mw_spaces *spaces = job->spaces;
    const double dt = job->problem->basis.dt;
    const double taper =
        dt <= job->gap ? 1 : mw_near_taper(job->gap, &spaces->cells[test], &spaces->cells[job->source], 1);
    const int capacity = job->blocks.lag_capacity;
    const double scalar = job->dt * job->blocks.values[MW_SCALAR_POTENTIAL][lane * capacity];
    for (int i = 0; i < MW_RWG_SHAPES; i++) {
        const float *vector =
            job->blocks.values[MW_VECTOR_POTENTIAL] + (lane * MW_RWG_SHAPES + i) * capacity * MW_RWG_SHAPES;
        for (int j = 0; j < MW_RWG_SHAPES; j++) {
            mw_triplets_add_outer(&job->entries, taper * (dt / job->dt * vector[j] + scalar), &spaces->rwg,
                                  3 * test + i, &spaces->rwg, 3 * job->source + j);
        }
    }
}

static void add_batch(void *context, const mw_batch *batch) {
    assembly *job = context;
    job->problem->kernels->integrate_retarded(batch, job->spaces->rules, &job->problem->basis, true, false,
                                              &job->blocks);
    for (int lane = 0; lane < batch->count; lane++) {
        if (job->blocks.first_ring[lane] == 0) {
            add_pair(job, lane, batch->numbers[lane]);
        }
    }
}

static mw_sparse near_matrix(mw_arena *scratch, mw_team *team, const mw_sparse *shell_gram, assembly *job) {
    const mw_spaces *spaces = job->spaces;
    const mw_neighbours neighbours = mw_neighbours_of(scratch, spaces->cell_count, spaces->cells, job->gap);
    int *listed = MW_NEW(scratch, int, spaces->cell_count);
    job->blocks = mw_retarded_blocks_for(scratch, spaces, &job->problem->basis);
    mw_team_begin(team, "factorising the near pairs", spaces->cell_count);
    for (; job->source < spaces->cell_count && !scratch->failed && mw_team_advance(team, 0, 1); job->source++) {
        const mw_cell_list near = {mw_list_neighbours(&neighbours, job->source, listed), listed};
        mw_visit_batches(spaces, job->source, &near, job->problem->kernels->lanes, NULL, add_batch, job);
    }
    const double share = 0.5 / mw_loop_row_weight(&job->problem->scheme, job->dt);
    for (int row = 0; row < shell_gram->row_count; row++) {
        for (int entry = shell_gram->start[row]; entry < shell_gram->start[row + 1]; entry++) {
            mw_triplets_add(&job->entries, row, shell_gram->column[entry], share * shell_gram->value[entry]);
        }
    }
    return mw_sparse_from(scratch, spaces->function_count, spaces->function_count, &job->entries);
}

mw_status mw_near_inverse_create(mw_team *team, const mw_problem *problem, const mw_equations *equations,
                                 mw_near_inverse *inverse, mw_error *error) {
    inverse->equations = equations;
    inverse->dt = equations->scheme.unknown == MW_RESCALED_CURRENT ? fmin(equations->dt, 1) : equations->dt;
    assembly job = {problem, equations->spaces, inverse->dt, .gap = mw_near_inverse_gap(problem->body.surface)};
    MW_SCOPED(mw_arena) scratch = {0};
    const mw_sparse matrix = near_matrix(&scratch, team, &equations->shell_gram, &job);
    MW_TRY(scratch.failed ? MW_OUT_OF_MEMORY(error) : mw_team_status(team, error));
    return mw_factor_lu(&inverse->arena, &matrix, &inverse->factor, error);
}

void mw_near_inverse_apply(const mw_near_inverse *inverse, double *vector, mw_scratch scratch) {
    double *work = mw_take(&scratch, 3 * (size_t)inverse->factor.size);
    const mw_projector *stars = &inverse->equations->spaces->stars;
    const bool projected = inverse->equations->scheme.unknown == MW_RESCALED_CURRENT;
    if (projected) {
        mw_projector_scale(stars, 1, 1 / mw_loop_row_weight(&inverse->equations->scheme, inverse->dt), 1, vector, work);
    }
    mw_factor_solve(&inverse->factor, 1, vector, work);
    if (projected) {
        mw_projector_scale(stars, inverse->dt, 1, 1, vector, work);
    }
}
