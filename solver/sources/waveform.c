#include "sources/waveform.h"

#include <math.h>

#include "base/constants.h"

static const double steps_per_width = 50, steps_per_period = 50, steps_per_rise = 6;

/* √(2e), which scales x exp(-x²) to a peak of 1. */
static const double derivative_scale = 2.3316439815971242;

/* expm1 keeps the digits when the two time constants are close. */
static double double_exponential(const mw_waveform *waveform, double time) {
    return -exp(-time / waveform->fall) * expm1(time / waveform->fall - time / waveform->rise);
}

double mw_double_exponential_peak(const mw_waveform *waveform) {
    return double_exponential(waveform,
                              log(waveform->fall / waveform->rise) / (1 / waveform->rise - 1 / waveform->fall));
}

static double gaussian(double x) {
    /* exp is slow to underflow. */
    return x * x > 708 ? 0 : exp(-x * x);
}

/* From 0 to 1, with two derivatives that vanish at both ends. */
static double ramp(double x) {
    return x <= 0 ? 0 : x >= 1 ? 1 : x * x * x * (10 + x * (6 * x - 15));
}

double mw_waveform_value(const mw_waveform *waveform, double time) {
    const double x = 4 / waveform->width * time;
    switch (waveform->kind) {
        case MW_GAUSSIAN:
            return gaussian(x);
        case MW_DERIVATIVE:
            return -derivative_scale * x * gaussian(x);
        case MW_MODULATED:
            return gaussian(x) * cos(waveform->wave_number * time);
        case MW_SINE:
            return ramp(time / waveform->rise) * sin(waveform->wave_number * time);
        case MW_DOUBLE_EXPONENTIAL:
            return time <= 0 || time > 700 * waveform->fall ? 0
                                                            : double_exponential(waveform, time) / waveform->largest;
        default:
            return mw_samples_value(&waveform->samples, time * waveform->seconds) / waveform->largest;
    }
}

static double half_length(const mw_waveform *waveform, double fraction) {
    /* A bound on the derivative's factor √(2e) x, for all x at which exp(-x²) is above rounding. */
    const double most_factor = waveform->kind == MW_DERIVATIVE ? 14 : 1;
    return waveform->width / 4 * sqrt(-log(fraction / most_factor));
}

double mw_waveform_start(const mw_waveform *waveform, double fraction) {
    if (waveform->kind == MW_SAMPLED) {
        return mw_sample_time(&waveform->samples, 0) / waveform->seconds;
    }
    return mw_waveform_starts_sharply(waveform) ? 0 : -half_length(waveform, fraction);
}

double mw_waveform_end(const mw_waveform *waveform, double fraction) {
    switch (waveform->kind) {
        case MW_SINE:
            return waveform->rise;
        case MW_DOUBLE_EXPONENTIAL:
            return -waveform->fall * log(fraction * waveform->largest);
        case MW_SAMPLED:
            return mw_samples_settled(&waveform->samples, fraction * waveform->largest) / waveform->seconds;
        default:
            return half_length(waveform, fraction);
    }
}

double mw_waveform_transient_end(const mw_waveform *waveform, double fraction) {
    return waveform->kind == MW_DOUBLE_EXPONENTIAL ? -waveform->rise * log(fraction * waveform->largest)
                                                   : mw_waveform_end(waveform, fraction);
}

bool mw_waveform_dies_out(const mw_waveform *waveform) {
    const mw_samples *samples = &waveform->samples;
    /* A file that was computed from a formula ends close to zero, and seldom on it. */
    return waveform->kind != MW_SINE &&
           (samples->count == 0 || fabs(mw_sample(samples, samples->count - 1)) < 1e-6 * waveform->largest);
}

mw_demand mw_waveform_demand(const mw_waveform *waveform) {
    /* The derivative's spectrum falls to 1% at this multiple of the frequency at which the Gaussian's does. */
    const double sharper = waveform->kind == MW_DERIVATIVE ? 1.18 : 1;
    const double edge = sharper * mw_gaussian_bandwidth(0.01) / waveform->width;
    const double period = 2 * MW_PI / waveform->wave_number;
    switch (waveform->kind) {
        case MW_MODULATED:
            return (mw_demand){waveform->wave_number + edge,
                               fmin(period / steps_per_period, waveform->width / steps_per_width)};
        case MW_SINE:
            return (mw_demand){waveform->wave_number,
                               fmin(period / steps_per_period, waveform->rise / (2 * steps_per_rise))};
        case MW_DOUBLE_EXPONENTIAL:
            return (mw_demand){2 / waveform->rise, waveform->rise / steps_per_rise};
        case MW_SAMPLED: {
            /* A Gaussian leaves its chord by a fifth of its peak within six of the steps picked above, a sine within
             * five. */
            const double bend = mw_samples_bend_time(&waveform->samples, waveform->largest / 5) / waveform->seconds;
            return (mw_demand){1 / bend, bend / 5};
        }
        default:
            return (mw_demand){edge, waveform->width / sharper / steps_per_width};
    }
}

double mw_waveform_content(const mw_waveform *waveform, double wave_number) {
    const double x = (wave_number - waveform->wave_number) * waveform->width / 8;
    switch (waveform->kind) {
        case MW_DERIVATIVE:
            return derivative_scale * x * gaussian(x);
        case MW_SINE:
            /* The ramp that switches it on broadens its spectral line. */
            return gaussian((wave_number - waveform->wave_number) * waveform->rise / 4);
        case MW_DOUBLE_EXPONENTIAL:
            return 1 / hypot(1, wave_number * waveform->rise);
        case MW_SAMPLED:
            return mw_samples_content(&waveform->samples, wave_number / waveform->seconds) / waveform->largest;
        default:
            return gaussian(x);
    }
}

double mw_gaussian_bandwidth(double fraction) {
    return 8 * sqrt(-log(fraction));
}
