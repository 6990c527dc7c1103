/* T_0 and the left factors, applied to a vector and never formed. */
#ifndef MW_MARCH_STEP_OPERATOR_H
#define MW_MARCH_STEP_OPERATOR_H

#include "equations/equations.h"
#include "operators/grid/work.h"

typedef struct mw_step_operator {
    const mw_equations *equations;
    mw_grid_work *grid; /**< NULL with bands. */
    mw_statics statics;
    const double *snapped; /**< The global loops' block of M0, as it should be. */
    double *rows, *vectors, *work;
} mw_step_operator;

/** A lack of memory sets `arena->failed`. */
mw_step_operator mw_step_operator_for(mw_arena *arena, const mw_equations *equations, int threads,
                                      const double *snapped);

/** combined = (the left factors) rows */
void mw_apply_left_factors(const mw_step_operator *step, mw_team *team, const double *rows, double *combined);

/** image = T_0 unknown */
void mw_apply_first_matrix(const mw_step_operator *step, mw_team *team, const double *unknown, double *image);

/** Fills the square `snapped`, if the operators have the static double layer and the surface has global loops. */
mw_status mw_find_snapped_block(mw_team *team, const mw_equations *equations, double *snapped, mw_error *error);

#endif
