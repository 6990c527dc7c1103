/* What the grid makes of a pair of near cells, so that the exact integrals can take its place. */
#ifndef MW_OPERATORS_GRID_RESPONSE_H
#define MW_OPERATORS_GRID_RESPONSE_H

#include "operators/grid/node_kernels.h"
#include "operators/integrals/point_weights.h"
#include "operators/kernels.h"

/** A kernel between nodes that lie less than `reach` spacings apart along each axis. */
typedef struct mw_kernel_table {
    int reach, lag_capacity;
    bool retarded;
    float *values; /**< By x, y, z and lag. A kernel without lags has z from -reach on, and no lag. */
} mw_kernel_table;

/** For a retarded kernel, of `lag_count` lags. The capacity is in whole runs. A lack of memory sets `arena->failed`. */
mw_kernel_table mw_kernel_table_of(mw_arena *arena, const mw_node_kernel *kernel, int reach, int lag_count);

/** How the stencils of a test point and a source point lie to each other. */
typedef struct mw_overlap {
    int offset_count;
    int lowest_z; /**< The first offset along z, with its sign. */
    int first_lag, end_lag;
    struct mw_offset {
        int nodes;           /**< How many spacings apart. */
        float weight, slope; /**< Of all pairs of nodes that lie so, and its derivative at the test point. */
    } along[3][2 * MW_WIDEST_STENCIL - 1];
} mw_overlap;

typedef struct mw_cell_pair {
    const mw_cell *test, *source;
    int end_lag;
    mw_overlap overlaps[MW_CELL_POINTS][MW_CELL_POINTS];
} mw_cell_pair;

/** Completes a pair whose cells are set, from the stencils of their points. */
void mw_cell_pair_fill(const mw_lattice *lattice, const mw_time_basis *basis, const mw_footprint *tests,
                       const mw_footprint *sources, mw_cell_pair *pair);

/** ∬ test · source kernel, or with `curl`, -∫ test · curl ∫ source kernel. */
typedef struct mw_interaction {
    const mw_point_weights *test, *source;
    bool curl;
    mw_kernel_table table;
} mw_interaction;

#endif
