/* T_0: how a step's rows depend on its own unknown. */
#ifndef MW_MARCH_FIRST_MATRIX_H
#define MW_MARCH_FIRST_MATRIX_H

#include "algebra/dense.h"
#include "equations/equations.h"

/** Fills the left factors, and T_0 = `left` times the rows of the identity. Both start as zero. */
mw_status mw_form_first_matrix(mw_team *team, const mw_equations *equations, const mw_dense *left,
                               const mw_dense *first, mw_error *error);

#endif
