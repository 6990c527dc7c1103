/* The recent inputs of one operator. */
#ifndef MW_OPERATORS_HISTORY_H
#define MW_OPERATORS_HISTORY_H

#include "operators/banded/bands.h"

/** By column, step of the bands' window and wave, in one of two precisions. Only singles hold several waves. */
typedef struct mw_history {
    const mw_bands *bands;
    int width;
    int now; /**< Where in the window the next step goes. */
    double *doubles;
    float *singles;
    double unit; /**< What a single of 1 stands for. It follows the inputs, whose range no single could hold. */
} mw_history;

/** A lack of memory sets `arena->failed`. */
mw_history mw_history_start(mw_arena *arena, const mw_bands *bands, int width, bool single);

/** Appends a step, whose columns lie `stride` apart. Several waves must fill that. */
void mw_history_record(mw_history *history, const double *inputs, size_t stride);

/** Adds what the entries of one tile make of the history of one wave, for each of the next `steps` steps. */
static inline void mw_history_convolve(const mw_history *history, const mw_kernels *kernels,
                                       const mw_tiled_entries *entries, int tile, int steps, double *sums) {
    const int oldest = history->now - history->bands->lag_count;
    if (history->singles != NULL) {
        kernels->convolve_single(entries, tile, history->singles + oldest, steps, history->unit, sums);
    } else {
        kernels->convolve(entries, tile, history->doubles + oldest, steps, sums);
    }
}

#endif
