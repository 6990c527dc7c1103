#include "march/timing.h"

#include <stdio.h>

#include "base/constants.h"
#include "base/largest.h"
#include "base/report.h"
#include "base/setting.h"
#include "march/source.h"
#include "march/stencil.h"
#include "march/time_order.h"
#include "march/waveform.h"
#include "motwave/quantity.h"

static const double band_edge = 0.01;     /* of the spectrum's peak */
static const double clear_of_body = 1e-9; /* of the pulse's peak */
static const double steps_per_period = 50;
static const double most_picked_steps = 20000, transits_to_ring = 100;
static const double periods_to_start = 3, periods_to_settle = 10, transits_to_settle = 30;
static const double falls_per_rise = 15, most_steps_of_a_fall = 20000;
static const double most_steps_for_stability = 20; /* in place of one */

/* Three digits, so that what was picked can be typed in again. */
static double rounded_up(double value) {
    const double unit = value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 2);
    const double digits = ceil(value / unit - 1e-9);
    return unit < 1 ? digits / round(1 / unit) : digits * unit;
}

static double rounded_down(double value) {
    return -rounded_up(-value);
}

static double wave_number_of(double frequency) {
    return 2 * MW_PI * frequency / MW_LIGHT_SPEED;
}

static double width_reaching(double frequency, double fraction) {
    return mw_gaussian_bandwidth(fraction) / wave_number_of(frequency);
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

/* With the step in metres. A dipole radiates the second derivative of its moment, which has a wider band. */
static mw_demand demand_of(const mw_waveform *waveform, const mw_settings *settings) {
    const double sharper = mw_source_of(settings) != MW_PLANE_WAVE && waveform->wave_number == 0 ? 1.3 : 1;
    const mw_demand demand = mw_waveform_demand(waveform);
    return (mw_demand){sharper * demand.wave_number, mw_order_gain(settings) * demand.step / sharper};
}

/* The least time scale in metres that the mesh and a given step resolve, for the demand of a scale of 1 m. */
static double least_scale(const mw_surface *surface, const mw_settings *settings, mw_waveform unit) {
    const mw_demand demand = demand_of(&unit, settings);
    const double scale = demand.wave_number / wave_number_of(mw_surface_highest_frequency(surface));
    return mw_settings_given(settings, "dt")
               ? fmax(scale, MW_LIGHT_SPEED * mw_settings_number(settings, "dt") / demand.step)
               : scale;
}

static double pick_width(const mw_surface *surface, const mw_settings *settings) {
    double width = least_scale(surface, settings, (mw_waveform){.shape = mw_shape_of(settings), .width = 1});
    if (!mw_settings_given(settings, "dt") && highest_frequency(settings) > 0) {
        /* A pulse far shorter than the period would have to die down much further to give the same accuracy. */
        width = fmax(width, width_reaching(highest_frequency(settings), 0.8));
    }
    return rounded_up(width);
}

static double pick_frequency(const mw_surface *surface, const mw_settings *settings) {
    const double highest = highest_frequency(settings);
    if (highest > 0) {
        return mw_shape_of(settings) == MW_SINE ? highest : (highest - extreme_frequency(settings, -1)) / 2;
    }
    const double resolved = mw_order_gain(settings) / (steps_per_period * mw_settings_number(settings, "dt"));
    return rounded_down(fmin(mw_surface_highest_frequency(surface) / 2, resolved));
}

static double pick_bandwidth(const mw_surface *surface, const mw_settings *settings) {
    (void)surface;
    const double centre = mw_settings_number(settings, "frequency");
    const double farthest = fmax(extreme_frequency(settings, 1) - centre, centre + extreme_frequency(settings, -1));
    return rounded_up(fmax(centre / 2, farthest));
}

static double pick_rise(const mw_surface *surface, const mw_settings *settings) {
    if (mw_shape_of(settings) == MW_SINE) {
        return rounded_up(periods_to_start / mw_settings_number(settings, "frequency"));
    }
    if (mw_settings_given(settings, "fall")) {
        return rounded_up(mw_settings_number(settings, "fall") / falls_per_rise);
    }
    return rounded_up(least_scale(surface, settings, (mw_waveform){.shape = MW_DOUBLE_EXPONENTIAL, .rise = 1}) /
                      MW_LIGHT_SPEED);
}

static double pick_fall(const mw_surface *surface, const mw_settings *settings) {
    (void)surface;
    return rounded_up(falls_per_rise * mw_settings_number(settings, "rise"));
}

static double pick_step(const mw_surface *surface, const mw_settings *settings) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double frequency = fmin(highest_frequency(settings), mw_surface_highest_frequency(surface));
    const double resolved = demand_of(&waveform, settings).step / MW_LIGHT_SPEED;
    const double step =
        frequency > 0 ? fmin(resolved, mw_order_gain(settings) / (steps_per_period * frequency)) : resolved;
    /* A stable step that is far shorter would make a march without end, so that is left to a warning. */
    const double stable = mw_stable_step(surface, settings);
    return stable < step && step < most_steps_for_stability * stable ? rounded_down(stable) : rounded_up(step);
}

static double step_length(const mw_settings *settings) {
    return MW_LIGHT_SPEED * mw_settings_number(settings, "dt");
}

/* A plane wave must start clear of the body, and a dipole's moment must itself start from nothing. */
static double head_start(const mw_surface *surface, const mw_settings *settings) {
    return mw_source_of(settings) == MW_PLANE_WAVE ? mw_source_passage(surface, settings).first : 0;
}

static double clear_delay(const mw_surface *surface, const mw_settings *settings) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double start = mw_waveform_start(&waveform, clear_of_body), upstream = -head_start(surface, settings);
    if (mw_waveform_starts_sharply(&waveform)) {
        const double delay = MW_TAPS / 2.0 * step_length(settings) + upstream - start;
        return fabs(delay) < 1000 * step_length(settings) ? rounded_up(delay / MW_LIGHT_SPEED) : delay / MW_LIGHT_SPEED;
    }
    const double delay = (upstream - start) / MW_LIGHT_SPEED;
    return fabs(upstream) < -10 * start ? rounded_up(delay) : delay;
}

/* Until the field on all of the body is within `fraction` of what it settles on. */
static double steps_to_pass(const mw_surface *surface, const mw_settings *settings, double fraction) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double passed = MW_LIGHT_SPEED * mw_settings_number(settings, "delay") +
                          mw_source_passage(surface, settings).last + mw_waveform_end(&waveform, fraction);
    return fmax(passed / step_length(settings), 0);
}

static double pick_cap(const mw_surface *surface, const mw_settings *settings) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double step = step_length(settings);
    double passed = steps_to_pass(surface, settings, clear_of_body);
    double ringing = transits_to_ring * surface->diameter / step + 100;
    if (waveform.shape == MW_SINE) {
        ringing =
            (transits_to_settle * surface->diameter + periods_to_settle * 2 * MW_PI / waveform.wave_number) / step;
    } else if (waveform.shape == MW_DOUBLE_EXPONENTIAL) {
        passed -= fmax(mw_waveform_end(&waveform, clear_of_body) / step - most_steps_of_a_fall, 0);
    }
    return rounded_up(ceil(fmax(passed, 0) + fmin(ringing, most_picked_steps)));
}

mw_status mw_pick_timing(const mw_surface *surface, mw_settings *settings, mw_error *error) {
    static const struct {
        const char *name;
        double (*pick)(const mw_surface *, const mw_settings *);
    } picks[] = {{"width", pick_width},         {"frequency", pick_frequency},
                 {"bandwidth", pick_bandwidth}, {"rise", pick_rise},
                 {"fall", pick_fall},           {"dt", pick_step},
                 {"delay", clear_delay},        {"steps", pick_cap}};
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

typedef struct phrase {
    char text[128];
} phrase;

static phrase phrase_of(const char *before, double value, const char *unit, const char *after) {
    phrase made;
    (void)snprintf(made.text, sizeof made.text, "%s%s%s", before, mw_format_quantity(value, unit).text, after);
    return made;
}

static phrase name_of(const mw_waveform *waveform, const mw_settings *settings) {
    switch (waveform->shape) {
        case MW_MODULATED:
            return phrase_of("a pulse around ", mw_settings_number(settings, "frequency"), "Hz", "");
        case MW_SINE:
            return phrase_of("a sine of ", mw_settings_number(settings, "frequency"), "Hz", "");
        case MW_DOUBLE_EXPONENTIAL:
            return phrase_of("a rise of ", mw_settings_number(settings, "rise"), "s", "");
        case MW_SAMPLED:
            return (phrase){"the sampled waveform"};
        default:
            return phrase_of("a pulse ", waveform->width, "m", " wide");
    }
}

/* How to make the waveform `factor` times slower. */
static phrase slower(const mw_waveform *waveform, double factor) {
    switch (waveform->shape) {
        case MW_MODULATED:
            return (phrase){"a lower --frequency or --bandwidth"};
        case MW_SINE:
            return (phrase){"a lower --frequency"};
        case MW_DOUBLE_EXPONENTIAL:
            return phrase_of("--rise ", rounded_up(factor * waveform->rise / MW_LIGHT_SPEED), "s", " or more");
        case MW_SAMPLED:
            return (phrase){"smoother samples, with their times in the right unit"};
        default:
            return phrase_of("--width ", rounded_up(factor * waveform->width), "m", " or more");
    }
}

static void check_start(const mw_surface *surface, const mw_settings *settings, const mw_waveform *waveform,
                        const mw_progress *progress) {
    const double delay = MW_LIGHT_SPEED * mw_settings_number(settings, "delay");
    const double start = mw_waveform_start(waveform, 1e-4);
    const bool sharp = mw_waveform_starts_sharply(waveform);
    if (delay + head_start(surface, settings) + start < 0) {
        mw_warn(progress, "The %s at t = 0, so it starts with a jump. Use --delay %s or more.",
                mw_source_of(settings) == MW_PLANE_WAVE ? "pulse is already on the body" : "dipole is already on",
                mw_format_quantity(clear_delay(surface, settings), "s").text);
    }
    const double arrival = delay + mw_source_passage(surface, settings).first + (sharp ? start : 0);
    if (step_length(settings) * mw_settings_number(settings, "steps") < arrival) {
        mw_warn(progress, "The march ends before the pulse's %s reaches the body at %s. Give more --steps.",
                sharp ? "start" : "peak", mw_format_quantity(arrival / MW_LIGHT_SPEED, "s").text);
    }
    const double first = waveform->shape == MW_SAMPLED ? fabs(mw_sample(&waveform->samples, 0)) / waveform->largest : 0;
    if (first > 0.05) {
        mw_warn(progress,
                "The sampled waveform starts with a jump to %s of its peak, which no time step resolves. Add an "
                "earlier sample of zero.",
                mw_format_quantity(first, "").text);
    }
}

void mw_check_timing(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const mw_demand demand = demand_of(&waveform, settings);
    check_start(surface, settings, &waveform, progress);
    const double too_fast = demand.wave_number / wave_number_of(mw_surface_highest_frequency(surface));
    if (0.7 * too_fast > 1) {
        mw_warn(progress, "The mesh is too coarse for %s: its edges are about %s long. Use %s, or a finer mesh.",
                name_of(&waveform, settings).text, mw_format_quantity(surface->mesh_size, "m").text,
                slower(&waveform, too_fast).text);
    }
    if (step_length(settings) > 2 * demand.step) {
        mw_warn(progress, "The time step of %s is too coarse for %s. Use --dt %s or less.",
                mw_format_quantity(mw_settings_number(settings, "dt"), "s").text, name_of(&waveform, settings).text,
                mw_format_quantity(demand.step / MW_LIGHT_SPEED, "s").text);
    }
}

/* The frequency of a list that the waveform holds least of. Of a long list and long samples, only some are tried. */
static double weakest_frequency(const mw_waveform *waveform, size_t count, const double *frequencies, double *content) {
    const size_t stride = 1 + count * waveform->samples.count / 10000000;
    double weakest = 0;
    *content = INFINITY;
    for (size_t i = (count - 1) % stride; i < count; i += stride) {
        const double own = mw_waveform_content(waveform, wave_number_of(frequencies[i]));
        if (own < *content || (own == *content && frequencies[i] > weakest)) {
            *content = own;
            weakest = frequencies[i];
        }
    }
    return weakest;
}

static phrase how_to_reach(const mw_waveform *waveform, double frequency) {
    switch (waveform->shape) {
        case MW_GAUSSIAN:
            return phrase_of("--width ", width_reaching(frequency, band_edge), "m", " or less");
        case MW_DERIVATIVE:
            return phrase_of("a --width near ", width_reaching(frequency, exp(-0.5)), "m", "");
        case MW_MODULATED:
            return (phrase){"a nearer --frequency, or a larger --bandwidth"};
        case MW_SINE:
            return (phrase){"that --frequency, or a pulse in place of the sine"};
        default:
            return (phrase){"a waveform that holds this frequency"};
    }
}

static void check_list(const mw_surface *surface, const mw_settings *settings, const char *name, const char *result,
                       const mw_progress *progress) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    size_t count = 0;
    const double *frequencies = mw_settings_numbers(settings, name, &count);
    if (count == 0) {
        return;
    }
    const double highest = mw_largest((int)count, frequencies, 1);
    if (highest > 1.25 * mw_surface_highest_frequency(surface)) {
        mw_warn(progress, "The %s at %s is unreliable: the mesh resolves up to %s. Use a finer mesh.", result,
                mw_format_quantity(highest, "Hz").text,
                mw_format_quantity(mw_surface_highest_frequency(surface), "Hz").text);
    }
    double content = 0;
    const double weakest = weakest_frequency(&waveform, count, frequencies, &content);
    if (content < band_edge / 10) {
        mw_warn(progress, "The %s at %s is unreliable: it lies outside the pulse's band. Use %s.", result,
                mw_format_quantity(weakest, "Hz").text, how_to_reach(&waveform, weakest).text);
    } else if (mw_waveform_starts_sharply(&waveform) &&
               highest * mw_settings_number(settings, "dt") > 5 * mw_order_gain(settings) / steps_per_period) {
        /* Such a waveform holds frequencies far above those that it needs resolved. */
        mw_warn(progress, "The %s at %s is unreliable: the time step is too long for it. Use --dt %s or less.", result,
                mw_format_quantity(highest, "Hz").text,
                mw_format_quantity(mw_order_gain(settings) / (steps_per_period * highest), "s").text);
    }
    const double needed = ceil(steps_to_pass(surface, settings, 1e-4));
    /* A transform can continue an exponential, but not samples that it has not seen. */
    if (waveform.shape == MW_SAMPLED && mw_settings_number(settings, "steps") < needed) {
        mw_warn(progress,
                "The %s is unreliable: the march ends before the samples have settled. Use --steps %s or more.", result,
                mw_format_exact(rounded_up(needed)).text);
    }
}

void mw_check_frequencies(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    check_list(surface, settings, "rcs", "RCS", progress);
    check_list(surface, settings, "phasor", "phasor", progress);
}
