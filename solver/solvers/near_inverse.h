/* The inverse of the near part of T_0, which preconditions the EFIE where no Yukawa factor does. */
#ifndef MW_MARCH_NEAR_INVERSE_H
#define MW_MARCH_NEAR_INVERSE_H

#include "equations/equations.h"

typedef struct mw_near_inverse {
    mw_arena arena;
    const mw_equations *equations;
    double dt; /**< The one that the matrix was formed for. */
    mw_factor factor;
} mw_near_inverse;

static inline bool mw_needs_near_inverse(const mw_scheme *scheme) {
    return mw_has_term(&scheme->terms, MW_VECTOR_POTENTIAL) && !mw_has_left_factors(scheme);
}

/** Cells with less room between them are in the matrix. */
double mw_near_inverse_gap(const mw_surface *surface);
double mw_near_inverse_bytes(const mw_surface *surface);

/** Free its arena even after a failure. */
mw_status mw_near_inverse_create(mw_team *team, const mw_problem *problem, const mw_equations *equations,
                                 mw_near_inverse *inverse, mw_error *error);

/** In place. `scratch` has room for three vectors. */
void mw_near_inverse_apply(const mw_near_inverse *inverse, double *vector, mw_scratch scratch);

#endif
