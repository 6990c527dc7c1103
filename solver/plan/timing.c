#include "plan/timing.h"

#include "base/constants.h"
#include "base/report.h"
#include "motwave/quantity.h"
#include "plan/scales.h"
#include "plan/time_order.h"
#include "spaces/spaces.h"

static const double most_picked_steps = 20000, transits_to_ring = 100, transits_to_settle_transforms = 400;
static const double periods_to_start = 3, periods_to_settle = 10, transits_to_settle = 30;
static const double falls_per_rise = 15, most_steps_of_a_fall = 20000;
static const double most_steps_for_stability = 20; /* in place of one */
static const double least_resonant_size = 0.02;    /* a wave number times the diameter */
static const double least_ringing_content = 0.03;  /* as mw_waveform_content gives it */

static double rounded_down(double value) {
    return -mw_rounded_up(-value);
}

/* The least time scale in metres that the mesh and a given step resolve, for the demand of a scale of 1 m. */
static double least_scale(const mw_surface *surface, const mw_settings *settings, mw_waveform unit) {
    const mw_demand demand = mw_demand_of(&unit, settings);
    const double scale = demand.wave_number / mw_wave_number_of(mw_surface_highest_frequency(surface));
    return mw_settings_given(settings, "dt")
               ? fmax(scale, MW_LIGHT_SPEED * mw_settings_number(settings, "dt") / demand.dt)
               : scale;
}

static double pick_width(mw_plan *plan) {
    const mw_surface *surface = plan->surface;
    const mw_settings *settings = plan->settings;
    double width = least_scale(surface, settings, (mw_waveform){.kind = mw_waveform_kind_of(settings), .width = 1});
    if (!mw_settings_given(settings, "dt") && mw_highest_result_frequency(settings) > 0) {
        /* A pulse far shorter than the period would have to die down much further to give the same accuracy. */
        width = fmax(width, mw_width_reaching(mw_highest_result_frequency(settings), 0.8));
    }
    return mw_rounded_up(width);
}

static double pick_frequency(mw_plan *plan) {
    const mw_surface *surface = plan->surface;
    const mw_settings *settings = plan->settings;
    const double highest = mw_highest_result_frequency(settings);
    if (highest > 0) {
        return mw_waveform_kind_of(settings) == MW_SINE ? highest
                                                        : (highest + mw_lowest_result_frequency(settings)) / 2;
    }
    const double resolved = mw_order_gain(settings) / (MW_STEPS_PER_PERIOD * mw_settings_number(settings, "dt"));
    return rounded_down(fmin(mw_surface_highest_frequency(surface) / 2, resolved));
}

static double pick_bandwidth(mw_plan *plan) {
    const mw_settings *settings = plan->settings;
    const double centre = mw_settings_number(settings, "frequency");
    const double farthest =
        fmax(mw_highest_result_frequency(settings) - centre, centre - mw_lowest_result_frequency(settings));
    return mw_rounded_up(fmax(centre / 2, farthest));
}

static double pick_rise(mw_plan *plan) {
    const mw_surface *surface = plan->surface;
    const mw_settings *settings = plan->settings;
    if (mw_waveform_kind_of(settings) == MW_SINE) {
        return mw_rounded_up(periods_to_start / mw_settings_number(settings, "frequency"));
    }
    if (mw_settings_given(settings, "fall")) {
        return mw_rounded_up(mw_settings_number(settings, "fall") / falls_per_rise);
    }
    return mw_rounded_up(least_scale(surface, settings, (mw_waveform){.kind = MW_DOUBLE_EXPONENTIAL, .rise = 1}) /
                         MW_LIGHT_SPEED);
}

static double pick_fall(mw_plan *plan) {
    const mw_settings *settings = plan->settings;
    return mw_rounded_up(falls_per_rise * mw_settings_number(settings, "rise"));
}

/* A step in metres, and what asks for it. */
typedef struct step_demand {
    double length;
    const char *purpose;
    double frequency; /* that ends the purpose, or 0 */
} step_demand;

static step_demand shorter(step_demand first, step_demand second) {
    return second.length < first.length ? second : first;
}

/* At order 2, a radian of 0.3 a step serves a mesh of ten edges to the wavelength. A finer mesh marks a small or a
 * resonant structure, which needs a step near half an edge. */
static double step_resolving(const mw_plan *plan, double wave_number) {
    const double usual_phase = 0.3, finest_phase = 0.08, edges_per_step = 0.5;
    const double hats = 2 * MW_PI / MW_STEPS_PER_PERIOD / wave_number;
    if (mw_settings_number(plan->settings, "time-order") == 1) {
        return hats;
    }
    const double half_edge = edges_per_step * mw_mean_edge_length(plan->surface) * plan->surface->diameter;
    /* A body that is this small against the wave has no resonance in reach. */
    const bool quasi_static = wave_number * plan->surface->diameter < least_resonant_size;
    return quasi_static ? mw_order_gain(plan->settings) * hats
                        : fmin(usual_phase / wave_number, fmax(half_edge, finest_phase / wave_number));
}

/* The highest wave number that a sharp front still rings the body's modes with, or 0. */
static double rung_wave_number(const mw_surface *surface, const mw_waveform *waveform) {
    const double highest = mw_wave_number_of(mw_surface_highest_frequency(surface));
    if (waveform->kind != MW_DOUBLE_EXPONENTIAL && waveform->kind != MW_SAMPLED) {
        return 0;
    }
    for (int level = 0; highest * exp2(-level / 4.0) * surface->diameter > 1; level++) {
        if (mw_waveform_content(waveform, highest * exp2(-level / 4.0)) > least_ringing_content) {
            return highest * exp2(-level / 4.0);
        }
    }
    return 0;
}

static double pick_step(mw_plan *plan) {
    const mw_waveform waveform = mw_waveform_of(plan->settings, 1);
    step_demand step = {mw_demand_of(&waveform, plan->settings).dt, "to follow the waveform", 0};
    const double frequency =
        fmin(mw_highest_result_frequency(plan->settings), mw_surface_highest_frequency(plan->surface));
    if (frequency > 0) {
        step = shorter(step, (step_demand){step_resolving(plan, mw_wave_number_of(frequency)),
                                           "to resolve the results at ", frequency});
    }
    const double rung = rung_wave_number(plan->surface, &waveform);
    if (rung > 0) {
        step = shorter(step, (step_demand){step_resolving(plan, rung),
                                           "to resolve the modes that the waveform's front rings, up to ",
                                           rung / mw_wave_number_of(1)});
    }
    /* A stable step that is far shorter would make a march without end, so that is left to a warning. */
    const double stable = mw_stable_step(plan), resolving = step.length / MW_LIGHT_SPEED;
    const bool limited = stable < resolving && resolving < most_steps_for_stability * stable;
    const double seconds = limited ? rounded_down(stable) : mw_rounded_up(resolving);
    mw_say(&plan->reasons, "Picked `dt=%s`, %s%s.", mw_format_quantity(seconds, "s").text,
           limited ? "the longest at which this order is stable" : step.purpose,
           !limited && step.frequency > 0 ? mw_format_quantity(step.frequency, "Hz").text : "");
    return seconds;
}

static double pick_delay(mw_plan *plan) {
    return mw_clear_delay(plan->surface, plan->settings);
}

static double cap_after(const mw_plan *plan, double transits) {
    const mw_surface *surface = plan->surface;
    const mw_settings *settings = plan->settings;
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double dt = mw_step_length(settings);
    double passed = mw_steps_to_pass(surface, settings, MW_CLEAR_OF_BODY);
    double ringing = transits * surface->diameter / dt + 100;
    if (waveform.kind == MW_SINE) {
        ringing = (transits_to_settle * surface->diameter + periods_to_settle * 2 * MW_PI / waveform.wave_number) / dt;
    } else if (waveform.kind == MW_DOUBLE_EXPONENTIAL) {
        passed -= fmax(mw_waveform_end(&waveform, MW_CLEAR_OF_BODY) / dt - most_steps_of_a_fall, 0);
    }
    return mw_rounded_up(ceil(fmax(passed, 0) + fmin(ringing, most_picked_steps)));
}

static bool asks_for_time_series(const mw_settings *settings) {
    size_t probes = 0, points = 0;
    (void)mw_settings_numbers(settings, "probe", &probes);
    (void)mw_settings_numbers(settings, "field-point", &points);
    return probes + points > 0 || mw_settings_number(settings, "far-field-time") == 1 ||
           mw_settings_number(settings, "every") > 0;
}

/* Transforms mostly settle long before their cap, and are wrong if they do not. A time series is only cut short. */
static double pick_cap(mw_plan *plan) {
    const bool transforms = mw_highest_result_frequency(plan->settings) > 0;
    if (!transforms || asks_for_time_series(plan->settings)) {
        plan->problem.duration.steps_in_time = (long)fmin(cap_after(plan, transits_to_ring), 1e18);
    }
    return cap_after(plan, transforms ? transits_to_settle_transforms : transits_to_ring);
}

mw_status mw_pick_timing(mw_plan *plan, mw_error *error) {
    mw_settings *settings = plan->settings;
    static const struct {
        const char *name;
        double (*pick)(mw_plan *);
    } picks[] = {{"width", pick_width},         {"frequency", pick_frequency},
                 {"bandwidth", pick_bandwidth}, {"rise", pick_rise},
                 {"fall", pick_fall},           {"dt", pick_step},
                 {"delay", pick_delay},         {"steps", pick_cap}};
    const double rise = mw_settings_number(settings, "rise"), fall = mw_settings_number(settings, "fall");
    if (fall <= rise) {
        return MW_FAIL(error, MW_BAD_INPUT, "`fall` must be longer than `rise`, and they are %s and %s.",
                       mw_format_quantity(fall, "s").text, mw_format_quantity(rise, "s").text);
    }
    for (size_t i = 0; i < sizeof picks / sizeof *picks; i++) {
        if (!mw_settings_given(settings, picks[i].name) && mw_settings_applies(settings, picks[i].name)) {
            const double value = picks[i].pick(plan);
            if (mw_settings_set_number(settings, picks[i].name, value, NULL) != MW_OK) {
                return MW_FAIL(error, MW_BAD_INPUT,
                               "These settings would need `%s=%s`, which is out of range. Check their units, and the "
                               "mesh's `units`.",
                               picks[i].name, mw_format_quantity(value, "").text);
            }
        }
    }
    return MW_OK;
}
