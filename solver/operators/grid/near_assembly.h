/* Integrates the near pairs exactly, and takes from them what the grid will add. */
#ifndef MW_OPERATORS_GRID_NEAR_ASSEMBLY_H
#define MW_OPERATORS_GRID_NEAR_ASSEMBLY_H

#include "operators/grid/grid.h"

/** Fills the near operators of a grid whose families and stencils are in place. */
mw_status mw_assemble_near(mw_team *team, mw_grid *grid, mw_error *error);

#endif
