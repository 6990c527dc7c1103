/* The part of the static double layer M0 that exact integration would not give. */
#ifndef MW_MARCH_STATIC_ERROR_H
#define MW_MARCH_STATIC_ERROR_H

#include "algebra/dense.h"
#include "spaces/dual.h"

/**
 * Replaces M0 by its error, which the qHP rows would magnify by r: the blocks P^Σ M0 P^ΛH and P^H M0 P^Λ, which should
 * vanish, and whatever keeps the eigenvalues of the global loops' block from ±½. Advances the progress by two units
 * for each function.
 */
mw_status mw_keep_static_error(mw_team *team, const mw_spaces *spaces, const mw_dual *dual, const mw_dense *layer,
                               mw_error *error);

/** Replaces b = Hᵀ M0 H by the nearest block whose eigenvalues against Hᵀ G H are exactly ±½. */
mw_status mw_snap_loop_block(const mw_spaces *spaces, const mw_dual *dual, double *block, mw_error *error);

#endif
