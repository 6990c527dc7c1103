/* Sorting the cells around one cell into batches of equal reach. */
#ifndef MW_OPERATORS_BATCHES_H
#define MW_OPERATORS_BATCHES_H

#include "operators/kernels.h"
#include "spaces/spaces.h"

typedef mw_reach (*mw_reach_rule)(void *context, const mw_cell *other, const mw_cell *single);
typedef void (*mw_batch_visitor)(void *context, const mw_batch *batch);

/** Visits every cell once, as one of the others in a batch of up to `lanes` around the cell `single`. */
void mw_visit_batches(const mw_spaces *spaces, int single, int lanes, mw_reach_rule reach_of, mw_batch_visitor visit,
                      void *context);

#endif
