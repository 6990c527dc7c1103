/*
 * T_0, by which the equations of a step depend on its own unknown:
 *
 *     T_0 = Σ (left factor) (R - the static error)
 *
 * The sum is over the sets of rows. R gives a set from lag 0 alone, and only some sets have the static error.
 */
#ifndef MW_EQUATIONS_STEP_OPERATOR_H
#define MW_EQUATIONS_STEP_OPERATOR_H

#include "equations/equations.h"

/** The vectors that the next two functions take from their scratch. */
enum { MW_STEP_OPERATOR_SCRATCH = MW_FACTORED_SCRATCH + MW_MOST_ROW_SETS };

/** combined = Σ (left factor) rows, for one wave. */
void mw_apply_left_factors(const mw_equations *equations, const mw_products *products, mw_team *team,
                           const double *rows, double *combined, mw_scratch scratch);

/** image = T_0 unknown, for one wave. */
void mw_apply_step_operator(const mw_equations *equations, const mw_products *products, mw_team *team,
                            const double *unknown, double *image, mw_scratch scratch);

/** For an exact backend in one process. Fills the left factors side by side, and T_0. Both start as zero. */
mw_status mw_form_step_operator(mw_team *team, const mw_equations *equations, const mw_dense *left_factors,
                                const mw_dense *step_operator, mw_error *error);

#endif
