#include "march/timing.h"

#include "base/constants.h"
#include "base/report.h"
#include "base/setting.h"
#include "march/scales.h"
#include "march/time_order.h"
#include "motwave/quantity.h"

static const double most_picked_steps = 20000, transits_to_ring = 100;
static const double periods_to_start = 3, periods_to_settle = 10, transits_to_settle = 30;
static const double falls_per_rise = 15, most_steps_of_a_fall = 20000;
static const double most_steps_for_stability = 20; /* in place of one */

static double rounded_down(double value) {
    return -mw_rounded_up(-value);
}

static const char *const transformed[] = {"rcs", "phasor"};

/* The highest of the frequencies that results are asked for, or with `sign` -1 minus the lowest. */
static double extreme_frequency(const mw_settings *settings, double sign) {
    double extreme = -INFINITY;
    for (size_t list = 0; list < sizeof transformed / sizeof *transformed; list++) {
        size_t count = 0;
        const double *frequencies = mw_settings_numbers(settings, transformed[list], &count);
        for (size_t i = 0; i < count; i++) {
            extreme = fmax(extreme, sign * frequencies[i]);
        }
    }
    return extreme;
}

static double highest_frequency(const mw_settings *settings) {
    return fmax(extreme_frequency(settings, 1), 0);
}

/* The least time scale in metres that the mesh and a given step resolve, for the demand of a scale of 1 m. */
static double least_scale(const mw_surface *surface, const mw_settings *settings, mw_waveform unit) {
    const mw_demand demand = mw_demand_of(&unit, settings);
    const double scale = demand.wave_number / mw_wave_number_of(mw_surface_highest_frequency(surface));
    return mw_settings_given(settings, "dt")
               ? fmax(scale, MW_LIGHT_SPEED * mw_settings_number(settings, "dt") / demand.step)
               : scale;
}

static double pick_width(const mw_surface *surface, const mw_settings *settings) {
    double width = least_scale(surface, settings, (mw_waveform){.shape = mw_shape_of(settings), .width = 1});
    if (!mw_settings_given(settings, "dt") && highest_frequency(settings) > 0) {
        /* A pulse far shorter than the period would have to die down much further to give the same accuracy. */
        width = fmax(width, mw_width_reaching(highest_frequency(settings), 0.8));
    }
    return mw_rounded_up(width);
}

static double pick_frequency(const mw_surface *surface, const mw_settings *settings) {
    const double highest = highest_frequency(settings);
    if (highest > 0) {
        return mw_shape_of(settings) == MW_SINE ? highest : (highest - extreme_frequency(settings, -1)) / 2;
    }
    const double resolved = mw_order_gain(settings) / (MW_STEPS_PER_PERIOD * mw_settings_number(settings, "dt"));
    return rounded_down(fmin(mw_surface_highest_frequency(surface) / 2, resolved));
}

static double pick_bandwidth(const mw_surface *surface, const mw_settings *settings) {
    (void)surface;
    const double centre = mw_settings_number(settings, "frequency");
    const double farthest = fmax(extreme_frequency(settings, 1) - centre, centre + extreme_frequency(settings, -1));
    return mw_rounded_up(fmax(centre / 2, farthest));
}

static double pick_rise(const mw_surface *surface, const mw_settings *settings) {
    if (mw_shape_of(settings) == MW_SINE) {
        return mw_rounded_up(periods_to_start / mw_settings_number(settings, "frequency"));
    }
    if (mw_settings_given(settings, "fall")) {
        return mw_rounded_up(mw_settings_number(settings, "fall") / falls_per_rise);
    }
    return mw_rounded_up(least_scale(surface, settings, (mw_waveform){.shape = MW_DOUBLE_EXPONENTIAL, .rise = 1}) /
                         MW_LIGHT_SPEED);
}

static double pick_fall(const mw_surface *surface, const mw_settings *settings) {
    (void)surface;
    return mw_rounded_up(falls_per_rise * mw_settings_number(settings, "rise"));
}

static double pick_step(const mw_surface *surface, const mw_settings *settings) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double frequency = fmin(highest_frequency(settings), mw_surface_highest_frequency(surface));
    const double resolved = mw_demand_of(&waveform, settings).step / MW_LIGHT_SPEED;
    const double step =
        frequency > 0 ? fmin(resolved, mw_order_gain(settings) / (MW_STEPS_PER_PERIOD * frequency)) : resolved;
    /* A stable step that is far shorter would make a march without end, so that is left to a warning. */
    const double stable = mw_stable_step(surface, settings);
    return stable < step && step < most_steps_for_stability * stable ? rounded_down(stable) : mw_rounded_up(step);
}

static double pick_cap(const mw_surface *surface, const mw_settings *settings) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double step = mw_step_length(settings);
    double passed = mw_steps_to_pass(surface, settings, MW_CLEAR_OF_BODY);
    double ringing = transits_to_ring * surface->diameter / step + 100;
    if (waveform.shape == MW_SINE) {
        ringing =
            (transits_to_settle * surface->diameter + periods_to_settle * 2 * MW_PI / waveform.wave_number) / step;
    } else if (waveform.shape == MW_DOUBLE_EXPONENTIAL) {
        passed -= fmax(mw_waveform_end(&waveform, MW_CLEAR_OF_BODY) / step - most_steps_of_a_fall, 0);
    }
    return mw_rounded_up(ceil(fmax(passed, 0) + fmin(ringing, most_picked_steps)));
}

mw_status mw_pick_timing(const mw_surface *surface, mw_settings *settings, mw_error *error) {
    static const struct {
        const char *name;
        double (*pick)(const mw_surface *, const mw_settings *);
    } picks[] = {{"width", pick_width},         {"frequency", pick_frequency},
                 {"bandwidth", pick_bandwidth}, {"rise", pick_rise},
                 {"fall", pick_fall},           {"dt", pick_step},
                 {"delay", mw_clear_delay},     {"steps", pick_cap}};
    const double rise = mw_settings_number(settings, "rise"), fall = mw_settings_number(settings, "fall");
    if (fall <= rise) {
        return MW_FAIL(error, MW_BAD_INPUT, "--fall must be longer than --rise, and they are %s and %s.",
                       mw_format_quantity(fall, "s").text, mw_format_quantity(rise, "s").text);
    }
    for (size_t i = 0; i < sizeof picks / sizeof *picks; i++) {
        if (!mw_settings_given(settings, picks[i].name) && mw_settings_applies(settings, picks[i].name)) {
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
