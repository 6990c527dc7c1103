/*
 * The matrix pencil method, for a signal of many channels that is a sum of a few damped modes.
 *
 * Let the columns of A be the signal at some lags before a step, and those of B the same one step later. With
 * A = U Σ Vᵀ, the matrix K = Σ⁻¹ Uᵀ B V advances the signal by a step, and its eigenvalues are the modes' factors z.
 * All later steps then sum to a combination of the steps at those lags, with the weights V (I - e K)⁻¹ e Σ⁻¹ Uᵀ B_0 for
 * the phase factor e of a step. The same weights serve whatever else rings with those modes.
 */
#ifndef MW_MARCH_PENCIL_H
#define MW_MARCH_PENCIL_H

#include <complex.h>
#include <stdbool.h>

enum { MW_MOST_LAGS = 49 };

typedef struct mw_pencil {
    int lag_count, rank;
    double advance[MW_MOST_LAGS * MW_MOST_LAGS]; /**< K, by columns. */
    double basis[MW_MOST_LAGS * MW_MOST_LAGS];   /**< V, by columns, with its rows scaled as A's columns were. */
    double next[MW_MOST_LAGS];                   /**< Σ⁻¹ Uᵀ B_0 */
} mw_pencil;

/** A and B lie by columns, of which the first is lag 0. Overwrites both. A fit that fails has rank 0. */
void mw_pencil_fit(int row_count, int lag_count, double *now, double *later, mw_pencil *pencil);

/** Fills one weight for each lag, for the sum of all later steps times e, e², and so on. */
void mw_pencil_tail(const mw_pencil *pencil, double complex phase, double complex *weights);

/** The factor z of the strongest mode, with an imaginary part of 0 or more. 0 if there is none. */
double complex mw_pencil_strongest_mode(const mw_pencil *pencil);

#endif
