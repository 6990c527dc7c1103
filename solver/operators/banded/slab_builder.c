/* Two passes over the tiles: the first counts each level's entries, and the second writes them where they stay. */
#include "operators/banded/slab_builder.h"

#include <string.h>

#include "base/ownership.h"

typedef struct builder {
    const mw_bands *bands;
    int column_count, shares;
    const mw_slab_column *columns;
    uint32_t *start[MW_LEVELS], *place[MW_LEVELS];
    float *values[MW_LEVELS];
    float *band_values; /* for each thread, one band */

} builder;

typedef struct lag_range {
    int first, end;
} lag_range;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

static lag_range lags_of(const mw_cell_field *field, int tile) {
    const int length = (int)(field->start[tile + 1] - field->start[tile]);
    return (lag_range){field->first_lag[tile], length > 0 ? field->first_lag[tile] + length : 0};
}

/* The lags that the rows of one tile share in one column. */
static inline lag_range band_of(int tile, const mw_slab_column *column) {
    const lag_range a = lags_of(column->fields[0], tile), b = lags_of(column->fields[column->fields[1] != NULL], tile);
    return (lag_range){smaller(a.first, b.first), larger(a.end, b.end)};
}

static lag_range part_of(lag_range band, int level) {
    return (lag_range){larger(band.first, mw_level_first_lag(level)),
                       level + 1 < MW_LEVELS ? smaller(band.end, mw_level_first_lag(level + 1)) : band.end};
}

static void count_share(void *context, int share, int thread) {
    (void)thread;
    const builder *job = context;
    const int end = mw_share_start(job->bands->tile_count, job->shares, share + 1);

    for (int tile = mw_share_start(job->bands->tile_count, job->shares, share); tile < end; tile++) {
        for (int i = 0; i < job->column_count; i++) {
            const lag_range band = band_of(tile, &job->columns[i]);
            for (int level = 0; level < MW_LEVELS && band.end > 0; level++) {
                const lag_range part = part_of(band, level);
                job->start[level][tile + 1] += (larger(part.end - part.first, 0) + 1) / 2;
            }
        }
    }
}

static void sum_band(int tile, const mw_slab_column *column, lag_range band, float *restrict values) {
    memset(values, 0, sizeof *values * MW_TILE * (band.end - band.first));
    for (int term = 0; term < 2 && column->fields[term] != NULL; term++) {
        const mw_cell_field *field = column->fields[term];
        const float sign = term == 0 ? 1 : -1;
        float *to = values + smaller(field->first_lag[tile] - band.first, band.end) * MW_TILE;
        for (size_t lag = field->start[tile]; lag < field->start[tile + 1]; lag++, to += MW_TILE) {
            const float *from = field->values + (lag * field->shape_count + column->shapes[term]) * MW_TILE;
            for (int row = 0; row < MW_TILE; row++) {
                to[row] += sign * from[row];
            }
        }
    }
}

static void fill_tile(const builder *job, int tile, float *band_values) {
    const mw_bands *bands = job->bands;
    size_t next[MW_LEVELS];
    for (int level = 0; level < MW_LEVELS; level++) {
        next[level] = job->start[level][tile];
    }
    for (const mw_slab_column *column = job->columns; column < job->columns + job->column_count; column++) {
        const lag_range band = band_of(tile, column);
        if (band.end == 0) {
            continue;
        }
        sum_band(tile, column, band, band_values);
        for (int level = 0; level < MW_LEVELS; level++) {
            const lag_range part = part_of(band, level);
            const int lags = mw_lags_per_entry(level);
            for (int lag = part.first; lag < part.end; lag += lags) {
                const float *from = band_values + (lag - band.first) * MW_TILE;
                float *entry = job->values[level] + next[level] * lags * MW_TILE;
                job->place[level][next[level]++] =
                    level == 0 ? column->column : column->column * bands->window + bands->lag_count - lag - 1;
                memcpy(entry + (lags - 1) * MW_TILE, from, MW_TILE * sizeof *from);
                if (lag + 1 < part.end) {
                    memcpy(entry, from + MW_TILE, MW_TILE * sizeof *from);
                }
            }
        }
    }
}

static void fill_share(void *context, int share, int thread) {
    const builder *job = context;
    const int end = mw_share_start(job->bands->tile_count, job->shares, share + 1);
    for (int tile = mw_share_start(job->bands->tile_count, job->shares, share); tile < end; tile++) {
        fill_tile(job, tile, job->band_values + (size_t)thread * job->bands->lag_count * MW_TILE);
    }
}

/* Whole cache lines. */
static size_t value_count(size_t entry_count, int level) {
    return (entry_count * mw_lags_per_entry(level) + 1) / 2 * 2 * MW_TILE;
}

/* Turns the counts into starts, and makes room in one block, so that it gets huge pages. */
static bool lay_out(builder *job, mw_slab *slab) {
    const int tiles = job->bands->tile_count;
    size_t values = 0, places = 0;
    for (int level = 0; level < MW_LEVELS; level++) {
        size_t count = 0;
        for (int tile = 1; tile <= tiles; tile++) {
            job->start[level][tile] = count += job->start[level][tile];
        }
        values += value_count(count, level);
        places += count;
    }
    float *next_value = places <= UINT32_MAX ? MW_NEW(&slab->arena, float, values + places) : NULL;
    if (next_value == NULL) {
        return false;
    }
    uint32_t *next_place = (uint32_t *)(next_value + values);
    for (int level = 0; level < MW_LEVELS; level++) {
        job->values[level] = next_value;
        job->place[level] = next_place;
        slab->levels[level] = (mw_tiled_entries){job->start[level], next_place, next_value};
        next_value += value_count(job->start[level][tiles], level);
        next_place += job->start[level][tiles];
    }
    return true;
}

bool mw_slab_build(mw_team *team, const mw_bands *bands, int column_count, const mw_slab_column *columns,
                   mw_slab *slab) {
    MW_SCOPED(mw_arena) scratch = {0};
    builder job = {.bands = bands, .column_count = column_count, .columns = columns, .shares = 3 * mw_team_size(team)};
    job.band_values = MW_NEW(&scratch, float, (size_t)mw_team_size(team) * bands->lag_count * MW_TILE);
    for (int level = 0; level < MW_LEVELS; level++) {
        job.start[level] = MW_NEW(&slab->arena, uint32_t, bands->tile_count + 1);
    }
    if (scratch.failed || slab->arena.failed) {
        return false;
    }
    mw_team_for(team, job.shares, count_share, &job);
    if (!lay_out(&job, slab)) {
        return false;
    }
    mw_team_for(team, job.shares, fill_share, &job);
    return true;
}
