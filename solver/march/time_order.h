/* What a higher order in time gains, and where it is unstable. */
#ifndef MW_MARCH_TIME_ORDER_H
#define MW_MARCH_TIME_ORDER_H

#include "mesh/surface.h"
#include "motwave/settings.h"

/** How much longer a step may be than with hat functions, for an error that is no larger. */
double mw_order_gain(const mw_settings *settings);

/** The longest step at which the formulation is known to be stable on this mesh, in seconds. May be infinite. */
double mw_stable_step(const mw_surface *surface, const mw_settings *settings);

/** Warns where the order may let the march grow. */
void mw_check_time_order(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress);

#endif
