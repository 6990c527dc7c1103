#include "sources/samples.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>

#include "base/largest.h"

static double gap_after(const mw_samples *samples, size_t index) {
    return mw_sample_time(samples, index + 1) - mw_sample_time(samples, index);
}

static double secant_after(const mw_samples *samples, size_t index) {
    return (mw_sample(samples, index + 1) - mw_sample(samples, index)) / gap_after(samples, index);
}

static double duration(const mw_samples *samples) {
    return mw_sample_time(samples, samples->count - 1) - mw_sample_time(samples, 0);
}

/* Half the second derivative. */
static double curvature(const mw_samples *samples, size_t index) {
    if (index == 0 || index + 1 == samples->count) {
        return 0;
    }
    return (secant_after(samples, index) - secant_after(samples, index - 1)) /
           (gap_after(samples, index) + gap_after(samples, index - 1));
}

/* The slope of the parabola through three samples, limited so that the cubic does not overshoot. The limit is relaxed
 * at a smooth peak, where three samples in a row curve the same way, so that it is not flattened. */
static double slope(const mw_samples *samples, size_t index) {
    if (index == 0 || index + 1 == samples->count) {
        return secant_after(samples, index == 0 ? 0 : index - 1);
    }
    const double before = secant_after(samples, index - 1), after = secant_after(samples, index);
    const double gaps[2] = {gap_after(samples, index - 1), gap_after(samples, index)};
    const double own = curvature(samples, index), sign = copysign(1, own), shorter = fmin(gaps[0], gaps[1]);
    const double rounded =
        fmax(0, fmin(fabs(own), fmin(sign * curvature(samples, index - 1), sign * curvature(samples, index + 1))));
    const double monotone = before * after > 0 ? 3 * fmin(fabs(before), fabs(after)) : 0;
    const double most = monotone + 1.5 * rounded * shorter * shorter / fmax(gaps[0], gaps[1]);
    return fmax(-most, fmin(most, before + own * gaps[0]));
}

double mw_samples_value(const mw_samples *samples, double time) {
    size_t low = 0, high = samples->count - 1;
    if (time < mw_sample_time(samples, low)) {
        return 0;
    }
    if (time >= mw_sample_time(samples, high)) {
        return mw_sample(samples, high);
    }
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(mw_sample_time(samples, middle) <= time ? &low : &high) = middle;
    }
    const double since = time - mw_sample_time(samples, low), u = since / gap_after(samples, low);
    const double secant = secant_after(samples, low);
    const double deviation = (1 - u) * (slope(samples, low) - secant) - u * (slope(samples, high) - secant);
    return mw_sample(samples, low) + since * (secant + (1 - u) * deviation);
}

double mw_samples_largest(const mw_samples *samples) {
    return mw_largest((int)samples->count, samples->pairs + 1, 2);
}

double mw_samples_settled(const mw_samples *samples, double tolerance) {
    size_t first = samples->count - 1;
    while (first > 0 && fabs(mw_sample(samples, first - 1) - mw_sample(samples, samples->count - 1)) <= tolerance) {
        first--;
    }
    return mw_sample_time(samples, first);
}

static bool bends_within(const mw_samples *samples, double reach, double tolerance) {
    for (size_t i = 0; i < samples->count; i++) {
        const double time = mw_sample_time(samples, i);
        /* No time step could resolve a jump at the first sample, so that jump is ignored. */
        const double before = mw_samples_value(samples, fmax(time - reach, mw_sample_time(samples, 0)));
        if (fabs((before + mw_samples_value(samples, time + reach)) / 2 - mw_sample(samples, i)) > tolerance) {
            return true;
        }
    }
    return false;
}

double mw_samples_bend_time(const mw_samples *samples, double tolerance) {
    double straight = INFINITY;
    for (size_t i = 0; i + 1 < samples->count; i++) {
        straight = fmin(straight, gap_after(samples, i) / 16);
    }
    straight = fmax(straight, 1e-15 * duration(samples));
    /* The search goes from short times to long ones, because a periodic curve returns to its chord after a period. */
    while (4 * straight < duration(samples) && !bends_within(samples, 2 * straight, tolerance)) {
        straight *= 2;
    }
    for (int halving = 1; halving <= 4; halving++) {
        const double longer = straight * exp2(ldexp(1, -halving));
        straight = bends_within(samples, longer, tolerance) ? straight : longer;
    }
    return straight;
}

double mw_samples_content(const mw_samples *samples, double angular_frequency) {
    /* The transform of the slope, with straight lines between the samples. */
    double complex sum = mw_sample(samples, 0);
    for (size_t i = 0; i + 1 < samples->count; i++) {
        const double half = angular_frequency * gap_after(samples, i) / 2;
        const double phase = angular_frequency * (mw_sample_time(samples, i) - mw_sample_time(samples, 0)) + half;
        sum += (mw_sample(samples, i + 1) - mw_sample(samples, i)) * sin(half) / half * cexp(-I * phase);
    }
    return cabs(sum) * fmax(1, 1 / (angular_frequency * duration(samples)));
}
