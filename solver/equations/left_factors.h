/* The time-independent matrices that turn a formulation's rows into one square system. */
#ifndef MW_MARCH_LEFT_FACTORS_H
#define MW_MARCH_LEFT_FACTORS_H

#include "algebra/dense.h"
#include "equations/equations.h"

/**
 * Fills `left`, which starts as zero and has a square block for each set of rows. The qHP formulations with magnetic
 * rows also leave the static double layer's error in `static_error`, which starts as zero too.
 */
mw_status mw_form_left_factors(mw_team *team, const mw_equations *equations, const mw_dense *left,
                               const mw_dense *static_error, mw_error *error);

#endif
