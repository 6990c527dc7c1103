/* Sorting the cells around one cell into batches of equal reach. */
#ifndef MW_OPERATORS_BATCHES_H
#define MW_OPERATORS_BATCHES_H

#include "operators/kernels.h"
#include "spaces/spaces.h"

typedef mw_reach (*mw_reach_rule)(void *context, const mw_cell *other, const mw_cell *single);
typedef void (*mw_batch_visitor)(void *context, const mw_batch *batch);

typedef struct mw_cell_list {
    int count;
    const int *cells;
} mw_cell_list;

/** The cells near each cell, if only those pairs are to be integrated. */
typedef struct mw_near_pairs {
    const mw_cell_list *of_cell;
    double farthest; /**< No two of their points lie farther apart. */
} mw_near_pairs;

/**
 * Visits each listed cell once, or with no list every cell, as one of the others in a batch of up to `lanes` around the
 * cell `single`. With no rule, the others are tested and the single cell is their source.
 */
void mw_visit_batches(const mw_spaces *spaces, int single, const mw_cell_list *list, int lanes, mw_reach_rule reach_of,
                      mw_batch_visitor visit, void *context);

/** Room for what the retarded kernel makes of any batch. A lack of memory sets `arena->failed`. */
mw_retarded_blocks mw_retarded_blocks_for(mw_arena *arena, const mw_spaces *spaces, const mw_time_basis *basis);

#endif
