#include "plan/time_order.h"

#include <string.h>

#include "base/constants.h"
#include "base/report.h"
#include "motwave/quantity.h"

static const double order_gains[] = {[1] = 1, [2] = 1.4, [3] = 2};

static int order_of(const mw_settings *settings) {
    return (int)mw_settings_number(settings, "time-order");
}

bool mw_is_damped(const mw_settings *settings) {
    return strcmp(mw_settings_text(settings, "time-basis"), "damped") == 0;
}

double mw_order_gain(const mw_settings *settings) {
    return order_gains[order_of(settings)];
}

static double least_height(const mw_surface *surface) {
    double least = INFINITY;
    for (int t = 0; t < surface->triangle_count; t++) {
        least = fmin(least, mw_triangle_extent(surface, t).height);
    }
    return least;
}

double mw_stable_step(const mw_plan *plan) {
    const double heights = plan->problem.scheme.traits.stable_heights[order_of(plan->settings)];
    return heights == 0 || mw_is_damped(plan->settings) ? INFINITY
                                                        : heights * least_height(plan->surface) / MW_LIGHT_SPEED;
}

void mw_check_time_order(const mw_plan *plan, const mw_progress *progress) {
    const mw_scheme *scheme = &plan->problem.scheme;
    const int order = order_of(plan->settings);
    const double limit = mw_stable_step(plan);
    /* The slack lets the limit be typed in as it is printed. */
    if (mw_settings_number(plan->settings, "dt") > 1.01 * limit) {
        mw_warn(progress, "At `time-order=%d`, %s may grow unless `dt` is %s or less on this mesh. Use that, or %s.",
                order, scheme->name, mw_format_quantity(limit, "s").text,
                order == 2 ? "`time-basis=damped`" : "`time-order=1`");
    } else if (scheme->traits.has_cavity_modes && plan->problem.basis.dt < 1 &&
               order > (mw_has_term(&scheme->terms, MW_VECTOR_POTENTIAL) ? 2 : 1)) {
        mw_warn(progress, "At `time-order=%d`, the cavity resonances of %s may grow. Use `time-order=1`.", order,
                scheme->name);
    }
}
