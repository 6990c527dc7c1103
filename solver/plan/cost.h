/* What a problem will take, from the mesh alone, and the backend and the step solver that take least. */
#ifndef MW_PLAN_COST_H
#define MW_PLAN_COST_H

#include "plan/plan.h"

typedef struct mw_cost {
    double bytes; /**< At the peak, on each rank. */
    mw_work setup, step;
} mw_cost;

mw_cost mw_cost_of(const mw_problem *problem);

/** Gives the problem a backend and the first step solver that suits it, or the one `named` unless that is NULL. False
 * if none does. */
bool mw_use_backend(mw_problem *problem, const mw_backend *backend, const char *named);

/** Settles the backend and the step solver: for "auto", the quickest that fits in memory. */
mw_status mw_pick_backend(mw_plan *plan, mw_error *error);

/** Fails if the problem, with `extra_bytes` of kept steps, needs more memory than the plan allows. */
mw_status mw_require_memory(const mw_plan *plan, const mw_problem *problem, double extra_bytes, mw_error *error);

#endif
