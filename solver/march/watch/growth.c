/* Once the source's transient is over, a passive body's current can rise only by beats, by echoes within a transit or
 * two, or linearly at a resonance. So the newest steps are compared with the third quarter of the march. */
#include "march/watch/growth.h"

#include "base/constants.h"

static const double clear_rise = 10, rise_at_end = 4;
static const double least_fraction = 1e-4; /* Growth below this fraction of the peak is ignored. */

/* The strongest field that the source can have on the body, in V/m. */
static double strongest_field(const mw_problem *problem) {
    const mw_pulse *pulse = problem->sources;
    if (mw_pulse_is_plane_wave(pulse)) {
        return fabs(pulse->peak);
    }
    int triangle = 0;
    const mw_surface *surface = problem->body.surface;
    const mw_vec3 position = mw_add_scaled(surface->centre, surface->diameter, pulse->position);
    const double distance = mw_distance(position, mw_surface_nearest(surface, position, &triangle)) / surface->diameter;
    return fabs(pulse->peak * pulse->strength) / distance * pow(1 / distance + MW_PI / pulse->dt, 2);
}

mw_growth mw_growth_start(const mw_problem *problem) {
    return (mw_growth){.forcing_end = mw_pulse_forcing_end(problem->sources),
                       .transit_steps = (long)ceil(1 / problem->basis.dt),
                       .dies_out = mw_pulse_dies_out(problem->sources),
                       .limit = 1e4 * strongest_field(problem),
                       .bin_steps = 4};
}

static double largest_between(const mw_growth *growth, long first_step, long last_step) {
    double largest = 0;
    for (long bin = first_step > 0 ? first_step / growth->bin_steps : 0; bin <= last_step / growth->bin_steps; bin++) {
        largest = fmax(largest, growth->envelope[bin]);
    }
    return largest;
}

static double newest_level(const mw_growth *growth) {
    return largest_between(growth, growth->step_count - growth->bin_steps, growth->step_count - 1);
}

static bool has_risen(const mw_growth *growth, double factor) {
    const long end = 3 * growth->step_count / 4, by_echoes = end - 2 * growth->transit_steps;
    const long start = by_echoes < growth->step_count / 2 ? by_echoes : growth->step_count / 2;
    return end > growth->forcing_end && newest_level(growth) > least_fraction * growth->peak &&
           newest_level(growth) > factor * largest_between(growth, start, end);
}

bool mw_growth_watch(mw_growth *growth, double size) {
    if (growth->step_count == MW_ENVELOPE_BINS * growth->bin_steps) {
        growth->bin_steps *= 2;
        for (int bin = 0; bin < MW_ENVELOPE_BINS; bin++) {
            growth->envelope[bin] =
                2 * bin < MW_ENVELOPE_BINS ? fmax(growth->envelope[2 * bin], growth->envelope[2 * bin + 1]) : 0;
        }
    }
    double *bin = &growth->envelope[growth->step_count++ / growth->bin_steps];
    *bin = fmax(*bin, size);
    growth->peak = fmax(growth->peak, size);
    if (growth->step_count <= growth->forcing_end + 2 * growth->transit_steps) {
        growth->driven_peak = growth->peak;
    }
    return !(size <= growth->limit) || has_risen(growth, clear_rise) ||
           (growth->dies_out && growth->driven_peak > 0 && size > clear_rise * growth->driven_peak);
}

bool mw_growth_at_end(const mw_growth *growth) {
    return has_risen(growth, rise_at_end);
}

double mw_decay_rate(const mw_growth *growth) {
    const long last = growth->step_count - 1, span = (last - growth->forcing_end) / 3;
    if (span < 2 * growth->bin_steps) {
        return 0;
    }
    const double ratio =
        largest_between(growth, last - 2 * span, last - span) / largest_between(growth, last - span, last);
    return isfinite(ratio) ? fmax(log(ratio) / (double)span, 0) : 0;
}
