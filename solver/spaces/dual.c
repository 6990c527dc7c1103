#include "spaces/dual.h"

#include <lapacke.h>

static int fan_size(const mw_spaces *spaces, int start) {
    int size = 1;
    for (int corner = mw_next_in_fan(spaces, start); corner != start; corner = mw_next_in_fan(spaces, corner)) {
        size++;
    }
    return size;
}

static int shape_row(int corner_or_side, int first_shape) {
    return corner_or_side / 3 * MW_BC_SHAPES + first_shape + corner_or_side % 3;
}

/* The half of a function that gathers a unit of flux from the fan where `side` starts, and sends it along the side. */
static void add_half(const mw_spaces *spaces, int function, int side, double sign, mw_triplets *entries) {
    int corner = mw_turn(side, 1);
    const int size = fan_size(spaces, corner);
    for (int i = 0; i < size; i++, corner = mw_next_in_fan(spaces, corner)) {
        mw_triplets_add(entries, shape_row(corner, MW_BC_CIRCLING), function, sign * ((i + 0.5) / size - 0.5));
        mw_triplets_add(entries, shape_row(corner, MW_BC_CHARGE), function, sign / size);
    }
    mw_triplets_add(entries, shape_row(side, MW_BC_CROSSING), function, sign);
}

static void fill_bc(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual) {
    mw_triplets entries = {0};
    for (int end = 0; end < 2 * spaces->function_count; end++) {
        add_half(spaces, end / 2, spaces->sides[end], end % 2 == 0 ? -1 : 1, &entries);
    }
    dual->bc = mw_sparse_from(arena, MW_BC_SHAPES * spaces->cell_count, spaces->function_count, &entries);
    dual->bc_transposed = mw_sparse_transpose(arena, &dual->bc);

    for (int corner = 0; corner < 3 * spaces->cell_count; corner++) {
        mw_triplets_add(&entries, corner, spaces->node_of_corner[corner], 1.0 / fan_size(spaces, corner));
    }
    dual->corner_charges = mw_sparse_from(arena, 3 * spaces->cell_count, spaces->node_count, &entries);
}

/* The product of two shapes does not depend on the cell's own shape. */
static double shape_product(const mw_rule *rule, int bc_shape, int rwg_shape) {
    double product = 0;
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        product += at->bc_weight[bc_shape][0] * (at->v - (rwg_shape == 2)) -
                   at->bc_weight[bc_shape][1] * (at->u - (rwg_shape == 1));
    }
    return product;
}

static void fill_gram(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual) {
    mw_triplets entries = {0};
    for (int i = 0; i < MW_BC_SHAPES && !arena->failed; i++) {
        for (int j = 0; j < MW_RWG_SHAPES; j++) {
            const double product = shape_product(&spaces->rules[MW_MIDDLE], i, j);
            for (int c = 0; c < spaces->cell_count; c++) {
                mw_triplets_add_outer(&entries, product, &dual->bc, MW_BC_SHAPES * c + i, &spaces->rwg, 3 * c + j);
            }
        }
    }
    dual->gram = mw_sparse_from(arena, spaces->function_count, spaces->function_count, &entries);
}

static void keep_global_loops(const mw_spaces *spaces, int width, double *panel, double *work) {
    mw_projector_add(&spaces->stars, -1, width, panel, panel, work);
    mw_projector_add(&spaces->loops, -1, width, panel, panel, work);
}

static void fill_global_loops(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual) {
    const int rows = spaces->function_count;
    const int count = mw_global_loop_count(spaces);
    double *basis = MW_NEW(arena, double, (size_t)rows *count);
    dual->global_loop_count = count;
    dual->global_loops = basis;
    mw_arena scratch = {.failed = arena->failed};
    double *work = MW_NEW(&scratch, double, (size_t)3 * rows * count);
    arena->failed = scratch.failed;
    if (count > 0 && !arena->failed) {
        int seed[4] = {1, 2, 3, 5};
        LAPACKE_dlarnv(2, seed, rows * count, basis);
        /* Little of a random vector survives the projection, so a second pass removes what rounding left. */
        for (int pass = 0; pass < 2; pass++) {
            keep_global_loops(spaces, count, basis, work);
            arena->failed |= LAPACKE_dgelqf(LAPACK_COL_MAJOR, count, rows, basis, count, work) != 0 ||
                             LAPACKE_dorglq(LAPACK_COL_MAJOR, count, rows, count, basis, count, work) != 0;
        }
    }
    mw_arena_free(&scratch);
}

mw_status mw_dual_create(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual, mw_error *error) {
    fill_bc(arena, spaces, dual);
    fill_gram(arena, spaces, dual);
    fill_global_loops(arena, spaces, dual);
    MW_TRY(mw_factor_lu(arena, &dual->gram, &dual->gram_inverse, error));
    dual->gram_inverse_transposed = mw_factor_transpose(arena, &dual->gram_inverse);
    return arena->failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}
