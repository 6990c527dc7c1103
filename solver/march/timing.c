#include "march/timing.h"

#include "base/constants.h"
#include "base/report.h"
#include "march/pulse.h"
#include "motwave/quantity.h"

static const double band_edge = 0.01;     /* of the spectrum's peak */
static const double clear_of_body = 1e-9; /* of the pulse's peak */
static const double steps_per_width = 50, steps_per_period = 50;
static const double most_picked_steps = 20000, transits_to_ring = 100;

/* Three digits, so that what was picked can be typed in again. */
static double rounded_up(double value) {
    const double unit = value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 2);
    const double digits = ceil(value / unit - 1e-9);
    return unit < 1 ? digits / round(1 / unit) : digits * unit;
}

static double width_reaching(double frequency, double fraction) {
    return mw_pulse_bandwidth(fraction) * MW_LIGHT_SPEED / (2 * MW_PI * frequency);
}

static double shortest_width(const mw_surface *surface) {
    return width_reaching(mw_surface_highest_frequency(surface), band_edge);
}

static double highest_frequency(const mw_settings *settings) {
    size_t count = 0;
    const double *frequencies = mw_settings_numbers(settings, "rcs", &count);
    double highest = 0;
    for (size_t i = 0; i < count; i++) {
        highest = fmax(highest, frequencies[i]);
    }
    return highest;
}

/* How far the body reaches along `sign` times the direction of travel. */
static double reach(const mw_surface *surface, const mw_settings *settings, double sign) {
    const mw_vec3 direction = mw_scale(sign, mw_load3(mw_settings_numbers(settings, "direction", NULL)));
    double farthest = -INFINITY;
    for (int vertex = 0; vertex < surface->vertex_count; vertex++) {
        farthest = fmax(farthest, mw_dot(direction, mw_load3(surface->vertices + 3 * (size_t)vertex)));
    }
    return farthest;
}

static double clear_delay(const mw_surface *surface, const mw_settings *settings) {
    const double lead = mw_pulse_half_length(mw_settings_number(settings, "width"), clear_of_body);
    const double upstream = reach(surface, settings, -1), delay = (lead + upstream) / MW_LIGHT_SPEED;
    return fabs(upstream) < 10 * lead ? rounded_up(delay) : delay;
}

static double pick_width(const mw_surface *surface, const mw_settings *settings) {
    double width = shortest_width(surface);
    if (mw_settings_given(settings, "dt")) {
        width = fmax(width, steps_per_width * MW_LIGHT_SPEED * mw_settings_number(settings, "dt"));
    } else if (highest_frequency(settings) > 0) {
        /* A pulse far shorter than the period would have to die down much further to give the same accuracy. */
        width = fmax(width, width_reaching(highest_frequency(settings), 0.8));
    }
    return rounded_up(width);
}

static double pick_step(const mw_surface *surface, const mw_settings *settings) {
    const double frequency = fmin(highest_frequency(settings), mw_surface_highest_frequency(surface));
    const double step = mw_settings_number(settings, "width") / MW_LIGHT_SPEED / steps_per_width;
    return rounded_up(frequency > 0 ? fmin(step, 1 / (steps_per_period * frequency)) : step);
}

static double pick_cap(const mw_surface *surface, const mw_settings *settings) {
    const double step = MW_LIGHT_SPEED * mw_settings_number(settings, "dt");
    const double passed = MW_LIGHT_SPEED * mw_settings_number(settings, "delay") + reach(surface, settings, 1) +
                          mw_pulse_half_length(mw_settings_number(settings, "width"), clear_of_body);
    const double ringing = fmin(transits_to_ring * surface->diameter / step + 100, most_picked_steps);
    return rounded_up(ceil(fmax(passed / step, 0) + ringing));
}

mw_status mw_pick_timing(const mw_surface *surface, mw_settings *settings, mw_error *error) {
    static const struct {
        const char *name;
        double (*pick)(const mw_surface *, const mw_settings *);
    } picks[] = {{"width", pick_width}, {"dt", pick_step}, {"delay", clear_delay}, {"steps", pick_cap}};
    for (size_t i = 0; i < sizeof picks / sizeof *picks; i++) {
        if (!mw_settings_given(settings, picks[i].name)) {
            const double value = picks[i].pick(surface, settings);
            if (mw_settings_set_number(settings, picks[i].name, value, NULL) != MW_OK) {
                return MW_FAIL(error, MW_BAD_INPUT,
                               "These settings would need --%s %s, which is out of range. Check their units, and the "
                               "mesh's --units.",
                               picks[i].name, mw_format_quantity(value, "").text);
            }
        }
    }
    return MW_OK;
}

void mw_check_timing(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    const double width = mw_settings_number(settings, "width"), step = mw_settings_number(settings, "dt");
    const double arrival = mw_settings_number(settings, "delay") - reach(surface, settings, -1) / MW_LIGHT_SPEED;
    const double lead = mw_pulse_half_length(width, 1e-4) / MW_LIGHT_SPEED;
    if (arrival < lead) {
        mw_warn(progress,
                "The pulse is already on the body at t = 0, so it starts with a jump. Use --delay %s or more.",
                mw_format_quantity(clear_delay(surface, settings), "s").text);
    }
    if (step * mw_settings_number(settings, "steps") < arrival) {
        mw_warn(progress, "The march ends before the pulse's peak reaches the body at %s. Give more --steps.",
                mw_format_quantity(arrival, "s").text);
    }
    if (width < 0.7 * shortest_width(surface)) {
        mw_warn(progress,
                "The mesh is too coarse for a pulse %s wide: its edges are about %s long. Use --width %s or more, or "
                "a finer mesh.",
                mw_format_quantity(width, "m").text, mw_format_quantity(surface->mesh_size, "m").text,
                mw_format_quantity(rounded_up(shortest_width(surface)), "m").text);
    }
    if (MW_LIGHT_SPEED * step > 2 * width / steps_per_width) {
        mw_warn(progress, "The time step of %s is too coarse for a pulse %s wide. Use --dt %s or less.",
                mw_format_quantity(step, "s").text, mw_format_quantity(width, "m").text,
                mw_format_quantity(width / MW_LIGHT_SPEED / steps_per_width, "s").text);
    }
}

void mw_check_frequencies(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    const double frequency = highest_frequency(settings), width = mw_settings_number(settings, "width");
    const mw_quantity_text named = mw_format_quantity(frequency, "Hz");
    if (frequency > 1.25 * mw_surface_highest_frequency(surface)) {
        mw_warn(progress, "The RCS at %s is unreliable: the mesh resolves up to %s. Use a finer mesh.", named.text,
                mw_format_quantity(mw_surface_highest_frequency(surface), "Hz").text);
    }
    if (mw_pulse_spectrum(width, 2 * MW_PI * frequency / MW_LIGHT_SPEED) < band_edge / 10) {
        mw_warn(progress, "The RCS at %s is unreliable: it lies outside the pulse's band. Use --width %s or less.",
                named.text, mw_format_quantity(width_reaching(frequency, band_edge), "m").text);
    }
}
