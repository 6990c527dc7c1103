/* Picks the backend and the step solver by their costs. */
#ifndef MW_PLAN_SOLVER_PICKS_H
#define MW_PLAN_SOLVER_PICKS_H

#include "plan/cost.h"

/**
 * Gives a problem the best backend and step solver among those that the plan's settings allow, and gives their cost.
 * With `only` it tries that backend alone. The problem's solver is NULL if none suits.
 */
mw_cost mw_pick_solver(const mw_plan *plan, const mw_backend *only, mw_problem *problem);

/** Settles the plan's backend, step solver and cost. It changes a picked formulation for one that is far quicker. */
mw_status mw_pick_backend(mw_plan *plan, mw_error *error);

#endif
