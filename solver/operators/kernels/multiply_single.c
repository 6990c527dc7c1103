/* The product of a tile's entries and many inputs at once, in single precision. The lanes run across an entry. */
#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_multiply_single_kernel KERNEL(multiply_single);

enum {
    ENTRY = 2 * MW_TILE,
    VECTORS = ENTRY / RUN,
    AHEAD = 32, /* inputs between a prefetch and its use */
    WIDEST = VECTORS == 1   ? 16
             : VECTORS == 2 ? 6
                            : 2 /* whose sums leave registers for the factors */
};

/* With `width` a constant, the sums stay in registers. */
INLINE void add_strip(const mw_tiled_entries *entries, int tile, const float *inputs, size_t spacing, int width,
                      float *out) {
    run sums[WIDEST * VECTORS];
#pragma GCC unroll 16
    for (int i = 0; i < width * VECTORS; i++) {
        sums[i] = *(const run *)(out + i * RUN);
    }
    const uint32_t *place = entries->place + entries->start[tile], *end = entries->place + entries->start[tile + 1];
    for (const float *values = entries->values + (size_t)entries->start[tile] * ENTRY; place < end;
         place++, values += ENTRY) {
        const float *input = inputs + *place * spacing;
        __builtin_prefetch(input + AHEAD);
#pragma GCC unroll 16
        for (int i = 0; i < width * VECTORS; i++) {
            sums[i] += *(const run *)(values + i % VECTORS * RUN) * input[i / VECTORS];
        }
    }
#pragma GCC unroll 16
    for (int i = 0; i < width * VECTORS; i++) {
        *(run *)(out + i * RUN) = sums[i];
    }
}

/* Inlined into the loop over strips, it would work out an address for each input. */
static __attribute__((noinline)) void add_widest(const mw_tiled_entries *entries, int tile, const float *inputs,
                                                 size_t spacing, float *out) {
    add_strip(entries, tile, inputs, spacing, WIDEST, out);
}

void KERNEL(multiply_single)(const mw_tiled_entries *entries, int tile, const float *inputs, size_t spacing, int width,
                             float *sums) {
    int done = entries->start[tile] < entries->start[tile + 1] ? 0 : width;
    for (; width - done >= WIDEST; done += WIDEST) {
        add_widest(entries, tile, inputs + done, spacing, sums + done * ENTRY);
    }
    for (; WIDEST > 4 && width - done >= 4; done += 4) {
        add_strip(entries, tile, inputs + done, spacing, 4, sums + done * ENTRY);
    }
    for (; WIDEST > 2 && width - done >= 2; done += 2) {
        add_strip(entries, tile, inputs + done, spacing, 2, sums + done * ENTRY);
    }
    if (done < width) {
        add_strip(entries, tile, inputs + done, spacing, 1, sums + done * ENTRY);
    }
}
