/* A curve through samples at uneven times. It is zero before the first, and keeps the value of the last. */
#ifndef MW_MARCH_SAMPLES_H
#define MW_MARCH_SAMPLES_H

#include <stddef.h>

typedef struct mw_samples {
    const double *pairs; /**< Of a time and a value, in the order of time. */
    size_t count;        /**< Of pairs: at least two. */
} mw_samples;

static inline double mw_sample_time(const mw_samples *samples, size_t index) {
    return samples->pairs[2 * index];
}

static inline double mw_sample(const mw_samples *samples, size_t index) {
    return samples->pairs[2 * index + 1];
}

/** Cubics with a continuous slope, which do not ring at a corner. */
double mw_samples_value(const mw_samples *samples, double time);

/** The largest magnitude. */
double mw_samples_largest(const mw_samples *samples);

/** The time from which all samples are within `tolerance` of the last. */
double mw_samples_settled(const mw_samples *samples, double tolerance);

/** How far the curve can be followed to both sides before it leaves its chord by `tolerance`. Less noise is ignored. */
double mw_samples_bend_time(const mw_samples *samples, double tolerance);

/** The magnitude of the spectrum, times the angular frequency or, if that is more, over the duration. */
double mw_samples_content(const mw_samples *samples, double angular_frequency);

#endif
