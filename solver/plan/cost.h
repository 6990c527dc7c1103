/* What a problem will take, from the mesh alone. */
#ifndef MW_PLAN_COST_H
#define MW_PLAN_COST_H

#include "plan/plan.h"
#include "solvers/step_solver.h"

/** The time that the plan's waves will take at that cost, on one core. */
double mw_core_seconds(const mw_plan *plan, const mw_cost *cost);

/** The peak of a job that marches that many waves at once. */
double mw_bytes_of(const mw_cost *cost, double waves);

/** How much of the plan's memory a later plan can count on. Results keep the spaces alive. */
double mw_freed_after_march(const mw_plan *plan);

/** Those of the program, and of the spaces on a surface. */
double mw_bytes_without_operators(const mw_surface *surface);

mw_cost mw_cost_of(const mw_problem *problem);

/** The same, where the backend's part is known. */
mw_cost mw_cost_with(const mw_problem *problem, const mw_backend_cost *backend);

/** Fails if the cost, with `extra_bytes` of kept steps, is more memory than the plan allows. */
mw_status mw_require_memory(const mw_plan *plan, const mw_cost *cost, double extra_bytes, mw_error *error);

#endif
