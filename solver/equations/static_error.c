#include "equations/static_error.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

static void keep_stars(const void *spaces, const mw_panel *panel) {
    mw_projector_scale(&((const mw_spaces *)spaces)->stars, 1, 0, panel->width, panel->values, panel->work);
}

static void drop_stars(const void *spaces, const mw_panel *panel) {
    mw_projector_scale(&((const mw_spaces *)spaces)->stars, 0, 1, panel->width, panel->values, panel->work);
}

/* Newton's iteration for the matrix sign function. `work` holds a matrix. */
static bool take_sign(int size, double *matrix, double *work, int *pivots) {
    for (int iteration = 0; iteration < 60; iteration++) {
        memcpy(work, matrix, sizeof *work * size * size);
        if (LAPACKE_dgetrf(LAPACK_ROW_MAJOR, size, size, work, size, pivots) != 0 ||
            LAPACKE_dgetri(LAPACK_ROW_MAJOR, size, work, size, pivots) != 0) {
            return false;
        }
        double change = 0;
        for (int i = 0; i < size * size; i++) {
            change = fmax(change, fabs(work[i] - matrix[i]));
            matrix[i] = (matrix[i] + work[i]) / 2;
        }
        if (change < 1e-9) {
            return true; /* and this last step squared the error */
        }
    }
    return false;
}

/* product = factor left right + keep product, with every matrix packed by rows. */
static void multiply(CBLAS_TRANSPOSE left_form, CBLAS_TRANSPOSE right_form, int rows, int columns, int inner,
                     double factor, const double *left, const double *right, double keep, double *product) {
    cblas_dgemm(CblasRowMajor, left_form, right_form, rows, columns, inner, factor, left,
                left_form == CblasTrans ? rows : inner, right, right_form == CblasTrans ? inner : columns, keep,
                product, columns);
}

/* ½ g sign(g⁻¹ b) */
static mw_status snap(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual, double *block, mw_error *error) {
    const int size = spaces->function_count, loops = dual->global_loop_count;
    double *work = MW_NEW(arena, double, (size_t)size *loops);
    double *gram = MW_NEW(arena, double, loops *loops), *sign = MW_NEW(arena, double, loops *loops);
    int *pivots = MW_NEW(arena, int, loops);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_sparse_multiply(&dual->gram, loops, dual->global_loops, work);
    multiply(CblasTrans, CblasNoTrans, loops, loops, size, 1, dual->global_loops, work, 0, gram);
    memcpy(work, gram, sizeof *work * loops * loops);
    memcpy(sign, block, sizeof *sign * loops * loops);
    if (LAPACKE_dgesv(LAPACK_ROW_MAJOR, loops, loops, work, loops, pivots, sign, loops) != 0 ||
        !take_sign(loops, sign, work, pivots)) {
        return MW_FAIL(error, MW_NO_SOLUTION,
                       "The currents around the handles of %s cannot be told apart. Refine the mesh, and check that it "
                       "does not cut through itself.",
                       spaces->surface->name);
    }
    multiply(CblasNoTrans, CblasNoTrans, loops, loops, loops, 0.5, gram, sign, 0, block);
    return MW_OK;
}

mw_status mw_snap_loop_block(const mw_spaces *spaces, const mw_dual *dual, double *block, mw_error *error) {
    mw_arena scratch = {0};
    const mw_status status = snap(&scratch, spaces, dual, block, error);
    mw_arena_free(&scratch);
    return status;
}

/* The error in the global loops' rows, transposed: P^Λ M0ᵀ H + H (b - snapped b)ᵀ. */
static mw_status find_global_loop_error(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual,
                                        const mw_dense *layer, double **rows, mw_error *error) {
    const int size = spaces->function_count, loops = dual->global_loop_count;
    const double *basis = dual->global_loops;
    double *panel = *rows = MW_NEW(arena, double, (size_t)size *loops);
    double *work = MW_NEW(arena, double, (size_t)3 * size * loops), *block = MW_NEW(arena, double, loops *loops);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, size, loops, size, 1, layer->values, (int)layer->stride, basis,
                loops, 0, panel, loops);
    multiply(CblasTrans, CblasNoTrans, loops, loops, size, 1, panel, basis, 0, block);
    MW_TRY(mw_snap_loop_block(spaces, dual, memcpy(work, block, sizeof *work * loops * loops), error));
    cblas_daxpy(loops * loops, -1, work, 1, block, 1);
    mw_projector_scale(&spaces->loops, 1, 0, loops, panel, work);
    multiply(CblasNoTrans, CblasTrans, size, loops, loops, 1, basis, block, 1, panel);
    return MW_OK;
}

static mw_status keep_error(mw_arena *scratch, mw_team *team, const mw_spaces *spaces, const mw_dual *dual,
                            const mw_dense *layer, mw_error *error) {
    const int size = spaces->function_count, loops = dual->global_loop_count;
    double *loop_rows = NULL;
    if (loops > 0) {
        MW_TRY(find_global_loop_error(scratch, spaces, dual, layer, &loop_rows, error));
    }
    MW_TRY(mw_dense_map_columns(team, layer, keep_stars, spaces, error));
    MW_TRY(mw_dense_map_rows(team, layer, drop_stars, spaces, error));
    if (loops > 0) {
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, size, size, loops, 1, dual->global_loops, loops, loop_rows,
                    loops, 1, layer->values, (int)layer->stride);
    }
    return MW_OK;
}

mw_status mw_keep_static_error(mw_team *team, const mw_spaces *spaces, const mw_dual *dual, const mw_dense *layer,
                               mw_error *error) {
    mw_arena scratch = {0};
    const mw_status status = keep_error(&scratch, team, spaces, dual, layer, error);
    mw_arena_free(&scratch);
    return status;
}
