#include "spaces/dual.h"

#include <lapacke.h>

/* A closed surface made of cells. A cell whose normal points inwards is walked clockwise. */
typedef struct closed_surface {
    int function_count;
    int *sides, *facing_side; /* as in mw_spaces */
    signed char *outward;     /* for each cell, as in mw_shells; NULL if all face outwards */
} closed_surface;

static int outward_of(const closed_surface *closed, int cell) {
    return closed->outward != NULL ? closed->outward[cell] : 1;
}

static int turned(const closed_surface *closed, int corner_or_side) {
    return mw_turn(corner_or_side, outward_of(closed, corner_or_side / 3) > 0 ? 1 : 2);
}

static int next_in_fan(const closed_surface *closed, int corner) {
    return turned(closed, closed->facing_side[turned(closed, corner)]);
}

static int fan_size(const closed_surface *closed, int start) {
    int size = 1;
    for (int corner = next_in_fan(closed, start); corner != start; corner = next_in_fan(closed, corner)) {
        size++;
    }
    return size;
}

static int shape_row(int corner_or_side, int first_shape) {
    return corner_or_side / 3 * MW_BC_SHAPES + first_shape + corner_or_side % 3;
}

/* The half of a function that gathers a unit of flux from the fan where `side` starts, and sends it along the side. */
static void add_half(const closed_surface *closed, int function, int side, double sign, mw_triplets *entries) {
    int corner = turned(closed, side);
    const int size = fan_size(closed, corner);
    for (int i = 0; i < size; i++, corner = next_in_fan(closed, corner)) {
        mw_triplets_add(entries, shape_row(corner, MW_BC_CIRCLING), function,
                        outward_of(closed, corner / 3) * sign * ((i + 0.5) / size - 0.5));
        mw_triplets_add(entries, shape_row(corner, MW_BC_CHARGE), function, sign / size);
    }
    mw_triplets_add(entries, shape_row(side, MW_BC_CROSSING), function, outward_of(closed, side / 3) * sign);
}

static void fill_functions(mw_arena *arena, const mw_spaces *spaces, const closed_surface *closed, mw_dual *dual) {
    mw_triplets entries = {0};
    for (int end = 0; end < 2 * closed->function_count; end++) {
        add_half(closed, end / 2, closed->sides[end], end % 2 == 0 ? -1 : 1, &entries);
    }
    dual->function_count = closed->function_count;
    dual->bc = mw_sparse_from(arena, MW_BC_SHAPES * spaces->cell_count, closed->function_count, &entries);
    dual->bc_transposed = mw_sparse_transpose(arena, &dual->bc);
    dual->rwg = mw_rwg_shapes_of(arena, spaces->cell_count, closed->function_count, closed->sides);
}

static void fill_corner_charges(mw_arena *arena, const mw_spaces *spaces, const closed_surface *closed, mw_dual *dual) {
    mw_triplets entries = {0};
    for (int corner = 0; corner < 3 * spaces->cell_count; corner++) {
        mw_triplets_add(&entries, corner, spaces->node_of_corner[corner], 1.0 / fan_size(closed, corner));
    }
    dual->corner_charges = mw_sparse_from(arena, 3 * spaces->cell_count, spaces->node_count, &entries);
}

/* ∫ (n × g)·f over a cell, for a BC shape g and an RWG shape f. It is the same on every triangle. */
static double shape_product(const mw_rule *rule, int bc_shape, int rwg_shape) {
    double product = 0;
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        product += at->bc_weight[bc_shape][0] * (at->v - (rwg_shape == 2)) -
                   at->bc_weight[bc_shape][1] * (at->u - (rwg_shape == 1));
    }
    return product;
}

static mw_sparse gram_with(mw_arena *arena, const mw_spaces *spaces, const closed_surface *closed, const mw_dual *dual,
                           const mw_sparse *rwg) {
    mw_triplets entries = {0};
    for (int i = 0; i < MW_BC_SHAPES && !arena->failed; i++) {
        for (int j = 0; j < MW_RWG_SHAPES; j++) {
            const double product = shape_product(&spaces->rules[MW_MIDDLE], i, j);
            for (int c = 0; c < spaces->cell_count; c++) {
                mw_triplets_add_outer(&entries, outward_of(closed, c) * product, &dual->bc, MW_BC_SHAPES * c + i, rwg,
                                      3 * c + j);
            }
        }
    }
    return mw_sparse_from(arena, closed->function_count, rwg->column_count, &entries);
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
    MW_SCOPED(mw_arena) scratch = {.failed = arena->failed};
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
}

mw_status mw_dual_create(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual, mw_error *error) {
    const closed_surface whole = {spaces->function_count, spaces->sides, spaces->facing_side, NULL};
    fill_functions(arena, spaces, &whole, dual);
    fill_corner_charges(arena, spaces, &whole, dual);
    dual->gram = gram_with(arena, spaces, &whole, dual, &spaces->rwg);
    fill_global_loops(arena, spaces, dual);
    MW_TRY(mw_factor_lu(arena, &dual->gram, &dual->gram_inverse, error));
    dual->gram_inverse_transposed = mw_factor_transpose(arena, &dual->gram_inverse);
    return MW_ARENA_STATUS(error, arena);
}

/* The shells' functions follow those of the whole surface on the same edges, and so are in spatial order too. */
static closed_surface number_shells(mw_arena *arena, const mw_spaces *spaces, const mw_shells *shells) {
    closed_surface closed = {0, MW_NEW(arena, int, 3 * shells->triangle_count),
                             MW_NEW(arena, int, 3 * spaces->cell_count),
                             MW_NEW(arena, signed char, spaces->cell_count)};
    bool *numbered = MW_NEW(arena, bool, 3 * spaces->cell_count);
    for (int side = 0; side < 3 * spaces->cell_count && !arena->failed; side++) {
        const int cell = spaces->cell_of_triangle[side / 3], facing = shells->facing_side[side];
        closed.outward[cell] = shells->outward[side / 3];
        closed.facing_side[3 * cell + side % 3] = 3 * spaces->cell_of_triangle[facing / 3] + facing % 3;
    }
    for (int end = 0; end < 2 * spaces->function_count && !arena->failed; end++) {
        const int side = spaces->sides[end], facing = closed.facing_side[side];
        if (closed.outward[side / 3] != 0 && !numbered[side]) {
            numbered[side] = numbered[facing] = true;
            closed.sides[2 * closed.function_count] = side;
            closed.sides[2 * closed.function_count++ + 1] = facing;
        }
    }
    return closed;
}

mw_status mw_dual_on_shells(mw_arena *arena, const mw_spaces *spaces, const mw_shells *shells, mw_dual *dual,
                            mw_error *error) {
    MW_SCOPED(mw_arena) scratch = {0};
    const closed_surface closed = number_shells(&scratch, spaces, shells);
    fill_functions(arena, spaces, &closed, dual);
    arena->failed |= scratch.failed;
    dual->square_gram = gram_with(arena, spaces, &closed, dual, &dual->rwg);
    dual->gram = gram_with(arena, spaces, &closed, dual, &spaces->rwg);
    return mw_factor_lu(arena, &dual->square_gram, &dual->gram_inverse, error);
}
