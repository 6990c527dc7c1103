/* Packs the columns of an operator into a slab, as the cells that they live on are integrated. */
#ifndef MW_OPERATORS_SLAB_BUILDER_H
#define MW_OPERATORS_SLAB_BUILDER_H

#include "operators/bands.h"

/** The field of one source cell's shapes, tested with every row's function. One allocation of `bytes`. */
typedef struct mw_cell_field {
    size_t bytes;
    struct mw_cell_field *next_spare;
    int shape_count;
    int *first_lag; /**< For each row. */
    size_t *start;  /**< Row i has the lags `start[i]` up to `start[i + 1]` of `values`. */
    double *values; /**< By lag and shape. */
} mw_cell_field;

/** A column is a sum of such terms. */
typedef struct mw_column_term {
    const mw_cell_field *field;
    int shape;
    double factor;
} mw_column_term;

/** Starts as {0}, and serves one slab after another. */
typedef struct mw_slab_builder {
    struct mw_staged_band *bands;
    float *values;
    size_t band_count, band_capacity, entry_count, entry_capacity, needed;
} mw_slab_builder;

/** These return false for lack of memory. */
bool mw_slab_add_column(mw_slab_builder *builder, const mw_bands *bands, int column, int term_count,
                        const mw_column_term *terms);
bool mw_slab_finish(mw_slab_builder *builder, const mw_bands *bands, mw_slab *slab);

void mw_slab_builder_free(mw_slab_builder *builder);

#endif
