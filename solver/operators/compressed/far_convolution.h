/* The history of the far pairs during a march. */
#ifndef MW_OPERATORS_COMPRESSED_FAR_CONVOLUTION_H
#define MW_OPERATORS_COMPRESSED_FAR_CONVOLUTION_H

#include "operators/compressed/far.h"

/** Unlike other convolutions it adds to its outputs. A lack of memory sets `arena->failed`. */
mw_convolution mw_far_convolution(mw_arena *arena, const mw_far *far, int width, int threads);

#endif
