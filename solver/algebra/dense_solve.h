/* Gaussian elimination in blocks, so that a team shares it and can be cancelled. */
#ifndef MW_OPERATORS_DENSE_SOLVE_H
#define MW_OPERATORS_DENSE_SOLVE_H

#include "algebra/dense.h"

/**
 * Replaces `right` by the inverse of `matrix` times it, and `matrix` by its factors. `condition` is an estimate in
 * the infinity norm, and infinite for a singular matrix. Progress advances by the multiplications done, in millions.
 */
mw_status mw_dense_solve(mw_team *team, const mw_dense *matrix, const mw_dense *right, double *condition,
                         mw_error *error);

#endif
