/* The convolution of tiled bands with their history, for a block of steps at once. The lanes run across the rows. */
#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_convolve_kernel KERNEL(convolve);

enum {
    VECTORS = MW_TILE / LANES,
    WIDEST = REGISTERS / 2 / VECTORS, /* half of the registers hold sums */
    CHAINS = 8,                       /* independent sums that keep two FMA units busy */
    AHEAD = 64                        /* entries between a prefetch and its use */
};

/* Each input meets both lags of the entry, in neighbouring steps. With one lag, loading it would be the limit. */
INLINE void add_entry(const float *values, const double *input, int steps, lanes *older_sums, lanes *newer_sums) {
    lanes older[VECTORS], newer[VECTORS];
    for (int v = 0; v < VECTORS; v++) {
        older[v] = load_floats(values + v * LANES);
        newer[v] = load_floats(values + MW_TILE + v * LANES);
    }
#pragma GCC unroll 17
    for (int j = 0; j <= steps; j++) {
        const lanes shared = splat(input[j]);
        for (int v = 0; v < VECTORS; v++) {
            if (j < steps) {
                older_sums[j * VECTORS + v] += older[v] * shared;
            }
            if (j > 0) {
                newer_sums[(j - 1) * VECTORS + v] += newer[v] * shared;
            }
        }
    }
}

/* With `steps` a constant, the sums stay in registers. */
INLINE void add_steps(const mw_tiled_entries *entries, int tile, const double *history, int steps, double *out) {
    const int size = steps * VECTORS, sets = size >= CHAINS ? 1 : 2;
    lanes sums[WIDEST * VECTORS];
    for (int i = 0; i < sets * size; i++) {
        sums[i] = ZERO;
    }
    const uint32_t *place = entries->place + entries->start[tile], *end = entries->place + entries->start[tile + 1];
    const float *values = entries->values + (size_t)entries->start[tile] * 2 * MW_TILE;
    for (; place < end; place++, values += 2 * MW_TILE) {
        __builtin_prefetch(values + AHEAD * 2 * MW_TILE);
        add_entry(values, history + *place, steps, sums, sums + (sets - 1) * size);
    }
    for (int i = 0; i < sets * size; i++) {
        store(out + i % size * LANES, load(out + i % size * LANES) + sums[i]);
    }
}

/* Inlined into the loop over passes, it would spend its registers on addresses. */
static __attribute__((noinline)) void add_widest(const mw_tiled_entries *entries, int tile, const double *history,
                                                 double *sums) {
    add_steps(entries, tile, history, WIDEST, sums);
}

void KERNEL(convolve)(const mw_tiled_entries *entries, int tile, const double *history, int steps, double *sums) {
    if (steps >= WIDEST) {
        for (int done = 0; done < steps; done += WIDEST) {
            add_widest(entries, tile, history + done, sums + done * MW_TILE);
        }
    } else if (WIDEST > 8 && steps == 8) {
        add_steps(entries, tile, history, 8, sums);
    } else if (WIDEST > 4 && steps == 4) {
        add_steps(entries, tile, history, 4, sums);
    } else if (WIDEST > 2 && steps == 2) {
        add_steps(entries, tile, history, 2, sums);
    } else {
        add_steps(entries, tile, history, 1, sums);
    }
}
