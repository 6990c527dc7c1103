/* Which rows of an operator a rank holds. A process that works alone holds all. */
#ifndef MW_OPERATORS_ROW_SHARE_H
#define MW_OPERATORS_ROW_SHARE_H

#include "base/ranks.h"
#include "spaces/spaces.h"

typedef struct mw_row_share {
    int *rows;        /**< Their numbers in the whole operator, rising. */
    mw_sparse shapes; /**< The shapes of all cells, by the functions of these rows alone. */
} mw_row_share;

/**
 * The cells are dealt out in runs whose bands, at this time step, are about equally long. A function goes with the
 * cells that it lives on, so all rows of a rank lie in one patch. A lack of memory sets `arena->failed`.
 */
mw_row_share mw_row_share_of(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, double dt,
                             const mw_sparse *shapes);

static inline int mw_shared_row_count(const mw_row_share *share) {
    return share->shapes.column_count;
}

#endif
