/* Whole operators, made of the parts that the ranks hold. Every rank gets every result. */
#ifndef MW_OPERATORS_DISTRIBUTED_H
#define MW_OPERATORS_DISTRIBUTED_H

#include "base/ranks.h"
#include "operators/products.h"

/** With no ranks it gives `part` back. A lack of memory sets `arena->failed`. */
mw_products mw_distributed(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, const mw_dual *dual,
                           const mw_terms *terms, int width, const mw_products *part);

#endif
