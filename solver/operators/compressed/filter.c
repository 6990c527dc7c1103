#include "operators/compressed/filter.h"

#include <complex.h>
#include <lapacke.h>
#include <stdlib.h>

#include "base/constants.h"

enum { MOST_TAPS = 2 * MW_LONGEST_HALF_LENGTH + 1, PHASES = 400, NODES = 64 };

/* A filter takes this share of the delay between two clusters, and the rest lets steps be done in blocks. */
static const double half_length_share = 0.6;

/* The width of the fade in radians a step, times the half length. A narrower one would ripple. */
static const double fade_width = 14;

/* How much an error outside the band counts, and one at zero frequency. */
static const double fade_weight = 1e-5, static_weight = 1e4;

int mw_half_length_for(int first_lag) {
    return (int)fmin(fmin(ceil(half_length_share * first_lag), first_lag - 1), MW_LONGEST_HALF_LENGTH);
}

double mw_filter_gain(const mw_compression *compression, int half_length, double phase) {
    const double top = compression->wave_number * compression->dt;
    const double faded = (phase - top) / fmin(fade_width / half_length, MW_PI - top);
    return faded <= 0 ? 1 : faded >= 1 ? 0 : pow(cos(faded * MW_PI / 2), 2);
}

/* The spectrum of h over that of the cubic B-spline. */
static double complex spline_to_interpolator(const mw_time_basis *basis, double phase) {
    double complex sum = 0;
    for (int piece = 0; piece < mw_piece_count(MW_MAGNETIC_FIELD, basis); piece++) {
        for (int node = 0; node < NODES; node++) {
            const int interval = node / 2; /* each has Gauss's two points */
            const double u = (interval + 0.5 + (node % 2 - 0.5) / sqrt(3)) * 2 / NODES;
            double value = 0;
            for (int power = basis->order; power >= 0; power--) {
                value = value * u + basis->pieces[MW_MAGNETIC_FIELD][piece][power];
            }
            sum += value * cexp(-I * phase * (piece - u)) / NODES;
        }
    }
    return phase > 0 ? sum * pow(phase / 2 / sin(phase / 2), 4) : sum;
}

/* Weighted least squares, by the normal equations. The phases crowd towards zero, so that a narrow band has enough. */
bool mw_design_filter(const mw_time_basis *basis, const mw_compression *compression, int half_length, float *taps) {
    const int count = 2 * half_length + 1;
    double moments[MOST_TAPS] = {0}, right[MOST_TAPS] = {0}, matrix[MOST_TAPS * MOST_TAPS];
    for (int i = 0; i <= PHASES; i++) {
        const double share = (double)i / PHASES, phase = MW_PI * share * share;
        const double gain = mw_filter_gain(compression, half_length, phase);
        const double weight = i == 0 ? static_weight : share * (gain == 1 ? 1 : fade_weight);
        const double complex wanted = gain > 0 ? gain * spline_to_interpolator(basis, phase) : 0;
        for (int tap = 0; tap < count; tap++) {
            moments[tap] += weight * cos(phase * tap);
            right[tap] += weight * creal(wanted * cexp(I * phase * (tap - half_length)));
        }
    }
    for (int i = 0; i < count * count; i++) {
        matrix[i] = moments[abs(i / count - i % count)];
    }
    const bool solved = LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', count, 1, matrix, count, right, count) == 0;
    for (int tap = 0; tap < count; tap++) {
        taps[tap] = (float)right[tap];
    }
    return solved;
}
