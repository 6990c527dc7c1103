/*
 * The part of the static double layer M0 that exact integration would not give, and that the qHP rows would magnify:
 *
 *     P^ΣH M0 P^ΛH - H S Hᵀ
 *
 * The blocks P^Σ M0 P^ΛH and P^H M0 P^Λ should vanish. That of the global loops H should be S, whose eigenvalues
 * against Hᵀ G H are exactly ±½.
 */
#ifndef MW_EQUATIONS_STATIC_ERROR_H
#define MW_EQUATIONS_STATIC_ERROR_H

#include "equations/equations.h"

/** Sets `equations->static_error`, with room for S. A lack of memory sets `arena->failed`. */
void mw_state_static_error(mw_arena *arena, mw_equations *equations);

/** Fills in S, as the nearest such block to Hᵀ M0 H. Call it once before the error is applied or formed. */
mw_status mw_find_loop_block(mw_team *team, const mw_equations *equations, const mw_statics *statics, mw_error *error);

#endif
