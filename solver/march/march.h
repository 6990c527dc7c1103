/* The time loop, for several waves at once. */
#ifndef MW_MARCH_MARCH_H
#define MW_MARCH_MARCH_H

#include "march/system.h"

/**
 * As mw_march, for a copy of a plan's problem with other sources. The densities of each step are panels with a column
 * for each. A march that stops early does so when all waves have died down or settled.
 */
mw_status mw_march_waves(const mw_system *system, const mw_problem *problem, const mw_progress *progress,
                         mw_step_receiver receive, void *context, mw_error *error);

/** The bytes that each wave takes during such a march. */
double mw_march_bytes_per_wave(const mw_system *system, const mw_problem *problem);

#endif
