#include "operators/slab_builder.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* The lags that the rows of one tile share in one column. */
typedef struct mw_staged_band {
    int column, first_lag, end_lag;
    uint32_t first_entry;
} staged_band;

static void *with_room(void *items, size_t *capacity, size_t count, size_t size) {
    if (count <= *capacity) {
        return items;
    }
    void *larger = realloc(items, 2 * count * size);
    if (larger == NULL) {
        free(items);
    }
    *capacity = larger == NULL ? 0 : 2 * count;
    return larger;
}

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

static int end_lag(const mw_cell_field *field, int row) {
    return field->first_lag[row] + (int)(field->start[row + 1] - field->start[row]);
}

static bool add_band(mw_slab_builder *builder, int first_row, int end_row, int column, int term_count,
                     const mw_column_term *terms) {
    staged_band band = {.column = column, .first_lag = INT_MAX, .first_entry = builder->entry_count};
    for (int row = first_row; row < end_row; row++) {
        int first = INT_MAX, end = 0;
        for (int i = 0; i < term_count; i++) {
            first = smaller(first, terms[i].field->first_lag[row]);
            end = larger(end, end_lag(terms[i].field, row));
        }
        builder->needed += larger(end - first, 0);
        band.first_lag = smaller(band.first_lag, first);
        band.end_lag = larger(band.end_lag, end);
    }
    band.first_lag = smaller(band.first_lag, band.end_lag);
    const size_t length = band.end_lag - band.first_lag;
    builder->entry_count += length;
    builder->bands[builder->band_count++] = band;
    builder->values =
        with_room(builder->values, &builder->entry_capacity, builder->entry_count + 1, MW_TILE * sizeof(float));
    if (builder->values == NULL || builder->entry_count > UINT32_MAX) {
        return false;
    }
    float *values = memset(builder->values + (size_t)band.first_entry * MW_TILE, 0, length * MW_TILE * sizeof(float));
    for (const mw_column_term *term = terms; term < terms + term_count; term++) {
        const mw_cell_field *field = term->field;
        for (int row = first_row; row < end_row; row++) {
            size_t to = (size_t)(field->first_lag[row] - band.first_lag) * MW_TILE + row - first_row;
            for (size_t lag = field->start[row]; lag < field->start[row + 1]; lag++, to += MW_TILE) {
                values[to] += (float)(term->factor * field->values[lag * field->shape_count + term->shape]);
            }
        }
    }
    return true;
}

bool mw_slab_add_column(mw_slab_builder *builder, const mw_bands *bands, int column, int term_count,
                        const mw_column_term *terms) {
    builder->bands = with_room(builder->bands, &builder->band_capacity, builder->band_count + bands->tile_count,
                               sizeof(staged_band));
    bool added = builder->bands != NULL;
    for (int row = 0; row < bands->row_count && added; row += MW_TILE) {
        added = add_band(builder, row, smaller(row + MW_TILE, bands->row_count), column, term_count, terms);
    }
    return added;
}

/* The part of a band that belongs to a level. */
static staged_band part_of(const staged_band *band, int level) {
    staged_band part = *band;
    part.first_lag = larger(band->first_lag, mw_level_first_lag(level));
    part.end_lag = level + 1 < MW_LEVELS ? smaller(band->end_lag, mw_level_first_lag(level + 1)) : band->end_lag;
    part.first_entry += part.first_lag - band->first_lag;
    return part;
}

static void pack_level(const mw_slab_builder *builder, const mw_bands *bands, int level, uint32_t *start,
                       uint32_t *place, float *values) {
    const int lags = mw_lags_per_entry(level);
    uint32_t count = 0;
    for (int tile = 0; tile < bands->tile_count; start[++tile] = count) {
        for (size_t i = tile; i < builder->band_count; i += bands->tile_count) {
            const staged_band part = part_of(&builder->bands[i], level);
            const float *staged = builder->values + (size_t)part.first_entry * MW_TILE;
            for (int lag = part.first_lag; lag < part.end_lag; lag += lags, count++, staged += lags * MW_TILE) {
                float *entry = values + (size_t)count * lags * MW_TILE;
                place[count] = level == 0 ? part.column : part.column * bands->window + bands->lag_count - lag - 1;
                memcpy(entry + (lags - 1) * MW_TILE, staged, MW_TILE * sizeof(float));
                if (lag + 1 < part.end_lag) {
                    memcpy(entry, staged + MW_TILE, MW_TILE * sizeof(float));
                }
            }
        }
    }
}

bool mw_slab_finish(mw_slab_builder *builder, const mw_bands *bands, mw_slab *slab) {
    size_t counts[MW_LEVELS] = {0}, value_count = 0, place_count = 0;
    for (int level = 0; level < MW_LEVELS; level++) {
        const int lags = mw_lags_per_entry(level);
        for (size_t i = 0; i < builder->band_count; i++) {
            const staged_band part = part_of(&builder->bands[i], level);
            counts[level] += (larger(part.end_lag - part.first_lag, 0) + lags - 1) >> (lags - 1);
        }
        value_count += (counts[level] * lags + 1) / 2 * 2 * MW_TILE; /* whole cache lines */
        place_count += counts[level] + bands->tile_count + 1;
    }
    /* One block, so that it gets huge pages. */
    float *values = MW_NEW(&slab->arena, float, value_count + place_count);
    if (values == NULL) {
        return false;
    }
    uint32_t *start = (uint32_t *)(values + value_count);
    for (int level = 0; level < MW_LEVELS; level++) {
        uint32_t *place = start + bands->tile_count + 1;
        slab->levels[level] = (mw_tiled_entries){start, place, values};
        if (counts[level] > 0) {
            pack_level(builder, bands, level, start, place, values);
        }
        values += (counts[level] * mw_lags_per_entry(level) + 1) / 2 * 2 * MW_TILE;
        start = place + counts[level];
    }
    slab->needed = builder->needed;
    builder->band_count = builder->entry_count = builder->needed = 0;
    return true;
}

void mw_slab_builder_free(mw_slab_builder *builder) {
    free(builder->bands);
    free(builder->values);
    *builder = (mw_slab_builder){0};
}
