/* Sparse factorisations. CHOLMOD and UMFPACK make them, and any number of threads can solve at once. */
#ifndef MW_SPACES_FACTOR_H
#define MW_SPACES_FACTOR_H

#include "algebra/sparse.h"
#include "base/report.h"

/**
 * The inverse as a chain: permute and scale, sweep, permute and scale, sweep, permute. The libraries' own solves take
 * one vector at a time, which is too slow for the thousands of columns of a dense matrix.
 */
typedef struct mw_factor {
    int size;
    mw_sparse enter, turn, leave; /**< One entry to a row. */
    mw_sparse lower, upper;       /**< Without their unit diagonals. `upper` is numbered backwards, so also lower. */
} mw_factor;

/** For a symmetric positive definite matrix. */
mw_status mw_factor_cholesky(mw_arena *arena, const mw_sparse *matrix, mw_factor *factor, mw_error *error);

mw_status mw_factor_lu(mw_arena *arena, const mw_sparse *matrix, mw_factor *factor, mw_error *error);

typedef struct mw_lu_options {
    bool dissect;       /**< Whether to order by nested dissection, with pivots on the diagonal where they can be. */
    double least_entry; /**< Entries of the unit triangles up to this size are left out. */
} mw_lu_options;

mw_status mw_factor_lu_with(mw_arena *arena, const mw_sparse *matrix, const mw_lu_options *options, mw_factor *factor,
                            mw_error *error);

/** The factors of the transposed matrix. A lack of memory sets `arena->failed`. */
mw_factor mw_factor_transpose(mw_arena *arena, const mw_factor *factor);

/** Multiplies `panel` by the inverse, in place. `work` holds two such panels. */
void mw_factor_solve(const mw_factor *factor, int width, double *panel, double *work);

#endif
