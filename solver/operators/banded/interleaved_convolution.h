/* The time loop's view of banded operators, for many waves in single precision. */
#ifndef MW_OPERATORS_INTERLEAVED_CONVOLUTION_H
#define MW_OPERATORS_INTERLEAVED_CONVOLUTION_H

#include "operators/banded/retarded.h"
#include "operators/products.h"

/** With fewer waves, `mw_banded_convolution` is quicker. */
enum { MW_MANY_WAVES = 8 };

/**
 * The waves must be of like size, since they share the range of a single. It serves teams of up to `threads`. A lack of
 * memory sets `arena->failed`.
 */
mw_convolution mw_interleaved_convolution(mw_arena *arena, const mw_retarded *operators, int width, int threads);

#endif
