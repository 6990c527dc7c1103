/* Warnings where the waveform, the mesh, the time step and the frequencies do not suit each other. */
#include <stdio.h>

#include "base/constants.h"
#include "base/largest.h"
#include "base/report.h"
#include "motwave/quantity.h"
#include "plan/scales.h"
#include "plan/source_settings.h"
#include "plan/time_order.h"
#include "plan/timing.h"

typedef struct phrase {
    char text[128];
} phrase;

static phrase phrase_of(const char *before, double value, const char *unit, const char *after) {
    phrase made;
    (void)snprintf(made.text, sizeof made.text, "%s%s%s", before, mw_format_quantity(value, unit).text, after);
    return made;
}

static phrase name_of(const mw_waveform *waveform, const mw_settings *settings) {
    switch (waveform->kind) {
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
    switch (waveform->kind) {
        case MW_MODULATED:
            return (phrase){"a lower `frequency` or `bandwidth`"};
        case MW_SINE:
            return (phrase){"a lower `frequency`"};
        case MW_DOUBLE_EXPONENTIAL:
            return phrase_of("`rise=", mw_rounded_up(factor * waveform->rise / MW_LIGHT_SPEED), "s", "` or more");
        case MW_SAMPLED:
            return (phrase){"smoother samples, with their times in the right unit"};
        default:
            return phrase_of("`width=", mw_rounded_up(factor * waveform->width), "m", "` or more");
    }
}

static void check_start(const mw_surface *surface, const mw_settings *settings, const mw_waveform *waveform,
                        const mw_progress *progress) {
    const double delay = MW_LIGHT_SPEED * mw_settings_number(settings, "delay");
    const double start = mw_waveform_start(waveform, 1e-4);
    const bool sharp = mw_waveform_starts_sharply(waveform);
    if (delay + mw_head_start(surface, settings) + start < 0) {
        mw_warn(progress, "The %s at t = 0, so it starts with a jump. Use `delay=%s` or more.",
                mw_source_kind_of(settings) == MW_PLANE_WAVE ? "pulse is already on the body" : "dipole is already on",
                mw_format_quantity(mw_clear_delay(surface, settings), "s").text);
    }
    const double arrival = delay + mw_source_passage(surface, settings).first + (sharp ? start : 0);
    if (mw_step_length(settings) * mw_settings_number(settings, "steps") < arrival) {
        mw_warn(progress, "The march ends before the pulse's %s reaches the body at %s. Give more `steps`.",
                sharp ? "start" : "peak", mw_format_quantity(arrival / MW_LIGHT_SPEED, "s").text);
    }
    const double first = waveform->kind == MW_SAMPLED ? fabs(mw_sample(&waveform->samples, 0)) / waveform->largest : 0;
    if (first > 0.05) {
        mw_warn(progress,
                "The sampled waveform starts with a jump to %s of its peak, which no time step resolves. Add an "
                "earlier sample of zero.",
                mw_format_quantity(first, "").text);
    }
}

void mw_check_timing(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const mw_demand demand = mw_demand_of(&waveform, settings);
    check_start(surface, settings, &waveform, progress);
    const double too_fast = demand.wave_number / mw_wave_number_of(mw_surface_highest_frequency(surface));
    if (0.7 * too_fast > 1) {
        mw_warn(progress, "The mesh is too coarse for %s: its edges are about %s long. Use %s, or a finer mesh.",
                name_of(&waveform, settings).text, mw_format_quantity(surface->mesh_size, "m").text,
                slower(&waveform, too_fast).text);
    }
    if (mw_step_length(settings) > 2 * demand.dt) {
        mw_warn(progress, "The time step of %s is too coarse for %s. Use `dt=%s` or less.",
                mw_format_quantity(mw_settings_number(settings, "dt"), "s").text, name_of(&waveform, settings).text,
                mw_format_quantity(demand.dt / MW_LIGHT_SPEED, "s").text);
    }
}

/* The frequency of a list that the waveform holds least of. Of a long list and long samples, only some are tried. */
static double weakest_frequency(const mw_waveform *waveform, size_t count, const double *frequencies, double *content) {
    const size_t stride = 1 + count * waveform->samples.count / 10000000;
    double weakest = 0;
    *content = INFINITY;
    for (size_t i = (count - 1) % stride; i < count; i += stride) {
        const double own = mw_waveform_content(waveform, mw_wave_number_of(frequencies[i]));
        if (own < *content || (own == *content && frequencies[i] > weakest)) {
            *content = own;
            weakest = frequencies[i];
        }
    }
    return weakest;
}

static phrase how_to_reach(const mw_waveform *waveform, double frequency) {
    switch (waveform->kind) {
        case MW_GAUSSIAN:
            return phrase_of("`width=", mw_width_reaching(frequency, MW_BAND_EDGE), "m", "` or less");
        case MW_DERIVATIVE:
            return phrase_of("a `width` near ", mw_width_reaching(frequency, exp(-0.5)), "m", "");
        case MW_MODULATED:
            return (phrase){"a nearer `frequency`, or a larger `bandwidth`"};
        case MW_SINE:
            return (phrase){"that `frequency`, or a pulse in place of the sine"};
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
        mw_warn(progress,
                "The %s at %s is unreliable: the mesh resolves up to %s. Use a finer mesh, as `longest-edge=%s` gives.",
                result, mw_format_quantity(highest, "Hz").text,
                mw_format_quantity(mw_surface_highest_frequency(surface), "Hz").text,
                mw_format_quantity(MW_LIGHT_SPEED / (8 * highest), "m").text);
    }
    double content = 0;
    const double weakest = weakest_frequency(&waveform, count, frequencies, &content);
    if (content < MW_BAND_EDGE / 10) {
        mw_warn(progress, "The %s at %s is unreliable: it lies outside the pulse's band. Use %s.", result,
                mw_format_quantity(weakest, "Hz").text, how_to_reach(&waveform, weakest).text);
    } else if (mw_waveform_starts_sharply(&waveform) &&
               highest * mw_settings_number(settings, "dt") > 5 * mw_order_gain(settings) / MW_STEPS_PER_PERIOD) {
        /* Such a waveform holds frequencies far above those that it needs resolved. */
        mw_warn(progress, "The %s at %s is unreliable: the time step is too long for it. Use `dt=%s` or less.", result,
                mw_format_quantity(highest, "Hz").text,
                mw_format_quantity(mw_order_gain(settings) / (MW_STEPS_PER_PERIOD * highest), "s").text);
    }
    const double needed = ceil(mw_steps_to_pass(surface, settings, 1e-4));
    /* A transform can continue an exponential, but not samples that it has not seen. */
    if (waveform.kind == MW_SAMPLED && mw_settings_number(settings, "steps") < needed) {
        mw_warn(progress,
                "The %s is unreliable: the march ends before the samples have settled. Use `steps=%s` or more.", result,
                mw_format_exact(mw_rounded_up(needed)).text);
    }
}

void mw_check_frequencies(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress) {
    check_list(surface, settings, "rcs", "RCS", progress);
    check_list(surface, settings, "phasor", "phasor", progress);
}
