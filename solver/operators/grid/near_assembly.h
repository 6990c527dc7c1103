/* Integrates the near pairs exactly, and takes from them what the grid will add. */
#ifndef MW_OPERATORS_GRID_NEAR_ASSEMBLY_H
#define MW_OPERATORS_GRID_NEAR_ASSEMBLY_H

#include "operators/grid/grid.h"

/** The share of the near distance within which the Yukawa operators are exact. */
#define MW_YUKAWA_NEARNESS 0.65

/** How far the near pairs reach, where no cell has a larger radius. */
typedef struct mw_near_extent {
    int nodes;     /**< No two of their nodes lie this many spacings apart along an axis. */
    int lag_count; /**< No lag between them reaches this. */
} mw_near_extent;

mw_near_extent mw_near_extent_of(const mw_lattice *lattice, const mw_time_basis *basis, double radius);

/** Fills the near operators of a grid whose families and stencils are in place. */
mw_status mw_assemble_near(mw_team *team, mw_grid *grid, mw_error *error);

#endif
