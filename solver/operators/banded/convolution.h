/* The time loop's view of banded operators. */
#ifndef MW_OPERATORS_BANDED_CONVOLUTION_H
#define MW_OPERATORS_BANDED_CONVOLUTION_H

#include "operators/banded/retarded.h"
#include "operators/products.h"

/** With `single`, the lags from 1 on are applied in single precision. A lack of memory sets `arena->failed`. */
mw_convolution mw_banded_convolution(mw_arena *arena, const mw_retarded *operators, int width, bool single);

/** The `add_lag0` of mw_products. */
void mw_banded_add_lag0(const mw_retarded *operators, mw_team *team, int width, const mw_inputs *inputs,
                        const mw_outputs *sums);

#endif
