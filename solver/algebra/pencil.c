#include "algebra/pencil.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <string.h>

#include "base/largest.h"

enum { MOST = MW_MOST_LAGS };

/* Below this share of the largest singular value lies the noise of single precision and of GMRES. */
static const double noise = 1e-6;

/* Older columns are larger, and would otherwise drown the newer ones. */
static bool scale_columns(int row_count, int lag_count, double *now, double *later, double *scales) {
    for (int lag = 0; lag < lag_count; lag++) {
        const double size = mw_largest(row_count, now + lag * row_count, 1);
        if (!(size > 1e-280 && size < 1e280)) {
            return false;
        }
        scales[lag] = 1 / size;
        cblas_dscal(row_count, scales[lag], now + lag * row_count, 1);
        cblas_dscal(row_count, scales[lag], later + lag * row_count, 1);
    }
    return true;
}

void mw_pencil_fit(int row_count, int lag_count, double *now, double *later, mw_pencil *pencil) {
    double scales[MOST] = {0}, singular[MOST], spare[MOST], right[MOST * MOST], image[MOST * MOST];
    pencil->lag_count = lag_count;
    pencil->rank = 0;
    if (lag_count == 0 || !scale_columns(row_count, lag_count, now, later, scales) ||
        LAPACKE_dgesvd(LAPACK_COL_MAJOR, 'O', 'S', row_count, lag_count, now, row_count, singular, NULL, 1, right,
                       lag_count, spare) != 0) {
        return;
    }
    int rank = 1;
    while (rank < lag_count && singular[rank] > noise * singular[0]) {
        rank++;
    }
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, rank, lag_count, row_count, 1, now, row_count, later,
                row_count, 0, image, rank);
    for (int mode = 0; mode < rank; mode++) {
        cblas_dscal(lag_count, 1 / singular[mode], image + mode, rank);
        pencil->next[mode] = image[mode] / scales[0];
        for (int lag = 0; lag < lag_count; lag++) {
            pencil->basis[mode * lag_count + lag] = scales[lag] * right[lag * lag_count + mode];
        }
    }
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, rank, rank, lag_count, 1, image, rank, right, lag_count, 0,
                pencil->advance, rank);
    /* From here on the coordinates are those in U, in which a vector's length is the signal's. */
    for (int mode = 0; mode < rank; mode++) {
        cblas_dscal(rank, singular[mode], pencil->advance + mode, rank);
        cblas_dscal(rank, 1 / singular[mode], pencil->advance + mode * rank, 1);
        cblas_dscal(lag_count, 1 / singular[mode], pencil->basis + mode * lag_count, 1);
        pencil->next[mode] *= singular[mode];
    }
    pencil->rank = rank;
}

void mw_pencil_tail(const mw_pencil *pencil, double complex phase, double complex *weights) {
    const int rank = pencil->rank;
    double complex matrix[MOST * MOST], sum[MOST];
    int pivots[MOST];
    memset(weights, 0, pencil->lag_count * sizeof *weights);
    for (int i = 0; i < rank * rank; i++) {
        matrix[i] = (i % (rank + 1) == 0) - phase * pencil->advance[i];
    }
    for (int mode = 0; mode < rank; mode++) {
        sum[mode] = phase * pencil->next[mode];
    }
    if (rank == 0 || LAPACKE_zgesv(LAPACK_COL_MAJOR, rank, 1, matrix, rank, pivots, sum, rank) != 0) {
        return;
    }
    for (int i = 0; i < rank * pencil->lag_count; i++) {
        weights[i % pencil->lag_count] += pencil->basis[i] * sum[i / pencil->lag_count];
    }
}

double complex mw_pencil_strongest_mode(const mw_pencil *pencil) {
    const int rank = pencil->rank;
    double complex matrix[MOST * MOST], vectors[MOST * MOST], factors[MOST], amplitudes[MOST];
    int pivots[MOST];
    for (int i = 0; i < rank * rank; i++) {
        matrix[i] = pencil->advance[i];
        amplitudes[i % rank] = pencil->next[i % rank];
    }
    if (rank == 0 ||
        LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'V', rank, matrix, rank, factors, NULL, 1, vectors, rank) != 0 ||
        LAPACKE_zgesv(LAPACK_COL_MAJOR, rank, 1, vectors, rank, pivots, amplitudes, rank) != 0) {
        return 0;
    }
    const double complex strongest = factors[cblas_izamax(rank, amplitudes, 1)];
    return cimag(strongest) < 0 ? conj(strongest) : strongest;
}
