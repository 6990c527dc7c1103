/* Overlap and save, at the frequencies (f + ½) 2π / length. None of those is its own mirror image, so all are treated
 * alike. A part's lags are numbered from its oldest, as its steps of history are, which makes the sum a correlation. */
#include "operators/banded/spectral_level.h"

#include <string.h>

#include "algebra/sparse.h"
#include "base/constants.h"

/* A number of columns that is odd spreads the frequencies over all sets of the cache. */
enum { COLUMNS_AT_ONCE = 63, ENTRY = 2 * MW_TILE, LONGEST = 2 * MW_LONGEST_BLOCK };

/* What a thread gathers for one tile. */
typedef struct tile_work {
    uint32_t start[2]; /* 0, and the number of columns */
    uint32_t place[COLUMNS_AT_ONCE];
    float *spectra;  /* by frequency and column, the cosine sums of the rows and then their sine sums */
    float *products; /* by frequency, an entry of `spectra` times each wave's cosine sum, and then each sine sum */
} tile_work;

struct mw_spectral_level {
    const mw_kernels *kernels;
    const mw_bands *bands;
    const mw_history *history;
    int level, block, wave_count;
    int part_count, part_lags;
    int length;     /* of a transform, which has half as many frequencies */
    float *forward; /* by step and frequency, the cosine and the sine */
    float *backward;
    float *inputs; /* by part, column and frequency, the cosine sums of the waves and then their sine sums */
    tile_work *work;
    double *sums;
    size_t tile_stride;
};

static int oldest_lag(const mw_spectral_level *level, int part) {
    return level->block + (part + 1) * level->part_lags;
}

/* One more cache line spreads the columns over all sets of the cache. */
static size_t column_stride(const mw_spectral_level *level) {
    return (size_t)level->length * level->wave_count + 16;
}

static float *inputs_at(const mw_spectral_level *level, int part, size_t column) {
    return level->inputs + ((size_t)part * level->bands->column_count + column) * column_stride(level);
}

static void fill_tables(const mw_spectral_level *level) {
    const int length = level->length;
    for (int step_index = 0; step_index < length; step_index++) {
        for (int i = 0; i < length; i++) {
            const double phase = step_index * (i - i % 2 + 1) * MW_PI / length;
            const double value = i % 2 == 0 ? cos(phase) : sin(phase);
            level->forward[step_index * length + i] = (float)value;
            if (step_index < level->block) {
                level->backward[i * level->block + step_index] = (float)(2 * value / length);
            }
        }
    }
}

static void divide_into_parts(mw_spectral_level *level) {
    const int later_lags = level->bands->lag_count - mw_level_first_lag(level->level);
    const int lags = level->level < MW_LEVELS - 1 && later_lags > level->block ? level->block : later_lags;
    if (lags > 0) {
        level->part_count = 1 + (lags - 1) / level->block;
        level->part_lags = 8 * (1 + (lags - 1) / (8 * level->part_count));
        level->length = level->block + level->part_lags;
    }
}

mw_spectral_level *mw_spectral_level_create(mw_arena *arena, const mw_kernels *kernels, int level,
                                            const mw_history *history, int threads) {
    mw_spectral_level *made = MW_NEW(arena, mw_spectral_level, 1);
    if (arena->failed) {
        return NULL;
    }
    *made = (mw_spectral_level){kernels,
                                history->bands,
                                history,
                                level,
                                mw_level_block(level),
                                history->width,
                                .work = MW_NEW(arena, tile_work, threads)};
    divide_into_parts(made);
    const size_t length = made->length;
    made->forward = MW_NEW(arena, float, (length * length));
    made->backward = MW_NEW(arena, float, (length * made->block));
    made->inputs = MW_NEW(arena, float, (column_stride(made) * made->part_count * made->bands->column_count));
    for (int thread = 0; thread < threads && !arena->failed; thread++) {
        made->work[thread].spectra = MW_NEW(arena, float, (length * COLUMNS_AT_ONCE * MW_TILE));
        made->work[thread].products = MW_NEW(arena, float, (length * made->wave_count * ENTRY));
    }
    if (!arena->failed) {
        fill_tables(made);
    }
    return made;
}

/* The waves take the place of a tile's rows. */
static void transform_waves(const mw_spectral_level *level, int part, size_t column, int first_wave) {
    const mw_bands *bands = level->bands;
    const int length = level->length, oldest = oldest_lag(level, part);
    const int count = level->wave_count - first_wave < MW_TILE ? level->wave_count - first_wave : MW_TILE;
    const int forgotten = oldest > bands->lag_count ? oldest - bands->lag_count : 0;
    const size_t width = level->wave_count,
                 first_step = column * bands->window + level->history->now - oldest + forgotten;
    float spectra[LONGEST * MW_TILE];
    level->kernels->mix_rows(
        &(mw_mixture){level->forward + forgotten * length, length - forgotten, length, level->wave_count, ENTRY},
        level->history->singles + first_step * width + first_wave, spectra);
    for (int i = 0; i < length; i++) {
        float *to = inputs_at(level, part, column) + i * width + first_wave;
        if (count == MW_TILE) {
            memcpy(to, spectra + i * MW_TILE, MW_TILE * sizeof *to);
        } else {
            memcpy(to, spectra + i * MW_TILE, count * sizeof *to);
        }
    }
}

static void transform_column(void *context, int column, int thread) {
    (void)thread;
    const mw_spectral_level *level = context;
    for (int part = 0; part < level->part_count; part++) {
        for (int wave = 0; wave < level->wave_count; wave += MW_TILE) {
            transform_waves(level, part, column, wave);
        }
    }
}

static void multiply_gathered(const mw_spectral_level *level, int part, tile_work *work) {
    const size_t width = 2 * (size_t)level->wave_count;
    for (int frequency = 0; frequency < level->length / 2; frequency++) {
        const mw_tiled_entries spectra = {work->start, work->place,
                                          work->spectra + frequency * COLUMNS_AT_ONCE * ENTRY};
        level->kernels->multiply_single(&spectra, 0, inputs_at(level, part, 0) + frequency * width,
                                        column_stride(level), (int)width, work->products + frequency * width * ENTRY);
    }
    work->start[1] = 0;
}

/* Gathers the spectrum of what a part holds of the band that starts at `entry`. Returns the next band's entry. */
static size_t gather_band(const mw_spectral_level *level, int part, const mw_tiled_entries *entries, size_t entry,
                          size_t end, tile_work *work) {
    const uint32_t window = level->bands->window, column = entries->place[entry] / window;
    float lags[MW_LONGEST_BLOCK * MW_TILE];
    int first = 0, count = 0;
    for (; entry < end && entries->place[entry] - column * window < window; entry++) {
        const int older = level->bands->lag_count - (int)(entries->place[entry] - column * window);
        for (int i = 1; i >= 0; i--) {
            const int step_index = oldest_lag(level, part) - older + i;
            if (step_index >= 0 && step_index < level->part_lags) {
                memcpy(lags + step_index * MW_TILE, entries->values + entry * ENTRY + i * MW_TILE,
                       MW_TILE * sizeof *lags);
                first = step_index;
                count++;
            }
        }
    }
    if (count > 0) {
        const int length = level->length;
        level->kernels->mix_rows(
            &(mw_mixture){level->forward + first * length, count, length, MW_TILE, COLUMNS_AT_ONCE * ENTRY},
            lags + first * MW_TILE, work->spectra + work->start[1] * ENTRY);
        work->place[work->start[1]++] = column;
    }
    return entry;
}

MW_WIDE static void transform_back(const mw_spectral_level *level, int tile, int wave, const tile_work *work) {
    float spectrum[LONGEST * MW_TILE], steps[MW_LONGEST_BLOCK * MW_TILE];
    for (int frequency = 0; frequency < level->length / 2; frequency++) {
        const float *by_cosine = work->products + (2 * (size_t)frequency * level->wave_count + wave) * ENTRY;
        const float *by_sine = by_cosine + level->wave_count * ENTRY;
        for (int row = 0; row < MW_TILE; row++) {
            spectrum[frequency * ENTRY + row] = by_cosine[row] + by_sine[MW_TILE + row];
            spectrum[frequency * ENTRY + MW_TILE + row] = by_sine[row] - by_cosine[MW_TILE + row];
        }
    }
    level->kernels->mix_rows(&(mw_mixture){level->backward, level->length, level->block, MW_TILE, ENTRY}, spectrum,
                             steps);
    const double unit = level->history->unit;
    for (int step_index = 0; step_index < level->block; step_index++) {
        double *sums =
            level->sums + tile * level->tile_stride + ((size_t)step_index * level->wave_count + wave) * MW_TILE;
        for (int row = 0; row < MW_TILE; row++) {
            sums[row] += unit * steps[step_index * MW_TILE + row];
        }
    }
}

static void add_tile(void *context, int tile, int thread) {
    const mw_spectral_level *level = context;
    tile_work *work = &level->work[thread];
    memset(work->products, 0, sizeof(float) * level->length * level->wave_count * ENTRY);
    for (int part = 0; part < level->part_count; part++) {
        for (int slab = 0; slab < level->bands->slab_count; slab++) {
            const mw_tiled_entries *entries = &level->bands->slabs[slab].levels[level->level];
            for (size_t entry = entries->start[tile], end = entries->start[tile + 1]; entry < end;) {
                entry = gather_band(level, part, entries, entry, end, work);
                if (work->start[1] == COLUMNS_AT_ONCE) {
                    multiply_gathered(level, part, work);
                }
            }
        }
        multiply_gathered(level, part, work);
    }
    for (int wave = 0; wave < level->wave_count; wave++) {
        transform_back(level, tile, wave, work);
    }
}

void mw_spectral_level_add(mw_spectral_level *level, mw_team *team, double *sums, size_t tile_stride) {
    if (level->part_count > 0) {
        level->sums = sums;
        level->tile_stride = tile_stride;
        mw_team_for(team, level->bands->column_count, transform_column, level);
        mw_team_for(team, level->bands->tile_count, add_tile, level);
    }
}
