#include "sources/stencil.h"

#include <math.h>

/* The first terms of a Taylor series in the lag. */
typedef struct series {
    double value, slope, curve;
} series;

static series times(series a, series b) {
    return (series){a.value * b.value, a.value * b.slope + a.slope * b.value,
                    a.value * b.curve + a.slope * b.slope + a.curve * b.value};
}

mw_stencil mw_stencil_at(double lag, double dt) {
    static const double scales[MW_TAPS] = {-1.0 / 5040, 1.0 / 720, -1.0 / 240, 1.0 / 144,
                                           -1.0 / 144,  1.0 / 240, -1.0 / 720, 1.0 / 5040};
    const double rate = 1 / dt, steps = fmax(-1e15, fmin(1e15, lag * rate));
    const double first = floor(steps) + 1 - MW_TAPS / 2.0;
    mw_stencil stencil = {.first_lag = (long)first};
    series before[MW_TAPS] = {{1, 0, 0}}, after = {1, 0, 0};
    for (int tap = 1; tap < MW_TAPS; tap++) {
        before[tap] = times(before[tap - 1], (series){steps - (first + tap - 1), rate, 0});
    }
    for (int tap = MW_TAPS - 1; tap >= 0; tap--) {
        const series weight = times(before[tap], after);
        stencil.weights[0][tap] = scales[tap] * weight.value;
        stencil.weights[1][tap] = -scales[tap] * weight.slope;
        stencil.weights[2][tap] = 2 * scales[tap] * weight.curve;
        after = times(after, (series){steps - (first + tap), rate, 0});
    }
    return stencil;
}
