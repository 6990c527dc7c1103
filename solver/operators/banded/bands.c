#include "operators/banded/bands.h"

#include <string.h>

#include "base/ranks.h"

mw_bands mw_bands_create(mw_arena *arena, int row_count, const int *rows, int column_count, int lag_count,
                         int slab_count) {
    /* The slack is how many steps pass between shifts of the history. An odd number of cache lines to a column
     * spreads the columns over all sets of the cache. */
    const int slack = 32;
    return (mw_bands){.row_count = row_count,
                      .rows = rows,
                      .column_count = column_count,
                      .tile_count = (row_count + MW_TILE - 1) / MW_TILE,
                      .lag_count = lag_count,
                      .window = ((lag_count + slack) / 16 | 1) * 16,
                      .slab_count = slab_count,
                      .slabs = MW_NEW(arena, mw_slab, slab_count)};
}

void mw_bands_free(mw_bands *bands) {
    for (int slab = 0; bands->slabs != NULL && slab < bands->slab_count; slab++) {
        mw_arena_free(&bands->slabs[slab].arena);
    }
}

/* Each slab is freed as soon as it has been copied, so that the bands are not held twice. */
bool mw_bands_merge_slabs(mw_bands *bands) {
    mw_slab merged = {0};
    uint32_t *next[MW_LEVELS], *place[MW_LEVELS];
    float *values[MW_LEVELS];
    for (int level = 0; level < MW_LEVELS; level++) {
        /* While entries are copied, start[tile + 1] is where the tile's next one goes. */
        uint32_t *start = MW_NEW(&merged.arena, uint32_t, bands->tile_count + 1);
        size_t count = 0;
        for (int tile = 0; tile < bands->tile_count && start != NULL; tile++) {
            start[tile + 1] = count;
            for (const mw_slab *slab = bands->slabs; slab < bands->slabs + bands->slab_count; slab++) {
                count += slab->levels[level].start[tile + 1] - slab->levels[level].start[tile];
            }
        }
        merged.arena.failed |= count > UINT32_MAX;
        next[level] = start;
        place[level] = MW_NEW(&merged.arena, uint32_t, count);
        values[level] = MW_NEW(&merged.arena, float, (count * mw_lags_per_entry(level) * MW_TILE));
        merged.levels[level] = (mw_tiled_entries){start, place[level], values[level]};
    }
    if (merged.arena.failed) {
        mw_arena_free(&merged.arena);
        return false;
    }
    for (mw_slab *slab = bands->slabs; slab < bands->slabs + bands->slab_count; slab++) {
        for (int level = 0; level < MW_LEVELS; level++) {
            const mw_tiled_entries *from = &slab->levels[level];
            const size_t size = (size_t)mw_lags_per_entry(level) * MW_TILE;
            for (int tile = 0; tile < bands->tile_count; tile++) {
                const size_t first = from->start[tile], count = from->start[tile + 1] - first,
                             to = next[level][tile + 1];
                if (count > 0) {
                    memcpy(place[level] + to, from->place + first, count * sizeof(uint32_t));
                    memcpy(values[level] + to * size, from->values + first * size, count * size * sizeof(float));
                    next[level][tile + 1] += count;
                }
            }
        }
        mw_arena_free(&slab->arena);
    }
    bands->slabs[0] = merged;
    bands->slab_count = 1;
    return true;
}

void mw_bands_add_lag0(const mw_bands *bands, const mw_kernels *kernels, int first_tile, int end_tile, int width,
                       const double *panel, double *sum) {
    enum { STRIP = 32, TILES = 16 };
    _Alignas(64) double sums[TILES * STRIP * MW_TILE];
    for (int done = 0; done < width; done += STRIP) {
        const int strip = width - done < STRIP ? width - done : STRIP;
        for (int tile = first_tile; tile < end_tile; tile += TILES) {
            const mw_tiled_product product = {.end_tile = end_tile - tile < TILES ? end_tile - tile : TILES,
                                              .width = strip,
                                              .inputs = panel + done,
                                              .spacing = width,
                                              .sums = sums,
                                              .sum_stride = strip * MW_TILE};
            memset(sums, 0, product.end_tile * product.sum_stride * sizeof *sums);
            for (int slab = 0; slab < bands->slab_count; slab++) {
                mw_tiled_entries entries = bands->slabs[slab].levels[0];
                entries.start += tile;
                kernels->add_product(&entries, &product);
            }
            for (int i = 0; i < product.end_tile * MW_TILE && tile * MW_TILE + i < bands->row_count; i++) {
                for (int j = 0; j < strip; j++) {
                    sum[(size_t)bands->rows[tile * MW_TILE + i] * width + done + j] +=
                        sums[(i / MW_TILE * strip + j) * MW_TILE + i % MW_TILE];
                }
            }
        }
    }
}

/* Gets a column, and the weighted sum of some of its lags in each row of a tile. */
typedef void (*column_visitor)(void *context, uint32_t column, const double sums[MW_TILE]);

static void visit_columns(const mw_bands *bands, int tile, mw_range levels, const double *weights, column_visitor visit,
                          void *context) {
    for (const mw_slab *slab = bands->slabs; slab < bands->slabs + bands->slab_count; slab++) {
        for (int level = levels.first; level < levels.end; level++) {
            const mw_tiled_entries *entries = &slab->levels[level];
            const uint32_t window = level == 0 ? 1 : bands->window;
            const int lags = mw_lags_per_entry(level);
            for (size_t entry = entries->start[tile]; entry < entries->start[tile + 1];) {
                const uint32_t column = entries->place[entry] / window;
                double sums[MW_TILE] = {0};
                for (; entry < entries->start[tile + 1] && entries->place[entry] - column * window < window; entry++) {
                    const int older =
                        level == 0 ? 0 : bands->lag_count - (int)(entries->place[entry] - column * window);
                    for (int i = older == bands->lag_count; i < lags; i++) {
                        const double weight = weights == NULL ? 1 : weights[older - i];
                        for (int row = 0; row < MW_TILE; row++) {
                            sums[row] += weight * entries->values[(entry * lags + i) * MW_TILE + row];
                        }
                    }
                }
                visit(context, column, sums);
            }
        }
    }
}

typedef struct dense_sum {
    const mw_bands *bands;
    const double *weights;
    double *dense;
    int first_row;
} dense_sum;

static void add_column_to_dense(void *context, uint32_t column, const double sums[MW_TILE]) {
    const dense_sum *job = context;
    for (int row = job->first_row; row < job->first_row + MW_TILE && row < job->bands->row_count; row++) {
        job->dense[(size_t)row * job->bands->column_count + column] += sums[row % MW_TILE];
    }
}

static void add_tile_to_dense(void *context, int tile, int thread) {
    (void)thread;
    dense_sum job = *(const dense_sum *)context;
    job.first_row = tile * MW_TILE;
    visit_columns(job.bands, tile, (mw_range){0, MW_LEVELS}, job.weights, add_column_to_dense, &job);
}

void mw_bands_add_to_dense(const mw_bands *bands, mw_team *team, const double *weights, double *dense) {
    dense_sum job = {.bands = bands, .weights = weights};
    job.dense = dense;
    mw_team_for(team, bands->tile_count, add_tile_to_dense, &job);
}

typedef struct sparse_sum {
    const mw_bands *bands;
    int first_row;
    mw_triplets entries;
} sparse_sum;

static void add_column_to_sparse(void *context, uint32_t column, const double sums[MW_TILE]) {
    sparse_sum *job = context;
    for (int row = job->first_row; row < job->first_row + MW_TILE && row < job->bands->row_count; row++) {
        if (sums[row % MW_TILE] != 0) {
            mw_triplets_add(&job->entries, job->bands->rows[row], (int)column, sums[row % MW_TILE]);
        }
    }
}

mw_sparse mw_bands_lag(mw_arena *arena, const mw_bands *bands, int lag) {
    sparse_sum job = {bands, .first_row = 0};
    double *weights = MW_NEW(arena, double, bands->lag_count + lag + 1);
    for (; job.first_row < bands->row_count && weights != NULL; job.first_row += MW_TILE) {
        weights[lag] = 1;
        visit_columns(bands, job.first_row / MW_TILE, (mw_range){0, lag == 0 ? 1 : MW_LEVELS}, weights,
                      add_column_to_sparse, &job);
    }
    return mw_sparse_from(arena, bands->row_count, bands->column_count, &job.entries);
}

typedef struct tiled_sum {
    uint32_t first, count; /* the entries before the present tile, and so far */
    uint32_t *entry_of;    /* for each column, its last entry, counted from 1 */
    uint32_t *place;       /* NULL while the entries are only counted */
    float *values;
} tiled_sum;

static void add_column_to_tile(void *context, uint32_t column, const double sums[MW_TILE]) {
    tiled_sum *job = context;
    if (job->entry_of[column] <= job->first) {
        job->entry_of[column] = ++job->count;
    }
    const size_t entry = job->entry_of[column] - 1;
    for (int row = 0; row < MW_TILE && job->place != NULL; row++) {
        job->place[entry] = column;
        job->values[entry * MW_TILE + row] += (float)sums[row];
    }
}

mw_bands mw_bands_later_lags(mw_arena *arena, const mw_bands *bands) {
    const mw_bands sum = mw_bands_create(arena, bands->row_count, bands->rows, bands->column_count, 1, 1);
    uint32_t *start = MW_NEW(arena, uint32_t, bands->tile_count + 1);
    tiled_sum job = {0};
    for (int pass = 0; pass < 2 && !arena->failed; pass++) {
        job = (tiled_sum){.entry_of = MW_NEW(arena, uint32_t, bands->column_count),
                          .place = pass > 0 ? MW_NEW(arena, uint32_t, job.count) : NULL,
                          .values = MW_NEW(arena, float, (size_t)job.count *MW_TILE)};
        for (int tile = 0; tile < bands->tile_count && !arena->failed; tile++) {
            visit_columns(bands, tile, (mw_range){1, MW_LEVELS}, NULL, add_column_to_tile, &job);
            start[tile + 1] = job.first = job.count;
        }
    }
    if (!arena->failed) {
        sum.slabs[0].levels[0] = (mw_tiled_entries){start, job.place, job.values};
    }
    return sum;
}
