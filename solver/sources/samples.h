/* A curve through samples at uneven times. It is zero before the first, and keeps the value of the last. */
#ifndef MW_SOURCES_SAMPLES_H
#define MW_SOURCES_SAMPLES_H

#include <stddef.h>

typedef struct mw_samples {
    const double *pairs; /**< A time and a value for each sample, in the order of time. */
    size_t count;        /**< The number of samples: at least two. */
} mw_samples;

static inline double mw_sample_time(const mw_samples *samples, size_t index) {
    return samples->pairs[2 * index];
}

static inline double mw_sample(const mw_samples *samples, size_t index) {
    return samples->pairs[2 * index + 1];
}

/** Cubic Hermite interpolation, with slopes that are limited so that it does not overshoot at a corner. */
double mw_samples_value(const mw_samples *samples, double time);

/** The largest magnitude. */
double mw_samples_largest(const mw_samples *samples);

/** The time from which all samples are within `tolerance` of the last. */
double mw_samples_settled(const mw_samples *samples, double tolerance);

/** The shortest time h for which the mean of f(t - h) and f(t + h) differs from some sample f(t) by `tolerance`. */
double mw_samples_bend_time(const mw_samples *samples, double tolerance);

/** |F(ω)| max(ω, 1 / duration), where F is the Fourier transform. It has the unit of the samples. */
double mw_samples_content(const mw_samples *samples, double angular_frequency);

#endif
