#include "operators/grid/response.h"

#include <stdlib.h>

mw_kernel_table mw_kernel_table_of(mw_arena *arena, const mw_node_kernel *kernel, int reach, int lag_count) {
    const bool retarded = kernel->kind < MW_OPERATOR_KINDS;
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
