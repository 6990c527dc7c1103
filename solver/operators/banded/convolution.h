/* The time loop's view of banded operators. */
#ifndef MW_OPERATORS_BANDED_CONVOLUTION_H
#define MW_OPERATORS_BANDED_CONVOLUTION_H

#include "operators/banded/retarded.h"
#include "operators/convolution.h"

/** With `single`, the lags from 1 on are applied in single precision. A lack of memory sets `arena->failed`. */
mw_convolution mw_banded_convolution(mw_arena *arena, const mw_retarded *operators, int width, bool single);

/** sums += (the lag-0 matrices) inputs. With no team, the calling thread does it all. */
void mw_add_instant(const mw_retarded *operators, mw_team *team, int width, const mw_panels *inputs,
                    const mw_panels *sums);

#endif
