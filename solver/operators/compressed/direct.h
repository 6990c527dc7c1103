/*
 * Far pairs with no filter: the operators' own kernels, between the points of the skeletons. That serves the static
 * operators, and steps so long that the skeletons hold at every frequency of the march.
 */
#ifndef MW_OPERATORS_COMPRESSED_DIRECT_H
#define MW_OPERATORS_COMPRESSED_DIRECT_H

#include "operators/compressed/far.h"

/** The far pairs' part of each product, for one caller at a time. A lack of memory sets `arena->failed`. */
mw_products mw_direct_products(mw_arena *arena, const mw_far *far, int width);

#endif
