/* What a plan will take with either kind of operators, from the mesh alone. */
#ifndef MW_MARCH_COST_H
#define MW_MARCH_COST_H

#include "plan/plan.h"

typedef struct mw_cost {
    double bytes;                          /**< At the peak, on each rank. */
    double assembly_seconds, step_seconds; /**< On one core of a desktop processor. */
} mw_cost;

mw_cost mw_banded_cost(const mw_plan *plan);
mw_cost mw_grid_cost(const mw_plan *plan);

/** That of the kind which the plan has picked. */
mw_cost mw_plan_cost(const mw_plan *plan);

/** Settles "operators": for "auto", the quicker kind among those that fit in memory. */
mw_status mw_pick_operators(mw_plan *plan, mw_error *error);

#endif
