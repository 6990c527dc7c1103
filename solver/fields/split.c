#include "fields/split.h"

#include <string.h>

static mw_sparse saddle_matrix(mw_arena *arena, const mw_spaces *spaces) {
    const mw_sparse *gram = &spaces->gram, *stars = &spaces->stars.basis;
    const int count = spaces->function_count;
    mw_triplets entries = {0};
    for (int row = 0; row < count; row++) {
        for (int i = gram->start[row]; i < gram->start[row + 1]; i++) {
            mw_triplets_add(&entries, row, gram->column[i], gram->value[i]);
        }
        for (int i = stars->start[row]; i < stars->start[row + 1]; i++) {
            mw_triplets_add(&entries, row, count + stars->column[i], stars->value[i]);
            mw_triplets_add(&entries, count + stars->column[i], row, stars->value[i]);
        }
    }
    return mw_sparse_from(arena, count + stars->column_count, count + stars->column_count, &entries);
}

static mw_sparse loop_gram_matrix(mw_arena *arena, const mw_spaces *spaces) {
    const mw_sparse *gram = &spaces->gram, *loops = &spaces->loops.basis;
    mw_triplets entries = {0};
    for (int row = 0; row < gram->row_count; row++) {
        for (int i = gram->start[row]; i < gram->start[row + 1]; i++) {
            mw_triplets_add_outer(&entries, gram->value[i], loops, row, loops, gram->column[i]);
        }
    }
    return mw_sparse_from(arena, loops->column_count, loops->column_count, &entries);
}

mw_status mw_split_prepare(mw_arena *arena, const mw_spaces *spaces, bool hodge, mw_split *split, mw_error *error) {
    const size_t longest = (size_t)spaces->function_count + spaces->cell_count;
    *split = (mw_split){.spaces = mw_spaces_share(spaces),
                        .hodge = hodge,
                        .coefficients = MW_NEW(arena, double, spaces->function_count),
                        .stream = MW_NEW(arena, double, spaces->node_count),
                        .right = MW_NEW(arena, double, longest),
                        .work = MW_NEW(arena, double, 3 * longest)};
    if (arena->failed || !hodge) {
        return MW_ARENA_STATUS(error, arena);
    }
    MW_SCOPED(mw_arena) scratch = {0};
    const mw_sparse saddle = saddle_matrix(&scratch, spaces), loop_gram = loop_gram_matrix(&scratch, spaces);
    arena->failed = scratch.failed;
    MW_TRY(mw_factor_lu(arena, &saddle, &split->divergence_free, error));
    return mw_factor_cholesky(arena, &loop_gram, &split->loop_gram, error);
}

/* The Hodge split is computed as a correction, which moves the divergence-free part of the algebraic irrotational
 * current to the solenoidal one. Subtracting from the total would lose the digits of the smaller part. */
static void take_half(mw_split *split, const mw_step *step, bool solenoidal) {
    const int count = split->spaces->function_count;
    memcpy(split->coefficients, solenoidal ? step->densities.solenoidal : step->densities.irrotational,
           count * sizeof(double));
    if (split->hodge) {
        memset(split->right, 0, split->divergence_free.size * sizeof(double));
        mw_sparse_multiply(&split->spaces->gram, 1, step->densities.irrotational, split->right);
        mw_factor_solve(&split->divergence_free, 1, split->right, split->work);
        for (int i = 0; i < count; i++) {
            split->coefficients[i] += solenoidal ? split->right[i] : -split->right[i];
        }
    }
}

/* Leaves the solenoidal part in `coefficients`, and the strengths of its local loops in `stream`. */
static void find_loops(mw_split *split, const mw_step *step) {
    const mw_projector *loops = &split->spaces->loops;
    take_half(split, step, true);
    if (split->hodge) {
        mw_sparse_multiply(&split->spaces->gram, 1, split->coefficients, split->right);
    }
    mw_sparse_multiply(&loops->basis_transposed, 1, split->hodge ? split->right : split->coefficients, split->stream);
    mw_factor_solve(split->hodge ? &split->loop_gram : &loops->laplacian, 1, split->stream, split->work);
}

double *mw_split_part(mw_split *split, const mw_step *step, mw_part part) {
    const mw_spaces *spaces = split->spaces;
    if (part == MW_TOTAL) {
        for (int i = 0; i < spaces->function_count; i++) {
            split->coefficients[i] = step->densities.solenoidal[i] + step->densities.irrotational[i];
        }
    } else if (part == MW_SOLENOIDAL || part == MW_IRROTATIONAL) {
        take_half(split, step, part == MW_SOLENOIDAL);
    } else if (part == MW_LOCAL_LOOPS) {
        find_loops(split, step);
        mw_sparse_multiply(&spaces->loops.basis, 1, split->stream, split->coefficients);
    } else if (mw_global_loop_count(spaces) > 0) {
        find_loops(split, step);
        mw_sparse_add_product(&spaces->loops.basis, -1, 1, split->stream, split->coefficients);
    } else {
        memset(split->coefficients, 0, spaces->function_count * sizeof(double)); /* exactly, without handles */
    }
    return split->coefficients;
}

void mw_split_stream_function(mw_split *split, const mw_step *step, double *at_corners) {
    const mw_spaces *spaces = split->spaces;
    const mw_surface *surface = spaces->surface;
    double *sums = split->work, *areas = split->right; /* by body; an infinite area keeps an open one at 0 on its rim */
    find_loops(split, step);
    memset(sums, 0, surface->body_count * sizeof *sums);
    memset(areas, 0, surface->body_count * sizeof *areas);
    for (int corner = 0; corner < 3 * surface->triangle_count; corner++) {
        const int cell = spaces->cell_of_triangle[corner / 3], node = spaces->node_of_corner[3 * cell + corner % 3];
        const int column = node == MW_GROUND ? MW_GROUND : spaces->loops.column_of_node[node];
        at_corners[corner] = column == MW_GROUND ? 0 : split->stream[column];
        sums[surface->body_of_triangle[corner / 3]] += spaces->cells[cell].area * at_corners[corner];
        areas[surface->body_of_triangle[corner / 3]] += node == MW_GROUND ? INFINITY : spaces->cells[cell].area;
    }
    for (int corner = 0; corner < 3 * surface->triangle_count; corner++) {
        at_corners[corner] -=
            sums[surface->body_of_triangle[corner / 3]] / areas[surface->body_of_triangle[corner / 3]];
    }
}
