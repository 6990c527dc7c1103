/* What a higher order in time gains, and where it is unstable. */
#ifndef MW_MARCH_TIME_ORDER_H
#define MW_MARCH_TIME_ORDER_H

#include "plan/plan.h"

/** Whether "time-basis", which must be settled, is the one that is stable at any step. */
bool mw_is_damped(const mw_settings *settings);

/** How much longer a step may be than with hat functions, for an error that is no larger. */
double mw_order_gain(const mw_settings *settings);

/** The longest step at which the plan's scheme is known to be stable on its mesh, in seconds. May be infinite. */
double mw_stable_step(const mw_plan *plan);

/** Warns where the order may let the march grow. */
void mw_check_time_order(const mw_plan *plan, const mw_progress *progress);

#endif
