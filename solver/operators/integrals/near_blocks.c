#include "operators/integrals/near_blocks.h"

#include <string.h>

#include "operators/kernels.h"

/* The rows that are summed at once, on the stack. */
enum { STRIP = 256 };

static int padded(int row_count) {
    return (row_count + MW_TILE - 1) / MW_TILE * MW_TILE;
}

static const float *values_of(const mw_near *near, const mw_near_block *block, int lag, int shape) {
    const size_t length = padded(block->row_count);
    return lag == 0 ? block->instant + shape * length
                    : block->later + ((lag - 1) * near->source->shape_count + shape) * length;
}

static inline void prefetch_beyond(const float *values, int length) {
    enum { AHEAD = 1024, LINE = 16 };
    for (int i = 0; i < length; i += LINE) {
        __builtin_prefetch(values + AHEAD + i);
    }
}

MW_WIDE void mw_near_add(const mw_near *near, int first_cell, int end_cell, int first_lag, int end_lag,
                         const double *const *inputs, double *sums) {
    const int shapes = near->source->shape_count;
    for (int cell = first_cell; cell < end_cell; cell++) {
        const mw_near_block *block = &near->blocks[cell];
        const int end = block->lag_count < end_lag ? block->lag_count : end_lag;
        for (int done = 0; done < block->row_count; done += STRIP) {
            const int count = block->row_count - done < STRIP ? block->row_count - done : STRIP, length = padded(count);
            _Alignas(64) double strip[STRIP];
            memset(strip, 0, length * sizeof *strip);
            for (int lag = first_lag; lag < end; lag++) {
                for (int shape = 0; shape < shapes; shape++) {
                    const float *values = values_of(near, block, lag, shape) + done;
                    const double input = inputs[lag - first_lag][cell * shapes + shape];
                    prefetch_beyond(values, length);
#pragma omp simd simdlen(MW_TILE)
                    for (int i = 0; i < length; i++) {
                        strip[i] += values[i] * input;
                    }
                }
            }
            for (int i = 0; i < count; i++) {
                sums[block->rows[done + i]] += strip[i];
            }
        }
    }
}

MW_WIDE void mw_near_transposed(const mw_near *near, int first_cell, int end_cell, const double *inputs,
                                double *shapes) {
    const int shape_count = near->source->shape_count;
    for (int cell = first_cell; cell < end_cell; cell++) {
        const mw_near_block *block = &near->blocks[cell];
        double *sums = memset(shapes + (size_t)cell * shape_count, 0, shape_count * sizeof *shapes);
        for (int done = 0; done < block->row_count; done += STRIP) {
            const int length = padded(block->row_count - done < STRIP ? block->row_count - done : STRIP);
            _Alignas(64) double strip[STRIP];
            for (int i = 0; i < length; i++) {
                strip[i] = inputs[block->rows[done + i]];
            }
            for (int shape = 0; shape < shape_count; shape++) {
                const float *values = values_of(near, block, 0, shape) + done;
                prefetch_beyond(values, length);
                double sum = 0;
#pragma omp simd simdlen(MW_TILE) reduction(+ : sum)
                for (int i = 0; i < length; i++) {
                    sum += values[i] * strip[i];
                }
                sums[shape] += sum;
            }
        }
    }
}

mw_near_sums mw_near_sums_for(mw_arena *arena, const mw_near *near, int lag_capacity) {
    const size_t rows = near->blocks != NULL ? near->test->shapes.column_count : 0;
    const size_t shapes = near->blocks != NULL ? near->source->shape_count : 0;
    return (mw_near_sums){.near = near,
                          .lag_capacity = lag_capacity,
                          .rows = MW_NEW(arena, int, rows),
                          .place_of_row = MW_NEW(arena, int, rows),
                          .values = MW_NEW(arena, float, rows *shapes *lag_capacity)};
}

MW_WIDE void mw_near_sums_add(mw_near_sums *sums, int test_cell, const float *values, int test_stride,
                              int source_stride, int lag_count) {
    const mw_cell_rows *rows = &sums->near->test->rows;
    const int tests = sums->near->test->shape_count, sources = sums->near->source->shape_count;
    sums->lag_count = lag_count > sums->lag_count ? lag_count : sums->lag_count;
    for (int i = rows->start[test_cell]; i < rows->start[test_cell + 1]; i++) {
        if (sums->place_of_row[rows->row[i]] == 0) {
            sums->rows[sums->row_count++] = rows->row[i];
            sums->place_of_row[rows->row[i]] = sums->row_count;
        }
        float *restrict to =
            sums->values + (size_t)(sums->place_of_row[rows->row[i]] - 1) * sources * sums->lag_capacity;
        for (int test = 0; test < tests; test++) {
            const float factor = rows->factors[(size_t)i * tests + test];
            for (int source = 0; source < sources && factor != 0; source++) {
                for (int lag = 0; lag < lag_count; lag++) {
                    to[source * sums->lag_capacity + lag] +=
                        factor * values[test * test_stride + source * source_stride + lag];
                }
            }
        }
    }
}

void mw_near_sums_finish(mw_near_sums *sums, mw_arena *arena, int cell) {
    const int shapes = sums->near->source->shape_count, lag_count = sums->lag_count;
    const size_t length = padded(sums->row_count);
    float *instant = mw_pool_take(&sums->instant, arena, sizeof(float) * length * (1 + shapes));
    float *later =
        mw_pool_take(&sums->later, arena, sizeof(float) * length * shapes * (lag_count > 0 ? lag_count - 1 : 0));
    mw_near_block *block = &sums->near->blocks[cell];
    const bool stored = instant != NULL && later != NULL;
    if (stored) {
        *block = (mw_near_block){sums->row_count, lag_count, (int *)instant, instant + length, later};
        memcpy(block->rows, sums->rows, sums->row_count * sizeof(int));
    }
    for (int row = 0; row < sums->row_count; row++) {
        float *from = sums->values + (size_t)row * shapes * sums->lag_capacity;
        for (int shape = 0; shape < shapes && stored; shape++) {
            block->instant[shape * length + row] = from[shape * sums->lag_capacity];
            for (int lag = 1; lag < lag_count; lag++) {
                later[((lag - 1) * shapes + shape) * length + row] = from[shape * sums->lag_capacity + lag];
            }
        }
        memset(from, 0, sizeof *from * shapes * sums->lag_capacity);
        sums->place_of_row[sums->rows[row]] = 0;
    }
    sums->row_count = sums->lag_count = 0;
}
