/* The time loop's view of a grid: its past is kept as spectra, and as coefficients for the near pairs. */
#ifndef MW_OPERATORS_GRID_GRID_CONVOLUTION_H
#define MW_OPERATORS_GRID_GRID_CONVOLUTION_H

#include "operators/grid/work.h"
#include "operators/products.h"

/** Borrows `work`. A lack of memory sets `arena->failed`. */
mw_convolution mw_grid_convolution(mw_arena *arena, const mw_grid_work *work, int width);

#endif
