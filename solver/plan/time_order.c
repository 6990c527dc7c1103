#include "plan/time_order.h"

#include <string.h>

#include "base/constants.h"
#include "base/report.h"
#include "motwave/quantity.h"

/* At a long step the EFIE inverts the rule that sums the current into a charge. Beyond the trapezoid rule of order 1,
 * that inverse grows unless it is damped. The limits on cΔt are measured, in least heights of a triangle. */
static const struct {
    double gain, efie_limit, cfie_limit;
} orders[] = {[1] = {1, INFINITY, INFINITY}, [2] = {1.4, 0.7, 2}, [3] = {2, 0.4, 1.2}};

static int order_of(const mw_settings *settings) {
    return (int)mw_settings_number(settings, "time-order");
}

bool mw_is_damped(const mw_settings *settings) {
    return strcmp(mw_settings_text(settings, "time-basis"), "damped") == 0;
}

double mw_order_gain(const mw_settings *settings) {
    return orders[order_of(settings)].gain;
}

static double least_height(const mw_surface *surface) {
    double least = INFINITY;
    for (int t = 0; t < surface->triangle_count; t++) {
        least = fmin(least, mw_triangle_extent(surface, t).height);
    }
    return least;
}

double mw_stable_step(const mw_plan *plan) {
    const mw_formulation *formulation = &plan->formulation;
    const int order = order_of(plan->settings);
    const bool combined = mw_row_set_count(formulation) == 2;
    if (order == 1 || !formulation->electric || (combined && formulation->projected) || mw_is_damped(plan->settings)) {
        return INFINITY;
    }
    return (combined ? orders[order].cfie_limit : orders[order].efie_limit) * least_height(plan->surface) /
           MW_LIGHT_SPEED;
}

void mw_check_time_order(const mw_plan *plan, const mw_progress *progress) {
    const mw_formulation *formulation = &plan->formulation;
    const int order = order_of(plan->settings);
    const double limit = mw_stable_step(plan);
    /* The slack lets the limit be typed in as it is printed. */
    if (mw_settings_number(plan->settings, "dt") > 1.01 * limit) {
        mw_warn(progress, "At `time-order=%d`, %s may grow unless `dt` is %s or less on this mesh. Use that, or %s.",
                order, formulation->name, mw_format_quantity(limit, "s").text,
                order == 2 ? "`time-basis=damped`" : "`time-order=1`");
    } else if (mw_surface_is_closed(plan->surface) && formulation->electric != formulation->magnetic &&
               order > (formulation->electric ? 2 : 1) && plan->basis.step < 1) {
        mw_warn(progress, "At `time-order=%d`, the cavity resonances of %s may grow. Use `time-order=1`.", order,
                formulation->name);
    }
}
