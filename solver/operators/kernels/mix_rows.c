/* Small Fourier transforms of a tile's rows side by side, as products with a table. */
#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_mix_kernel KERNEL(mix_rows);

enum { WIDTH = (int)RUN < (int)MW_TILE ? (int)RUN : (int)MW_TILE, VECTORS = MW_TILE / WIDTH, PASS = 8 / VECTORS };
typedef float rows __attribute__((vector_size(WIDTH * sizeof(float)), aligned(sizeof(float))));

void KERNEL(mix_rows)(const mw_mixture *mixture, const float *inputs, float *outputs) {
    const size_t weight_stride = mixture->output_count, pair_stride = mixture->pair_stride;
    const size_t input_stride = mixture->input_stride, input_size = mixture->input_count * input_stride;
    for (size_t done = 0; done < weight_stride; done += PASS) {
        rows sums[PASS * VECTORS];
#pragma GCC unroll 8
        for (int j = 0; j < PASS * VECTORS; j++) {
            sums[j] = (rows){0};
        }
        const float *weights = mixture->weights + done;
        for (size_t at = 0; at < input_size; at += input_stride) {
#pragma GCC unroll 8
            for (int j = 0; j < PASS * VECTORS; j++) {
                sums[j] += *(const rows *)(inputs + at + j % VECTORS * WIDTH) * weights[j / VECTORS];
            }
            weights += weight_stride;
        }
#pragma GCC unroll 8
        for (int j = 0; j < PASS * VECTORS; j++) {
            *(rows *)(outputs + (done / 2 + j / (2 * VECTORS)) * pair_stride + j % (2 * VECTORS) * WIDTH) = sums[j];
        }
    }
}
