#include "operators/banded/source_sweep.h"

#include <limits.h>
#include <string.h>

/* Those of the cells around `source` that this rank's rows live on. */
static mw_cell_list tested_cells(const mw_source_sweep *sweep, int source) {
    const mw_retarded *operators = sweep->operators;
    const mw_cell_list *near = operators->near != NULL ? &operators->near->of_cell[source] : NULL;
    int count = 0;
    for (int i = 0; i < (near != NULL ? near->count : operators->spaces->cell_count); i++) {
        const int cell = sweep->tested[count] = near != NULL ? near->cells[i] : i;
        bool tested = false;
        for (int term = 0; term < operators->terms.count; term++) {
            tested |= sweep->tests[term].start[cell] < sweep->tests[term].start[cell + 1];
        }
        count += tested;
    }
    return (mw_cell_list){count, sweep->tested};
}

void mw_source_sweep_prepare(mw_arena *arena, const mw_retarded *operators, const mw_cell_rows tests[MW_MOST_TERMS],
                             mw_source_sweep *sweep) {
    sweep->operators = operators;
    sweep->tests = tests;
    sweep->tested = MW_NEW(arena, int, operators->spaces->cell_count);
    sweep->blocks = mw_retarded_blocks_for(arena, operators->spaces, &operators->basis);
    for (int term = 0; term < operators->terms.count; term++) {
        const mw_bands *bands = &operators->bands[term];
        const size_t shapes = mw_shape_count(operators->terms.at[term].trial);
        struct mw_row_sums *rows = &sweep->rows[term];
        rows->values = MW_NEW(arena, float, shapes *MW_TILE * bands->tile_count * bands->lag_count + MW_RUN);
        rows->first_lag = MW_NEW(arena, int, bands->tile_count);
        rows->end_lag = MW_NEW(arena, int, bands->tile_count);
    }
}

static void integrate_batch(void *context, const mw_batch *batch) {
    mw_source_sweep *sweep = context;
    const mw_retarded *operators = sweep->operators;
    operators->kernels->integrate_retarded(batch, operators->spaces->rules, &operators->basis,
                                           mw_has_term(&operators->terms, MW_VECTOR_POTENTIAL),
                                           mw_has_term(&operators->terms, MW_MAGNETIC_FIELD), &sweep->blocks);
    operators->kernels->scatter(sweep, batch);
}

/* Fields are reused, because fresh pages cost more than filling them does. */
static mw_cell_field *with_room(mw_source_sweep *sweep, mw_cell_field *field, size_t bytes) {
    if (field != NULL && field->bytes >= bytes) {
        return field;
    }
    field = mw_pool_take(&sweep->fields, &sweep->arena, bytes + bytes / 4);
    if (field != NULL) {
        field->bytes = bytes + bytes / 4;
    }
    return field;
}

static void take_tile(float *restrict sums, size_t row_length, size_t count, float *restrict values) {
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < MW_TILE; row++) {
            values[i * MW_TILE + row] = sums[row * row_length + i];
        }
    }
    for (size_t row = 0; row < MW_TILE; row++) {
        memset(sums + row * row_length, 0, count * sizeof *sums);
    }
}

static size_t length_of(const struct mw_row_sums *rows, size_t tile) {
    return rows->end_lag[tile] > 0 ? rows->end_lag[tile] - rows->first_lag[tile] : 0;
}

/* Moves the bands out of the row sums. */
static mw_cell_field *take_field(mw_source_sweep *sweep, int term, mw_cell_field *old) {
    const struct mw_row_sums *rows = &sweep->rows[term];
    const mw_bands *bands = &sweep->operators->bands[term];
    const size_t shapes = mw_shape_count(sweep->operators->terms.at[term].trial);
    const size_t tiles = bands->tile_count, row_length = bands->lag_count * shapes;
    size_t lags = 0;
    for (size_t tile = 0; tile < tiles; tile++) {
        lags += length_of(rows, tile);
    }
    mw_cell_field *field = with_room(
        sweep, old,
        sizeof *field + lags * shapes * MW_TILE * sizeof(float) + (tiles + 1) * (sizeof(size_t) + sizeof(int)));
    if (field == NULL) {
        return NULL;
    }
    field->shape_count = (int)shapes;
    field->start = (size_t *)(field + 1);
    field->first_lag = memcpy(field->start + tiles + 1, rows->first_lag, tiles * sizeof(int));
    field->values = (float *)(field->first_lag + tiles);
    field->start[0] = 0;
    for (size_t tile = 0; tile < tiles; tile++) {
        const size_t length = length_of(rows, tile);
        if (length > 0) {
            take_tile(rows->values + tile * MW_TILE * row_length + rows->first_lag[tile] * shapes, row_length,
                      length * shapes, field->values + field->start[tile] * shapes * MW_TILE);
        }
        field->start[tile + 1] = field->start[tile] + length;
    }
    return field;
}

bool mw_sweep_source(mw_source_sweep *sweep, int source, mw_cell_field *fields[MW_MOST_TERMS]) {
    const mw_retarded *operators = sweep->operators;
    for (int term = 0; term < operators->terms.count; term++) {
        for (int tile = 0; tile < operators->bands[term].tile_count; tile++) {
            sweep->rows[term].first_lag[tile] = INT_MAX;
            sweep->rows[term].end_lag[tile] = 0;
        }
    }
    const mw_cell_list tested = tested_cells(sweep, source);
    mw_visit_batches(operators->spaces, source, &tested, operators->kernels->lanes, NULL, integrate_batch, sweep);
    bool taken = true;
    for (int term = 0; term < operators->terms.count; term++) {
        fields[term] = take_field(sweep, term, fields[term]);
        taken &= fields[term] != NULL;
    }
    return taken;
}
