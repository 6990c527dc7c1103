/* The inverse of the near part of T_0, which preconditions the EFIE where no Yukawa factor does. */
#ifndef MW_MARCH_NEAR_INVERSE_H
#define MW_MARCH_NEAR_INVERSE_H

#include "equations/equations.h"

typedef struct mw_near_inverse {
    const mw_equations *equations; /**< NULL if there is no preconditioner. */
    double step;                   /**< The one that the matrix was formed for. */
    mw_factor factor;
} mw_near_inverse;

mw_status mw_near_inverse_create(mw_arena *arena, mw_team *team, const mw_plan *plan, const mw_equations *equations,
                                 mw_near_inverse *inverse, mw_error *error);

/** Whether a formulation has use for one. */
static inline bool mw_needs_near_inverse(const mw_formulation *formulation) {
    return formulation->electric && !mw_has_left_factors(formulation);
}

/** In place. `work` holds three vectors. */
void mw_near_inverse_apply(const mw_near_inverse *inverse, double *vector, double *work);

#endif
