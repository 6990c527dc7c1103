#include "march/time_order.h"

#include "base/constants.h"
#include "base/report.h"
#include "march/formulation.h"
#include "motwave/quantity.h"

/* At a long step the EFIE inverts the rule that sums the current into a charge. Beyond the trapezoid rule of order 1,
 * that inverse grows. The limits on cΔt are measured, in least heights of a triangle. */
static const struct {
    double gain, efie_limit, cfie_limit;
} orders[] = {[1] = {1, INFINITY, INFINITY}, [2] = {1.4, 0.7, 2}, [3] = {2, 0.4, 1.2}};

static int order_of(const mw_settings *settings) {
    return (int)mw_settings_number(settings, "time-order");
}

double mw_order_gain(const mw_settings *settings) {
    return orders[order_of(settings)].gain;
}

static double least_height(const mw_surface *surface) {
    double least = INFINITY;
    for (int side = 0; side < 3 * surface->triangle_count; side++) {
        const mw_vec3 start = mw_surface_corner(surface, side / 3, side % 3);
        const mw_vec3 along = mw_unit(mw_sub(mw_surface_corner(surface, side / 3, (side + 1) % 3), start));
        least = fmin(least,
                     mw_length(mw_cross(along, mw_sub(mw_surface_corner(surface, side / 3, (side + 2) % 3), start))));
    }
    return least;
}

double mw_stable_step(const mw_surface *surface, const mw_settings *settings) {
    const mw_formulation formulation = mw_formulation_of(surface, settings);
    const int order = order_of(settings);
    if (order == 1 || !formulation.electric || (formulation.magnetic && formulation.projected)) {
        return INFINITY;
    }
    return (formulation.magnetic ? orders[order].cfie_limit : orders[order].efie_limit) * least_height(surface) /
           MW_LIGHT_SPEED;
}

void mw_check_time_order(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    const mw_formulation formulation = mw_formulation_of(surface, settings);
    const int order = order_of(settings);
    const double step = mw_settings_number(settings, "dt"), limit = mw_stable_step(surface, settings);
    const bool closed = mw_surface_is_closed(surface);
    /* The slack lets the limit be typed in as it is printed. */
    if (step > 1.01 * limit) {
        mw_warn(progress, "At --time-order %d, %s may grow unless --dt is %s or less on this mesh. Use that%s.", order,
                formulation.name, mw_format_quantity(limit, "s").text,
                closed ? ", --time-order 1 or qhp-cfie" : ", or --time-order 1");
    } else if (closed && mw_row_set_count(&formulation) == 1 && order > (formulation.electric ? 2 : 1) &&
               MW_LIGHT_SPEED * step < surface->diameter) {
        mw_warn(progress, "At --time-order %d, the cavity resonances of %s may grow. Use --time-order 1 or qhp-cfie.",
                order, formulation.name);
    }
}
