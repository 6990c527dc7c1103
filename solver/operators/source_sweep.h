/* Integrates one source cell against every test function. */
#ifndef MW_OPERATORS_SOURCE_SWEEP_H
#define MW_OPERATORS_SOURCE_SWEEP_H

#include "operators/retarded.h"
#include "operators/slab_builder.h"

/** One thread's scratch. */
typedef struct mw_source_sweep {
    const mw_retarded *operators;
    mw_retarded_blocks blocks;
    struct mw_row_sums {
        double *values; /**< By row, lag and source shape. All zero between cells. */
        int *first_lag, *end_lag;
        mw_cell_field *spare;
    } rows[MW_OPERATORS];
} mw_source_sweep;

void mw_source_sweep_prepare(mw_arena *arena, const mw_retarded *operators, mw_source_sweep *sweep);

/** Gives a field for each operator that is needed. False for lack of memory. */
bool mw_sweep_source(mw_source_sweep *sweep, int source, mw_cell_field *fields[MW_OPERATORS]);

/** Takes back fields that are no longer needed, and sets them to NULL. */
void mw_source_sweep_recycle(mw_source_sweep *sweep, mw_cell_field *fields[MW_OPERATORS]);

/** Frees the fields that were taken back. */
void mw_source_sweep_free(mw_source_sweep *sweep);

#endif
