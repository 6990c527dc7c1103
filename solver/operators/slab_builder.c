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

bool mw_slab_finish(mw_slab_builder *builder, const mw_bands *bands, mw_slab *slab) {
    uint32_t *start = MW_NEW(&slab->arena, uint32_t, MW_LEVELS * bands->tile_count + 1);
    float *values = MW_NEW(&slab->arena, float, builder->entry_count *(MW_TILE + 1));
    if (slab->arena.failed) {
        return false;
    }
    uint32_t *place = (uint32_t *)(values + builder->entry_count * MW_TILE), count = 0;
    for (int level = 0; level < MW_LEVELS; level++) {
        slab->levels[level] = (mw_tiled_entries){start, place, values};
        const int level_end = level + 1 < MW_LEVELS ? mw_level_block(level + 1) : INT_MAX;
        for (int tile = 0; tile < bands->tile_count; tile++, *++start = count) {
            for (size_t i = tile; i < builder->band_count; i += bands->tile_count) {
                const staged_band *band = &builder->bands[i];
                const int end = smaller(band->end_lag, level_end);
                for (int lag = larger(band->first_lag, mw_level_block(level)); lag < end; lag++, count++) {
                    place[count] = lag == 0 ? band->column : band->column * bands->window + bands->lag_count - lag;
                    memcpy(values + (size_t)count * MW_TILE,
                           builder->values + (size_t)(band->first_entry + lag - band->first_lag) * MW_TILE,
                           MW_TILE * sizeof(float));
                }
            }
        }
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
