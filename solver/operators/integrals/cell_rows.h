/* The functions that each cell's shapes are part of, for handing an integral over the cell to its rows. */
#ifndef MW_OPERATORS_CELL_ROWS_H
#define MW_OPERATORS_CELL_ROWS_H

#include "algebra/sparse.h"

/** Cell c is part of the rows `start[c]` up to `start[c + 1]` of the list. */
typedef struct mw_cell_rows {
    int *start, *row;
    float *factors; /**< For each listed row, the coefficient of each of the cell's shapes. */
} mw_cell_rows;

/** `shapes` has `shape_count` rows to a cell, by functions. A lack of memory sets `arena->failed`. */
mw_cell_rows mw_cell_rows_of(mw_arena *arena, const mw_sparse *shapes, int shape_count);

#endif
