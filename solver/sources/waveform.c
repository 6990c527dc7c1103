#include "sources/waveform.h"

#include <math.h>

#include "base/constants.h"
#include "settings/setting.h"

static const double steps_per_width = 50, steps_per_period = 50, steps_per_rise = 6;

/* x exp(-x²) peaks at 1 over this. */
static const double derivative_scale = 2.3316439815971242;

mw_shape mw_shape_of(const mw_settings *settings) {
    return (mw_shape)mw_settings_choice(settings, "waveform");
}

/* expm1 keeps the digits when the two time constants are close. */
static double double_exponential(const mw_waveform *waveform, double time) {
    return -exp(-time / waveform->fall) * expm1(time / waveform->fall - time / waveform->rise);
}

mw_waveform mw_waveform_of(const mw_settings *settings, double metres) {
    const double seconds = metres / MW_LIGHT_SPEED;
    mw_waveform made = {.shape = mw_shape_of(settings),
                        .width = mw_settings_number(settings, "width") / metres,
                        .rise = mw_settings_number(settings, "rise") / seconds,
                        .fall = mw_settings_number(settings, "fall") / seconds,
                        .seconds = seconds,
                        .largest = 1};
    if (made.shape == MW_MODULATED || made.shape == MW_SINE) {
        made.wave_number = 2 * MW_PI * mw_settings_number(settings, "frequency") * seconds;
    }
    if (made.shape == MW_MODULATED) {
        made.width = mw_gaussian_bandwidth(0.5) / (MW_PI * mw_settings_number(settings, "bandwidth") * seconds);
    } else if (made.shape == MW_DOUBLE_EXPONENTIAL) {
        made.largest = double_exponential(&made, log(made.fall / made.rise) / (1 / made.rise - 1 / made.fall));
    } else if (made.shape == MW_SAMPLED) {
        size_t count = 0;
        made.samples.pairs = mw_settings_numbers(settings, "samples", &count);
        made.samples.count = count / 2;
        made.largest = count > 0 ? mw_samples_largest(&made.samples) : NAN;
    }
    return made;
}

static double bell(double x) {
    /* exp is slow to underflow. */
    return x * x > 708 ? 0 : exp(-x * x);
}

/* From 0 to 1, with two derivatives that vanish at both ends. */
static double ramp(double x) {
    return x <= 0 ? 0 : x >= 1 ? 1 : x * x * x * (10 + x * (6 * x - 15));
}

double mw_waveform_value(const mw_waveform *waveform, double time) {
    const double x = 4 / waveform->width * time;
    switch (waveform->shape) {
        case MW_GAUSSIAN:
            return bell(x);
        case MW_DERIVATIVE:
            return -derivative_scale * x * bell(x);
        case MW_MODULATED:
            return bell(x) * cos(waveform->wave_number * time);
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
    /* The derivative's factor in front of the bell stays under this wherever the bell is above rounding. */
    const double most_factor = waveform->shape == MW_DERIVATIVE ? 14 : 1;
    return waveform->width / 4 * sqrt(-log(fraction / most_factor));
}

double mw_waveform_start(const mw_waveform *waveform, double fraction) {
    if (waveform->shape == MW_SAMPLED) {
        return mw_sample_time(&waveform->samples, 0) / waveform->seconds;
    }
    return mw_waveform_starts_sharply(waveform) ? 0 : -half_length(waveform, fraction);
}

double mw_waveform_end(const mw_waveform *waveform, double fraction) {
    switch (waveform->shape) {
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

double mw_waveform_calm(const mw_waveform *waveform, double fraction) {
    return waveform->shape == MW_DOUBLE_EXPONENTIAL ? -waveform->rise * log(fraction * waveform->largest)
                                                    : mw_waveform_end(waveform, fraction);
}

bool mw_waveform_dies_out(const mw_waveform *waveform) {
    const mw_samples *samples = &waveform->samples;
    /* A file that was computed from a formula ends close to zero, and seldom on it. */
    return waveform->shape != MW_SINE &&
           (samples->count == 0 || fabs(mw_sample(samples, samples->count - 1)) < 1e-6 * waveform->largest);
}

mw_demand mw_waveform_demand(const mw_waveform *waveform) {
    /* The derivative's spectrum is down to 1% this much later than the Gaussian's. */
    const double sharper = waveform->shape == MW_DERIVATIVE ? 1.18 : 1;
    const double edge = sharper * mw_gaussian_bandwidth(0.01) / waveform->width;
    const double period = 2 * MW_PI / waveform->wave_number;
    switch (waveform->shape) {
        case MW_MODULATED:
            return (mw_demand){waveform->wave_number + edge,
                               fmin(period / steps_per_period, waveform->width / steps_per_width)};
        case MW_SINE:
            return (mw_demand){waveform->wave_number,
                               fmin(period / steps_per_period, waveform->rise / (2 * steps_per_rise))};
        case MW_DOUBLE_EXPONENTIAL:
            return (mw_demand){2 / waveform->rise, waveform->rise / steps_per_rise};
        case MW_SAMPLED: {
            /* A Gaussian bends by a fifth within six of its steps, and a sine within five. */
            const double bend = mw_samples_bend_time(&waveform->samples, waveform->largest / 5) / waveform->seconds;
            return (mw_demand){1 / bend, bend / 5};
        }
        default:
            return (mw_demand){edge, waveform->width / sharper / steps_per_width};
    }
}

double mw_waveform_content(const mw_waveform *waveform, double wave_number) {
    const double x = (wave_number - waveform->wave_number) * waveform->width / 8;
    switch (waveform->shape) {
        case MW_DERIVATIVE:
            return derivative_scale * x * bell(x);
        case MW_SINE:
            /* Its start holds the frequencies close by. */
            return bell((wave_number - waveform->wave_number) * waveform->rise / 4);
        case MW_DOUBLE_EXPONENTIAL:
            return 1 / hypot(1, wave_number * waveform->rise);
        case MW_SAMPLED:
            return mw_samples_content(&waveform->samples, wave_number / waveform->seconds) / waveform->largest;
        default:
            return bell(x);
    }
}

double mw_gaussian_bandwidth(double fraction) {
    return 8 * sqrt(-log(fraction));
}
