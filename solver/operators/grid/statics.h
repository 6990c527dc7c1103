/* A grid's operators that have no memory: lag 0, the static double layer and the Yukawa operators. */
#ifndef MW_OPERATORS_GRID_STATICS_H
#define MW_OPERATORS_GRID_STATICS_H

#include "operators/grid/work.h"
#include "operators/statics.h"

/** Borrows `work`. */
mw_statics mw_grid_statics(const mw_grid_work *work);

#endif
