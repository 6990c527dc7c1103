/* A grid's operators that have no memory: lag 0, the static double layer and the Yukawa operators. */
#ifndef MW_OPERATORS_GRID_STATICS_H
#define MW_OPERATORS_GRID_STATICS_H

#include "operators/convolution.h"
#include "operators/grid/work.h"

/** sums += (the lag-0 matrices) inputs, for one wave. Ā and M, if both have an input, have the same one. */
void mw_grid_add_instant(const mw_grid_work *work, mw_team *team, const mw_panels *inputs, const mw_panels *sums);

/** sums += M0 currents, or if `screened`, (M0 + Md) currents. */
void mw_grid_add_double_layer(const mw_grid_work *work, mw_team *team, bool screened, double *currents, double *sums);

/** Adds the Yukawa potentials of BC functions and of the nodes' charges, as mw_yukawa has them. */
void mw_grid_add_yukawa(const mw_grid_work *work, mw_team *team, const mw_grid_vectors *sources,
                        const mw_grid_vectors *sums);

#endif
