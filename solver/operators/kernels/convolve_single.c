/* The convolution in single precision. The lanes run across the rows, and across both lags if they are that many. */
#include <string.h>

#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_convolve_single_kernel KERNEL(convolve_single);

enum {
    ENTRY = 2 * MW_TILE,
    WIDTH = LANES == 1 ? 1 : 2 * LANES,
    PAIRED = WIDTH == ENTRY,        /* one register holds both lags of an entry */
    SUM = PAIRED ? ENTRY : MW_TILE, /* the floats that belong to a step */
    VECTORS = SUM / WIDTH,
    WIDEST = REGISTERS / 2 / VECTORS, /* half of the registers hold sums */
    CHAINS = 8,                       /* independent sums that keep two FMA units busy */
    AHEAD = 64                        /* entries between a prefetch and its use */
};

INLINE single_lanes load_singles(const float *from) {
    single_lanes loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

/* Input j meets the older lag in step j, and the newer in step j - 1. Paired lags leave both products in sum j. */
INLINE void add_entry(const float *values, const float *input, int steps, single_lanes *sums) {
    __builtin_prefetch(values + AHEAD * ENTRY);
#pragma GCC unroll 17
    for (int j = 0; j <= steps; j++) {
        for (int v = 0; v < VECTORS; v++) {
            if (PAIRED || j < steps) {
                sums[j * VECTORS + v] += load_singles(values + v * WIDTH) * input[j];
            }
            if (!PAIRED && j > 0) {
                sums[(j - 1) * VECTORS + v] += load_singles(values + MW_TILE + v * WIDTH) * input[j];
            }
        }
    }
}

/* With `steps` a constant, the sums stay in registers. */
INLINE void add_steps(const mw_tiled_entries *entries, int tile, const float *history, int steps, double unit,
                      double *out) {
    const int size = (steps + PAIRED) * VECTORS, sets = size >= CHAINS ? 1 : 2;
    single_lanes sums[(WIDEST + 1) * VECTORS + CHAINS];
#pragma GCC unroll 32
    for (int i = 0; i < sets * size; i++) {
        sums[i] = (single_lanes){0};
    }
    const uint32_t *place = entries->place + entries->start[tile], *end = entries->place + entries->start[tile + 1];
    const float *values = entries->values + (size_t)entries->start[tile] * ENTRY;
    for (; end - place >= sets; place += sets, values += sets * ENTRY) {
        for (int set = 0; set < sets; set++) {
            add_entry(values + set * ENTRY, history + place[set], steps, sums + set * size);
        }
    }
    if (sets > 1 && place < end) {
        add_entry(values, history + *place, steps, sums);
    }
    float totals[(WIDEST + 1) * SUM];
#pragma GCC unroll 32
    for (int i = 0; i < size; i++) {
        single_lanes total = sums[i];
        for (int set = 1; set < sets; set++) {
            total += sums[set * size + i];
        }
        memcpy(totals + i * WIDTH, &total, sizeof total);
    }
    for (int j = 0; j < steps; j++) {
        for (int row = 0; row < MW_TILE; row += LANES) {
            const float *total = totals + j * SUM + row;
            const lanes newer = PAIRED ? load_floats(total + SUM + MW_TILE) : ZERO;
            double *sum = out + j * MW_TILE + row;
            store(sum, load(sum) + unit * (load_floats(total) + newer));
        }
    }
}

/* Inlined into the loop over passes, it would spend its registers on addresses. */
static __attribute__((noinline)) void add_widest(const mw_tiled_entries *entries, int tile, const float *history,
                                                 double unit, double *sums) {
    add_steps(entries, tile, history, WIDEST, unit, sums);
}

void KERNEL(convolve_single)(const mw_tiled_entries *entries, int tile, const float *history, int steps, double unit,
                             double *sums) {
    if (steps >= WIDEST) {
        for (int done = 0; done < steps; done += WIDEST) {
            add_widest(entries, tile, history + done, unit, sums + done * MW_TILE);
        }
    } else if (WIDEST > 8 && steps == 8) {
        add_steps(entries, tile, history, 8, unit, sums);
    } else if (WIDEST > 4 && steps == 4) {
        add_steps(entries, tile, history, 4, unit, sums);
    } else if (WIDEST > 2 && steps == 2) {
        add_steps(entries, tile, history, 2, unit, sums);
    } else {
        add_steps(entries, tile, history, 1, unit, sums);
    }
}
