#include "plan/scales.h"

#include "base/constants.h"
#include "plan/time_order.h"
#include "sources/stencil.h"

double mw_rounded_up(double value) {
    const double unit = value == 0 ? 1 : pow(10, floor(log10(fabs(value))) - 2);
    const double digits = ceil(value / unit - 1e-9);
    return unit < 1 ? digits / round(1 / unit) : digits * unit;
}

double mw_wave_number_of(double frequency) {
    return 2 * MW_PI * frequency / MW_LIGHT_SPEED;
}

double mw_width_reaching(double frequency, double fraction) {
    return mw_gaussian_bandwidth(fraction) / mw_wave_number_of(frequency);
}

mw_demand mw_demand_of(const mw_waveform *waveform, const mw_settings *settings) {
    const double sharper = mw_source_kind_of(settings) != MW_PLANE_WAVE && waveform->wave_number == 0 ? 1.3 : 1;
    const mw_demand demand = mw_waveform_demand(waveform);
    return (mw_demand){sharper * demand.wave_number, mw_order_gain(settings) * demand.dt / sharper};
}

double mw_step_length(const mw_settings *settings) {
    return MW_LIGHT_SPEED * mw_settings_number(settings, "dt");
}

double mw_head_start(const mw_surface *surface, const mw_settings *settings) {
    return mw_source_kind_of(settings) == MW_PLANE_WAVE ? mw_source_passage(surface, settings).first : 0;
}

double mw_clear_delay(const mw_surface *surface, const mw_settings *settings) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double start = mw_waveform_start(&waveform, MW_CLEAR_OF_BODY), upstream = -mw_head_start(surface, settings);
    if (mw_waveform_starts_sharply(&waveform)) {
        const double delay = MW_TAPS / 2.0 * mw_step_length(settings) + upstream - start;
        return fabs(delay) < 1000 * mw_step_length(settings) ? mw_rounded_up(delay / MW_LIGHT_SPEED)
                                                             : delay / MW_LIGHT_SPEED;
    }
    const double delay = (upstream - start) / MW_LIGHT_SPEED;
    return fabs(upstream) < -10 * start ? mw_rounded_up(delay) : delay;
}

double mw_steps_to_pass(const mw_surface *surface, const mw_settings *settings, double fraction) {
    const mw_waveform waveform = mw_waveform_of(settings, 1);
    const double passed = MW_LIGHT_SPEED * mw_settings_number(settings, "delay") +
                          mw_source_passage(surface, settings).last + mw_waveform_end(&waveform, fraction);
    return fmax(passed / mw_step_length(settings), 0);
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

double mw_highest_result_frequency(const mw_settings *settings) {
    return fmax(extreme_frequency(settings, 1), 0);
}

double mw_lowest_result_frequency(const mw_settings *settings) {
    return -extreme_frequency(settings, -1);
}
