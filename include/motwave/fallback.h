/* Starting again with a safer plan when the current grows. */
#ifndef MOTWAVE_FALLBACK_H
#define MOTWAVE_FALLBACK_H

#include "motwave/monostatic.h"

/** Does a whole job for `plan`: assembles, marches, and keeps the results in `context`. */
typedef mw_status (*mw_attempt)(void *context, const mw_plan *plan, mw_error *error);

/**
 * Calls `attempt` with `context` and `*plan`. While that gives MW_UNSTABLE and mw_plan_after_growth has a safer plan,
 * it destroys `*plan`, puts the safer one there and calls again. Gives the status of the last call.
 */
MW_API mw_status mw_plan_attempt(mw_plan **plan, mw_attempt attempt, void *context, const mw_progress *progress,
                                 mw_error *error);

/** The same for the sweep's own plan: calls `attempt` with `context`, and again after mw_monostatic_after_growth. */
MW_API mw_status mw_monostatic_attempt(mw_monostatic *sweep, mw_attempt attempt, void *context,
                                       const mw_progress *progress, mw_error *error);

#endif
