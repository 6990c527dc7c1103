#include "operators/banded/history.h"

#include <string.h>

#include "base/largest.h"

/* Singles end near 1e38, and the bands and their sums need some of that range. */
static const double headroom = 0x1p40;

static double unit_for(double largest) {
    return ldexp(1, ilogb(fmin(fmax(largest, 0x1p-1000), 0x1p1000)));
}

mw_history mw_history_start(mw_arena *arena, const mw_bands *bands, int width, bool single) {
    const size_t size = (size_t)bands->column_count * bands->window * width + MW_TILE; /* a kernel may read on */
    return (mw_history){.bands = bands,
                        .width = width,
                        .now = bands->lag_count,
                        .doubles = single ? NULL : MW_NEW(arena, double, size),
                        .singles = single ? MW_NEW(arena, float, size) : NULL,
                        .unit = unit_for(0)};
}

/* Moves the steps that still count to the start of the window, in the unit that suits them and `coming`. */
static void shift_singles(mw_history *history, double coming) {
    const mw_bands *bands = history->bands;
    const size_t width = history->width, window = bands->window * width, size = bands->column_count * window;
    const size_t oldest = (history->now - bands->lag_count) * width, count = bands->lag_count * width;
    float largest = 0;
    for (size_t column = 0; column < size; column += window) {
        float *kept = history->singles + column;
        memmove(kept, kept + oldest, count * sizeof *kept);
#pragma omp simd reduction(max : largest)
        for (size_t i = 0; i < count; i++) {
            largest = fabsf(kept[i]) > largest ? fabsf(kept[i]) : largest;
        }
    }
    history->now = bands->lag_count;
    const double unit = unit_for(fmax(largest * history->unit, coming));
    const double factor = largest > 0 ? history->unit / unit : 0;
    if (factor < 0x1p-10 || factor > 0x1p10) {
        for (size_t column = 0; column < size; column += window) {
            for (float *kept = history->singles + column; kept < history->singles + column + count; kept++) {
                *kept = (float)(factor * *kept);
            }
        }
        history->unit = unit;
    }
}

static void record_singles(mw_history *history, const double *inputs, size_t stride) {
    const mw_bands *bands = history->bands;
    const size_t width = history->width;
    const double coming = mw_largest(bands->column_count * history->width, inputs, (int)(stride / width));
    if (history->now == bands->window || coming > headroom * history->unit ||
        (coming > 0 && coming * headroom < history->unit)) {
        shift_singles(history, coming);
    }
    const double per_unit = 1 / history->unit;
    for (size_t column = 0; column < (size_t)bands->column_count; column++) {
        float *step = history->singles + (column * bands->window + history->now) * width;
        for (size_t wave = 0; wave < width; wave++) {
            step[wave] = (float)(per_unit * inputs[column * stride + wave]);
        }
    }
}

static void record_doubles(mw_history *history, const double *inputs, size_t stride) {
    const mw_bands *bands = history->bands;
    const bool full = history->now == bands->window;
    history->now = full ? bands->lag_count : history->now;
    for (size_t column = 0; column < (size_t)bands->column_count; column++) {
        double *window = history->doubles + column * bands->window;
        if (full) {
            memmove(window, window + bands->window - bands->lag_count, bands->lag_count * sizeof *window);
        }
        window[history->now] = inputs[column * stride];
    }
}

void mw_history_record(mw_history *history, const double *inputs, size_t stride) {
    (history->singles != NULL ? record_singles : record_doubles)(history, inputs, stride);
    history->now++;
}
