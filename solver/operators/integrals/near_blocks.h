/* The near part of an operator: for each source cell, what its shapes give to the rows around it. */
#ifndef MW_OPERATORS_INTEGRALS_NEAR_BLOCKS_H
#define MW_OPERATORS_INTEGRALS_NEAR_BLOCKS_H

#include "operators/integrals/point_weights.h"

typedef struct mw_near_block {
    int row_count, lag_count;
    int *rows;
    float *instant, *later; /**< Lag 0 and the others, by lag, shape and row. The rows are padded to whole tiles. */
} mw_near_block;

typedef struct mw_near {
    const mw_point_weights *test, *source;
    mw_near_block *blocks; /**< For each cell. NULL if the operator is not needed. */
} mw_near;

/**
 * sums += the blocks of cells `first_cell` up to `end_cell` times `inputs`. That holds the coefficients of all source
 * shapes for each lag from `first_lag` up to `end_lag`.
 */
void mw_near_add(const mw_near *near, int first_cell, int end_cell, int first_lag, int end_lag,
                 const double *const *inputs, double *sums);

/** The transpose of lag 0: what `inputs`, a vector of rows, gives to the shapes of those cells. */
void mw_near_transposed(const mw_near *near, int first_cell, int end_cell, const double *inputs, double *shapes);

/** One thread's sums for the block that it is making. */
typedef struct mw_near_sums {
    const mw_near *near;
    int lag_capacity, row_count, lag_count;
    int *rows, *place_of_row; /**< The place counts from 1. */
    float *values;            /**< By place, shape and lag. */
    mw_pool instant, later;   /**< Blocks that are read one after the other lie so in memory. */
} mw_near_sums;

mw_near_sums mw_near_sums_for(mw_arena *arena, const mw_near *near, int lag_capacity);

/** Adds a test cell's values, which lie `test_stride` and `source_stride` apart by shape, with the lags in a row. */
void mw_near_sums_add(mw_near_sums *sums, int test_cell, const float *values, int test_stride, int source_stride,
                      int lag_count);

/** Stores the sums as the block of `cell`, and clears them. */
void mw_near_sums_finish(mw_near_sums *sums, mw_arena *arena, int cell);

#endif
