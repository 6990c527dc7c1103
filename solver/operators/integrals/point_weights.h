/* The functions of each space, as seen from afar: a few point sources on each cell. */
#ifndef MW_OPERATORS_INTEGRALS_POINT_WEIGHTS_H
#define MW_OPERATORS_INTEGRALS_POINT_WEIGHTS_H

#include "operators/integrals/cell_rows.h"
#include "operators/terms.h"

/** Those of the rule MW_FAR. */
enum { MW_CELL_POINTS = 6 };

typedef struct mw_point_weights {
    int shape_count;                /**< On each cell. 0 for a family that the surface lacks. */
    bool scalar;                    /**< Whether its members are charges, and not currents. */
    mw_sparse shapes, by_functions; /**< The shapes of all cells by the functions, and the transpose. */
    mw_cell_rows rows;
    double weights[MW_BC_SHAPES][MW_CELL_POINTS][2]; /**< Along the cell's two axes, or in the first place a charge. */
} mw_point_weights;

/** BC functions and nodes are there if `dual` has them. A lack of memory sets `arena->failed`. */
void mw_point_weights_fill(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual,
                           mw_point_weights families[MW_SPACE_COUNT]);

/** The vector with these two weights on a cell. */
static inline mw_vec3 mw_along_axes(const mw_cell *cell, const double weights[2]) {
    return mw_add_scaled(mw_scale(weights[0], mw_sub(cell->corner[1], cell->corner[0])), weights[1],
                         mw_sub(cell->corner[2], cell->corner[0]));
}

#endif
