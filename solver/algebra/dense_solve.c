#include "algebra/dense_solve.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

enum { BLOCK = 128 };

/* Within a block of rows: exchange as the pivots say, then solve with a triangle of the factors. */
typedef struct row_block {
    mw_dense triangle, rows;
    CBLAS_UPLO side;
    const int *pivots; /* from 1, and from the block's first row; NULL for no exchange */
    int shares;
} row_block;

static void exchange_rows(const mw_dense *rows, int count, const int *pivots) {
    for (int i = 0; i < count; i++) {
        cblas_dswap(rows->column_count, mw_dense_at(rows, i, 0), 1, mw_dense_at(rows, pivots[i] - 1, 0), 1);
    }
}

static void solve_share(void *context, int share, int thread) {
    (void)thread;
    const row_block *job = context;
    const int first = mw_share_start(job->rows.column_count, job->shares, share), size = job->triangle.row_count;
    const mw_dense part = mw_dense_block(&job->rows, 0, first, size,
                                         mw_share_start(job->rows.column_count, job->shares, share + 1) - first);
    if (job->pivots != NULL) {
        exchange_rows(&part, size, job->pivots);
    }
    cblas_dtrsm(CblasRowMajor, CblasLeft, job->side, CblasNoTrans, job->side == CblasLower ? CblasUnit : CblasNonUnit,
                size, part.column_count, 1, job->triangle.values, (int)job->triangle.stride, part.values,
                (int)part.stride);
}

/* Eliminates the unknowns `first` up to `first + size` from the rows of `target` below them, or above them. */
static void eliminate(mw_team *team, const mw_dense *factors, int first, int size, CBLAS_UPLO side, const int *pivots,
                      const mw_dense *target) {
    row_block job = {mw_dense_block(factors, first, first, size, size),
                     mw_dense_block(target, first, 0, size, target->column_count), side, pivots,
                     2 * mw_team_size(team)};
    mw_team_for(team, job.shares, solve_share, &job);
    const int start = side == CblasLower ? first + size : 0;
    const int count = side == CblasLower ? factors->row_count - start : first;
    const mw_dense multipliers = mw_dense_block(factors, start, first, count, size);
    const mw_dense rest = mw_dense_block(target, start, 0, count, target->column_count);
    mw_dense_add_product(team, -1, &multipliers, &job.rows, &rest);
}

static double largest_row_sum(const mw_dense *matrix) {
    double largest = 0;
    for (int row = 0; row < matrix->row_count; row++) {
        const double sum = cblas_dasum(matrix->column_count, mw_dense_at(matrix, row, 0), 1);
        largest = sum <= largest ? largest : sum;
    }
    return largest;
}

/* Seen by columns, L U is Uᵀ Lᵀ, and dgecon wants the unit diagonal on the lower factor. */
static double estimate_condition(const mw_dense *factors, double norm) {
    const int size = factors->row_count;
    for (int row = size - 1; row >= 0; row--) {
        const double pivot = *mw_dense_at(factors, row, row);
        cblas_dscal(size - row - 1, 1 / pivot, mw_dense_at(factors, row, row) + 1, 1);
        for (int column = 0; column < row; column++) {
            *mw_dense_at(factors, row, column) *= *mw_dense_at(factors, column, column);
        }
    }
    double reciprocal = 0;
    LAPACKE_dgecon(LAPACK_COL_MAJOR, '1', size, factors->values, (int)factors->stride, norm, &reciprocal);
    return reciprocal > 0 ? 1 / reciprocal : INFINITY;
}

mw_status mw_dense_solve(mw_team *team, const mw_dense *matrix, const mw_dense *right, double *condition,
                         mw_error *error) {
    const int count = matrix->row_count;
    const double norm = largest_row_sum(matrix);
    *condition = INFINITY;
    for (int first = 0; first < count; first += BLOCK) {
        const int size = count - first < BLOCK ? count - first : BLOCK;
        int pivots[BLOCK];
        const int outcome = LAPACKE_dgetrf(LAPACK_ROW_MAJOR, count - first, size, mw_dense_at(matrix, first, first),
                                           (int)matrix->stride, pivots);
        if (outcome != 0) {
            return outcome == LAPACK_TRANSPOSE_MEMORY_ERROR ? MW_OUT_OF_MEMORY(error) : MW_OK;
        }
        const mw_dense done = mw_dense_block(matrix, first, 0, size, first);
        const mw_dense to_do = mw_dense_block(matrix, 0, first + size, count, count - first - size);
        exchange_rows(&done, size, pivots);
        eliminate(team, matrix, first, size, CblasLower, pivots, &to_do);
        eliminate(team, matrix, first, size, CblasLower, pivots, right);
        MW_TRY(mw_team_status(team, error));
    }
    for (int end = count; end > 0; end -= BLOCK) {
        const int size = end < BLOCK ? end : BLOCK;
        eliminate(team, matrix, end - size, size, CblasUpper, NULL, right);
        MW_TRY(mw_team_status(team, error));
    }
    *condition = estimate_condition(matrix, norm);
    return MW_OK;
}
