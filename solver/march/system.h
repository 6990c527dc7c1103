/* The inside of a system. */
#ifndef MW_MARCH_SYSTEM_H
#define MW_MARCH_SYSTEM_H

#include "plan/plan.h"
#include "solvers/step_solver.h"

struct mw_system {
    mw_arena arena;
    mw_plan *plan; /**< That it was made for. */
    mw_equations equations;
    void *prepared; /**< By the step solver. */
};

/** Fails unless the plan can be marched on the system. */
mw_status mw_require_serving(const mw_system *system, const mw_plan *plan, mw_error *error);

#endif
