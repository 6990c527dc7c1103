/* The product of tiled entries and a few inputs at once. The lanes run across a tile's rows. */
#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_product_kernel KERNEL(add_product);

enum {
    VECTORS = MW_TILE / LANES,
    WIDEST = REGISTERS / 2 / VECTORS, /* half of the registers hold sums */
    CHAINS = 8                        /* independent sums that keep two FMA units busy */
};

INLINE void add_entry(const mw_tiled_entries *entries, size_t entry, const double *inputs, size_t spacing, int width,
                      lanes *sums) {
    const double *input = inputs + entries->place[entry] * spacing;
    for (int v = 0; v < VECTORS; v++) {
        const lanes values = load_floats(entries->values + entry * MW_TILE + v * LANES);
        for (int j = 0; j < width; j++) {
            sums[j * VECTORS + v] += values * input[j];
        }
    }
}

/* With `width` a constant, the sums stay in registers. */
INLINE void add_strip(const mw_tiled_entries *entries, const mw_tiled_product *product, int tile, int done, int width) {
    const int size = width * VECTORS, sets = size >= CHAINS ? 1 : size >= CHAINS / 2 ? 2 : 4;
    const double *inputs = product->inputs + done;
    const size_t end = entries->start[tile + 1];
    lanes sums[WIDEST * VECTORS];
    for (int i = 0; i < sets * size; i++) {
        sums[i] = ZERO;
    }
    size_t entry = entries->start[tile];
    for (; entry + sets <= end; entry += sets) {
        __builtin_prefetch(entries->values + (entry + 64) * MW_TILE);
        for (int set = 0; set < sets; set++) {
            add_entry(entries, entry + set, inputs, product->spacing, width, sums + set * size);
        }
    }
    for (; entry < end; entry++) {
        add_entry(entries, entry, inputs, product->spacing, width, sums);
    }
    double *out = product->sums + tile * product->sum_stride + done * MW_TILE;
    for (int i = 0; i < size; i++) {
        lanes total = load(out + i * LANES);
        for (int set = 0; set < sets; set++) {
            total += sums[set * size + i];
        }
        store(out + i * LANES, total);
    }
}

INLINE int add_strips(const mw_tiled_entries *entries, const mw_tiled_product *product, int tile, int done, int width) {
    for (; width <= WIDEST && product->width - done >= width; done += width) {
        add_strip(entries, product, tile, done, width);
    }
    return done;
}

void KERNEL(add_product)(const mw_tiled_entries *entries, const mw_tiled_product *product) {
    for (int tile = product->first_tile; tile < product->end_tile; tile++) {
        if (entries->start[tile] < entries->start[tile + 1]) {
            int done = add_strips(entries, product, tile, 0, 16);
            done = add_strips(entries, product, tile, done, 8);
            done = add_strips(entries, product, tile, done, 4);
            done = add_strips(entries, product, tile, done, 2);
            add_strips(entries, product, tile, done, 1);
        }
    }
}
