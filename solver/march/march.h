/* The time loop, for several incident waves at once. */
#ifndef MW_MARCH_MARCH_H
#define MW_MARCH_MARCH_H

#include "plan/plan.h"

/**
 * As mw_march, with pulses that mw_pulse_aimed made from the plan's. The sources of each step are panels with a column
 * for each wave. If the plan stops early, it does so when all waves have died down or settled.
 */
mw_status mw_march_waves(const mw_system *system, const mw_plan *plan, int wave_count, const mw_pulse *pulses,
                         const mw_progress *progress, mw_step_receiver receive, void *context, mw_error *error);

/** The first steps of a march, which were solved before. `recall` gives them in order, and takes the receiver's
 * context. */
typedef struct mw_known_steps {
    long count;
    mw_status (*recall)(void *context, double *unknown, int *iterations, mw_error *error);
} mw_known_steps;

/** As mw_march, but it replays the known steps and solves only the rest. */
mw_status mw_march_on(const mw_system *system, const mw_plan *plan, const mw_known_steps *known,
                      const mw_progress *progress, mw_step_receiver receive, void *context, mw_error *error);

/** The bytes that each wave takes during such a march. */
double mw_march_bytes_per_wave(const mw_system *system, const mw_plan *plan);

/** Fails unless the plan can be marched on the system. */
mw_status mw_require_serving(const mw_system *system, const mw_plan *plan, mw_error *error);

#endif
