/* Whole operators, made of the parts that the ranks hold. Every rank gets every result. */
#ifndef MW_OPERATORS_DISTRIBUTED_H
#define MW_OPERATORS_DISTRIBUTED_H

#include "base/ranks.h"
#include "operators/statics.h"
#include "spaces/spaces.h"

/** With no ranks, each gives the part back. A lack of memory sets `arena->failed`. */
mw_convolution mw_distributed_convolution(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, int width,
                                          mw_convolution part);
mw_statics mw_distributed_statics(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, mw_statics part);

#endif
