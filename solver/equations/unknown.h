/*
 * From a step's unknown to its current J and its charge Q, the flux that has left each cell so far. With r = Δt:
 *
 *     the current J itself       Q_i = Q_(i-1) + r Σᵀ J_i
 *     the rescaled current y     J_i = P^ΛH y_i + P^Σ (y_i - y_(i-1)) / r,   Q_i = Σᵀ y_i
 */
#ifndef MW_EQUATIONS_UNKNOWN_H
#define MW_EQUATIONS_UNKNOWN_H

#include "base/scratch.h"
#include "spaces/spaces.h"

typedef enum mw_unknown { MW_CURRENT, MW_RESCALED_CURRENT } mw_unknown;

/** Panels of coefficients. The current's parts stay apart, because at long steps one is far smaller than the other. */
typedef struct mw_densities {
    double *solenoidal, *irrotational, *charge;
} mw_densities;

/** What the unknown of step i makes of them by itself. `scratch` has room for three panels. */
void mw_densities_of(mw_unknown kind, const mw_spaces *spaces, double dt, int width, const double *unknown,
                     const mw_densities *densities, mw_scratch scratch);

/** What step i - 1 adds to them: a current for y, and a charge for J. The other is NULL. */
typedef struct mw_carried {
    double *current, *charge;
} mw_carried;

/** Starts as zero. A lack of memory sets `arena->failed`. */
mw_carried mw_carried_start(mw_arena *arena, mw_unknown kind, const mw_spaces *spaces, int width);
void mw_carried_clear(const mw_carried *carried, const mw_spaces *spaces, int width);

/** Completes the densities that mw_densities_of gave, and moves `carried` on to the next step. */
void mw_carry(const mw_carried *carried, const mw_spaces *spaces, int width, const mw_densities *densities);

#endif
