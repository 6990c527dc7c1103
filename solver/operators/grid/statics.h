/* A grid's operators that have no memory: lag 0, the static double layer and the Yukawa operators. */
#ifndef MW_OPERATORS_GRID_STATICS_H
#define MW_OPERATORS_GRID_STATICS_H

#include "operators/grid/work.h"

/** The `add_lag0` and the `add_statics` of mw_products. */
void mw_grid_add_lag0(const mw_grid_work *work, mw_team *team, int width, const mw_inputs *inputs,
                      const mw_outputs *sums);
void mw_grid_add_statics(const mw_grid_work *work, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]);

#endif
