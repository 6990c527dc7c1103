/* Integrates one source cell against every test function. */
#ifndef MW_OPERATORS_SOURCE_SWEEP_H
#define MW_OPERATORS_SOURCE_SWEEP_H

#include "operators/banded/retarded.h"
#include "operators/banded/slab_builder.h"
#include "operators/integrals/batches.h"
#include "operators/integrals/cell_rows.h"

/** One thread's scratch. */
typedef struct mw_source_sweep {
    const mw_retarded *operators;
    const mw_cell_rows *tests; /**< For each term. */
    int *tested;               /**< Room for a list of cells. */
    mw_arena arena;            /**< Of the fields that it has made. The caller frees it. */
    mw_pool fields;
    mw_retarded_blocks blocks;
    struct mw_row_sums {
        float *values;            /**< By row, lag and source shape. All zero between cells. */
        int *first_lag, *end_lag; /**< For each tile of rows. */
    } rows[MW_MOST_TERMS];
} mw_source_sweep;

void mw_source_sweep_prepare(mw_arena *arena, const mw_retarded *operators, const mw_cell_rows tests[MW_MOST_TERMS],
                             mw_source_sweep *sweep);

/**
 * Fills a field for each term. Each is NULL or an old one, whose memory is used again.
 * False for lack of memory.
 */
bool mw_sweep_source(mw_source_sweep *sweep, int source, mw_cell_field *fields[MW_MOST_TERMS]);

#endif
