/* Packs some columns of an operator into a slab, from the fields of the cells that they live on. */
#ifndef MW_OPERATORS_SLAB_BUILDER_H
#define MW_OPERATORS_SLAB_BUILDER_H

#include "operators/banded/bands.h"

/** The field of one source cell's shapes, tested with every row's function. One allocation of `bytes`. */
typedef struct mw_cell_field {
    size_t bytes;
    int shape_count;
    int *first_lag; /**< For each tile of rows. */
    size_t *start;  /**< Tile i has the lags `start[i]` up to `start[i + 1]` of `values`. */
    float *values;  /**< By lag, shape and row of the tile. */
} mw_cell_field;

/** A column is one shape of a field, less one shape of a second field if there is one. */
typedef struct mw_slab_column {
    int column;
    const mw_cell_field *fields[2];
    int shapes[2];
} mw_slab_column;

/** False for lack of memory. */
bool mw_slab_build(mw_team *team, const mw_bands *bands, int column_count, const mw_slab_column *columns,
                   mw_slab *slab);

#endif
