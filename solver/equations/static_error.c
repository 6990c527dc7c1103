#include "equations/static_error.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

#include "base/ownership.h"

void mw_state_static_error(mw_arena *arena, mw_equations *equations) {
    const int loops = equations->dual.global_loop_count;
    equations->loop_block = MW_NEW(arena, double, (loops * loops));
    equations->static_error =
        (mw_factored){.count = loops > 0 ? 2 : 1,
                      .addends = {{1, mw_projector_link(&equations->spaces->loops, 0, 1), MW_STATIC(MW_DOUBLE_LAYER),
                                   mw_projector_link(&equations->spaces->stars, 0, 1)},
                                  {-1, .left = {.loops = &equations->dual, .core = equations->loop_block}}}};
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

/* Replaces the block b by ½ g sign(g⁻¹ b), where g = Hᵀ G H. */
static mw_status make_exact(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual, double *block,
                            mw_error *error) {
    const int size = spaces->function_count, loops = dual->global_loop_count;
    double *work = MW_NEW(arena, double, (size_t)size *loops);
    double *gram = MW_NEW(arena, double, loops *loops), *sign = MW_NEW(arena, double, loops *loops);
    int *pivots = MW_NEW(arena, int, loops);
    MW_TRY(MW_ARENA_STATUS(error, arena));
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

mw_status mw_find_loop_block(mw_team *team, const mw_equations *equations, const mw_statics *statics, mw_error *error) {
    const int size = equations->spaces->function_count, loops = equations->dual.global_loop_count;
    const double *basis = equations->dual.global_loops;
    if (loops == 0 || equations->static_error.count == 0) {
        return MW_OK;
    }
    MW_SCOPED(mw_arena) arena = {0};
    double *loop = MW_NEW(&arena, double, size), *field = MW_NEW(&arena, double, size);
    mw_team_begin(team, "measuring the global loops", loops);
    for (int i = 0; i < loops && !arena.failed && mw_team_advance(team, 0, 1); i++) {
        cblas_dcopy(size, basis + i, loops, loop, 1);
        memset(field, 0, size * sizeof *field);
        statics->add(statics->state, team, (mw_static_product[MW_STATIC_KINDS]){[MW_DOUBLE_LAYER] = {loop, field}});
        cblas_dgemv(CblasRowMajor, CblasTrans, size, loops, 1, basis, loops, field, 1, 0, equations->loop_block + i,
                    loops);
    }
    MW_TRY(arena.failed ? MW_OUT_OF_MEMORY(error) : mw_team_status(team, error));
    return make_exact(&arena, equations->spaces, &equations->dual, equations->loop_block, error);
}
