/* Filling a solution with steps. */
#ifndef MW_MARCH_SOLUTION_H
#define MW_MARCH_SOLUTION_H

#include "motwave/solve.h"

/** An empty one, with room for `most_steps`. */
mw_status mw_solution_start(const mw_surface *surface, const mw_settings *settings, size_t most_steps,
                            mw_solution **solution, mw_error *error);

/** An mw_step_receiver, whose context is the solution. */
mw_status mw_solution_keep(void *solution, const mw_step *step, mw_error *error);

#endif
