#include "operators/grid/response.h"

#include <stdlib.h>

mw_kernel_table mw_kernel_table_of(mw_arena *arena, const mw_node_kernel *kernel, int reach, int lag_count) {
    const bool retarded = kernel->kind < MW_OPERATORS;
    const int capacity = retarded ? (lag_count + MW_RUN - 1) / MW_RUN * MW_RUN : MW_RUN;
    const size_t rows = (size_t)reach * reach, row_size = retarded ? (size_t)reach * capacity : 2 * (size_t)reach;
    const mw_kernel_table table = {reach, capacity, retarded, MW_NEW(arena, float, rows *row_size + MW_RUN)};
    for (size_t i = 0; i < rows * row_size && !arena->failed; i++) {
        const int row = (int)(i / row_size), place = (int)(i % row_size);
        table.values[i] = (float)mw_node_kernel_at(kernel, retarded ? place % capacity : 0, row / reach, row % reach,
                                                   retarded ? place / capacity : place - reach);
    }
    return table;
}

#define INLINE static inline __attribute__((always_inline))

INLINE void fill_overlap(const mw_lattice *lattice, const mw_time_basis *basis, const mw_footprint *test,
                         const mw_footprint *source, int last, mw_overlap *overlap) {
    double nearest[3], farthest[3];
    overlap->offset_count = 2 * last + 1;
    overlap->lowest_z = test->first[2] - source->first[2] - last;
    for (int axis = 0; axis < 3; axis++) {
        const int middle = test->first[axis] - source->first[axis];
        double weights[2 * MW_WIDEST_STENCIL - 1] = {0}, slopes[2 * MW_WIDEST_STENCIL - 1] = {0};
        for (int i = 0; i <= last; i++) {
            for (int j = 0; j <= last; j++) {
                weights[last + i - j] += test->weights[axis][i] * source->weights[axis][j];
                slopes[last + i - j] += test->slopes[axis][i] * source->weights[axis][j];
            }
        }
        for (int i = 0; i <= 2 * last; i++) {
            overlap->along[axis][i] = (struct mw_offset){abs(middle + i - last), (float)weights[i], (float)slopes[i]};
        }
        nearest[axis] = abs(middle) > last ? abs(middle) - last : 0;
        farthest[axis] = abs(middle) + last;
    }
    overlap->first_lag = mw_node_first_lag(lattice, basis, lattice->spacing * mw_length(mw_load3(nearest)));
    overlap->end_lag = mw_node_lag_count(lattice, basis, lattice->spacing * mw_length(mw_load3(farthest)));
}

MW_WIDE void mw_cell_pair_fill(const mw_lattice *lattice, const mw_time_basis *basis, const mw_footprint *tests,
                               const mw_footprint *sources, mw_cell_pair *pair) {
    pair->end_lag = 0;
    for (int test = 0; test < MW_CELL_POINTS; test++) {
        for (int source = 0; source < MW_CELL_POINTS; source++) {
            mw_overlap *overlap = &pair->overlaps[test][source];
            if (lattice->stencil == MW_USUAL_STENCIL) {
                fill_overlap(lattice, basis, &tests[test], &sources[source], MW_USUAL_STENCIL - 1, overlap);
            } else {
                fill_overlap(lattice, basis, &tests[test], &sources[source], lattice->stencil - 1, overlap);
            }
            pair->end_lag = overlap->end_lag > pair->end_lag ? overlap->end_lag : pair->end_lag;
        }
    }
}

/* A run of lags of the kernel between two points, or its gradient. */
INLINE void respond(const mw_kernel_table *table, const mw_overlap *overlap, int count, int lag, bool gradient,
                    mw_run response[3]) {
    const struct mw_offset *xs = overlap->along[0], *ys = overlap->along[1], *zs = overlap->along[2];
    const size_t row_size = (size_t)table->reach * table->lag_capacity;
    response[0] = response[1] = response[2] = (mw_run){0};
    for (int i = 0; i < count; i++) {
        mw_run plane = {0}, plane_by_y = {0}, plane_by_z = {0};
        for (int j = 0; j < count; j++) {
            const float *values = table->values + (xs[i].nodes * table->reach + ys[j].nodes) * row_size + lag;
            mw_run row = {0}, row_by_z = {0};
            for (int k = 0; k < count; k++) {
                const mw_run value = *(const mw_run *)(values + zs[k].nodes * table->lag_capacity);
                row += zs[k].weight * value;
                row_by_z += zs[k].slope * value;
            }
            plane += ys[j].weight * row;
            plane_by_y += ys[j].slope * row;
            plane_by_z += ys[j].weight * row_by_z;
        }
        response[0] += (gradient ? xs[i].slope : xs[i].weight) * plane;
        if (gradient) {
            response[1] += xs[i].weight * plane_by_y;
            response[2] += xs[i].weight * plane_by_z;
        }
    }
}

/* The same for a kernel without lags, whose runs go along z. It gives the first lane of the response. */
INLINE void respond_at_once(const mw_kernel_table *table, const mw_overlap *overlap, int count, bool gradient,
                            mw_run response[3]) {
    const struct mw_offset *xs = overlap->along[0], *ys = overlap->along[1], *zs = overlap->along[2];
    mw_run line = {0}, line_by_x = {0}, line_by_y = {0};
    for (int i = 0; i < count; i++) {
        mw_run plane = {0}, plane_by_y = {0};
        for (int j = 0; j < count; j++) {
            const size_t row = (size_t)xs[i].nodes * table->reach + ys[j].nodes;
            const mw_run value = *(const mw_run *)(table->values + (2 * row + 1) * table->reach + overlap->lowest_z);
            plane += ys[j].weight * value;
            plane_by_y += ys[j].slope * value;
        }
        line += xs[i].weight * plane;
        line_by_x += xs[i].slope * plane;
        line_by_y += xs[i].weight * plane_by_y;
    }
    float sums[3] = {0};
    for (int k = 0; k < count; k++) {
        sums[0] += zs[k].weight * (gradient ? line_by_x[k] : line[k]);
        sums[1] += gradient ? zs[k].weight * line_by_y[k] : 0;
        sums[2] += gradient ? zs[k].slope * line[k] : 0;
    }
    const mw_run first_lane = {1};
    for (int i = 0; i < 3; i++) {
        response[i] = sums[i] * first_lane;
    }
}

/* For each axis of the test cell and of the source, what multiplies each part of a response. */
static void couple_axes(const mw_interaction *interaction, const mw_cell_pair *pair, float couplings[2][2][3]) {
    for (int i = 0; i < 4; i++) {
        const mw_vec3 test = mw_sub(pair->test->corner[1 + i / 2], pair->test->corner[0]);
        const mw_vec3 source = mw_sub(pair->source->corner[1 + i % 2], pair->source->corner[0]);
        const mw_vec3 coupling = interaction->curl
                                     ? mw_cross(test, source)
                                     : (mw_vec3){interaction->test->scalar ? 1 : mw_dot(test, source), 0, 0};
        couplings[i / 2][i % 2][0] = (float)coupling.x;
        couplings[i / 2][i % 2][1] = (float)coupling.y;
        couplings[i / 2][i % 2][2] = (float)coupling.z;
    }
}

/* The field of each source shape at one test point, along the test cell's axes. */
INLINE void find_fields(const mw_interaction *interaction, const mw_overlap *overlaps, float couplings[2][2][3],
                        int lag, bool curl, mw_run fields[MW_BC_SHAPES][2]) {
    for (int shape = 0; shape < interaction->source->shape_count; shape++) {
        fields[shape][0] = fields[shape][1] = (mw_run){0};
    }
    for (int point = 0; point < MW_CELL_POINTS; point++) {
        const mw_overlap *overlap = &overlaps[point];
        if (interaction->table.retarded && (lag >= overlap->end_lag || lag + MW_RUN <= overlap->first_lag)) {
            continue;
        }
        mw_run response[3];
        if (!interaction->table.retarded) {
            respond_at_once(&interaction->table, overlap, overlap->offset_count, curl, response);
        } else if (overlap->offset_count == 2 * MW_USUAL_STENCIL - 1) {
            respond(&interaction->table, overlap, 2 * MW_USUAL_STENCIL - 1, lag, curl, response);
        } else {
            respond(&interaction->table, overlap, overlap->offset_count, lag, curl, response);
        }
        for (int i = 0; i < 4; i++) {
            const float *coupling = couplings[i / 2][i % 2];
            const mw_run coupled = coupling[0] * response[0] + coupling[1] * response[1] + coupling[2] * response[2];
            for (int shape = 0; shape < interaction->source->shape_count; shape++) {
                fields[shape][i / 2] += (float)interaction->source->weights[shape][point][i % 2] * coupled;
            }
        }
    }
}

MW_WIDE void mw_subtract_response(const mw_interaction *interaction, const mw_cell_pair *pair, float *values) {
    const int sources = interaction->source->shape_count, capacity = interaction->table.lag_capacity;
    float couplings[2][2][3];
    couple_axes(interaction, pair, couplings);
    for (int lag = 0; lag < (interaction->table.retarded ? pair->end_lag : 1); lag += MW_RUN) {
        for (int point = 0; point < MW_CELL_POINTS; point++) {
            mw_run fields[MW_BC_SHAPES][2];
            if (interaction->curl) {
                find_fields(interaction, pair->overlaps[point], couplings, lag, true, fields);
            } else {
                find_fields(interaction, pair->overlaps[point], couplings, lag, false, fields);
            }
            for (int test = 0; test < interaction->test->shape_count; test++) {
                const double *weights = interaction->test->weights[test][point];
                for (int source = 0; source < sources; source++) {
                    *(mw_run *)(values + (test * sources + source) * capacity + lag) -=
                        (float)weights[0] * fields[source][0] + (float)weights[1] * fields[source][1];
                }
            }
        }
    }
}
