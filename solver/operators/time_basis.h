/* The kernels in time of the retarded operators. */
#ifndef MW_OPERATORS_TIME_BASIS_H
#define MW_OPERATORS_TIME_BASIS_H

#include <math.h>
#include <stdbool.h>

#include "operators/terms.h"

enum { MW_HIGHEST_ORDER = 3, MW_MOST_POWERS = MW_HIGHEST_ORDER + 2 };

/** Ring j holds the distances R = (j + u) Δt with u from 0 to 1. It adds a polynomial in u to lags j, j + 1, … */
typedef struct mw_time_basis {
    int order;
    bool damped;
    double dt;                                                        /**< Δt, in transits of light across the body. */
    double pieces[MW_OPERATOR_KINDS][MW_MOST_POWERS][MW_MOST_POWERS]; /**< By operator, lag less j, and power of u. */
    double damping[MW_MOST_POWERS][MW_MOST_POWERS]; /**< What ring 0 alone adds to V, by lag and power of u. */
} mw_time_basis;

/**
 * Lagrange's interpolator of order 2 lets the EFIE grow at two steps a period: in thick walls and narrow gaps, and
 * everywhere at long steps. The `damped` basis, which is of order 2, mends that in two ways.
 *
 * - h gains u (1 - u) / 4 times the third difference. At two steps a period it then equals the hat, which is passive.
 * - V gains 0.06 (1, -2, 1) U in its first three lags, where U has the kernel (1 - R/Δt)² / 4πR for R < Δt. That takes
 *   energy from the charge that the hat would leave to alternate for ever.
 */
mw_time_basis mw_time_basis_of(int order, double dt, bool damped);

/** The coefficient of one power of u in what a ring adds to the lag `piece` after its own. */
static inline double mw_time_piece(const mw_time_basis *basis, mw_operator which, int ring, int piece, int power) {
    return basis->pieces[which][piece][power] +
           (which == MW_SCALAR_POTENTIAL && ring == 0 ? basis->damping[piece][power] : 0);
}

/** The number of powers of u in each polynomial. */
static inline int mw_power_count(mw_operator which, int order) {
    return order + (which == MW_VECTOR_POTENTIAL ? 0 : which == MW_MAGNETIC_FIELD ? 1 : 2);
}

/** The number of lags that one ring adds to. */
static inline int mw_piece_count(mw_operator which, const mw_time_basis *basis) {
    return mw_power_count(which, basis->order) + basis->damped;
}

/** No lag of an operator on a body of unit diameter reaches this. */
static inline double mw_lag_count(mw_operator which, const mw_time_basis *basis) {
    return floor(1.000001 / basis->dt) + mw_piece_count(which, basis);
}

#endif
