#include "operators/integrals/point_weights.h"

static mw_point_weights family_of(mw_arena *arena, mw_sparse shapes, int shape_count, bool scalar) {
    return (mw_point_weights){.shape_count = shape_count,
                              .scalar = scalar,
                              .shapes = shapes,
                              .by_functions = mw_sparse_transpose(arena, &shapes),
                              .rows = mw_cell_rows_of(arena, &shapes, shape_count)};
}

void mw_point_weights_fill(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual,
                           mw_point_weights families[MW_SPACE_COUNT]) {
    families[MW_RWG_SPACE] = family_of(arena, spaces->rwg, MW_RWG_SHAPES, false);
    families[MW_CELL_SPACE] = family_of(arena, mw_sparse_identity(arena, spaces->cell_count), 1, true);
    if (dual->function_count > 0) {
        families[MW_BC_SPACE] = family_of(arena, dual->bc, MW_BC_SHAPES, false);
    }
    if (dual->corner_charges.row_count > 0) {
        families[MW_NODE_SPACE] = family_of(arena, dual->corner_charges, 3, true);
    }
    for (int point = 0; point < MW_CELL_POINTS; point++) {
        const mw_rule_point *at = &spaces->rules[MW_FAR].points[point];
        families[MW_CELL_SPACE].weights[0][point][0] = at->weight;
        for (int corner = 0; corner < 3; corner++) {
            families[MW_RWG_SPACE].weights[corner][point][0] = at->weight * (at->u - (corner == 1)) / 2;
            families[MW_RWG_SPACE].weights[corner][point][1] = at->weight * (at->v - (corner == 2)) / 2;
            families[MW_NODE_SPACE].weights[corner][point][0] = at->corner_weight[corner];
        }
        for (int shape = 0; shape < MW_BC_SHAPES; shape++) {
            families[MW_BC_SPACE].weights[shape][point][0] = at->bc_weight[shape][0];
            families[MW_BC_SPACE].weights[shape][point][1] = at->bc_weight[shape][1];
        }
    }
}
