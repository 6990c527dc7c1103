#include "operators/source_sweep.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "operators/batches.h"

void mw_source_sweep_prepare(mw_arena *arena, const mw_retarded *operators, mw_source_sweep *sweep) {
    double radius = 0;
    for (int cell = 0; cell < operators->spaces->cell_count; cell++) {
        radius = fmax(radius, operators->spaces->cells[cell].radius);
    }
    const int capacity = (int)(4 * radius / operators->basis.step) + 2 + MW_MOST_TERMS + MW_MOST_LANES;
    sweep->operators = operators;
    sweep->blocks.lag_capacity = capacity;
    sweep->blocks.work = MW_NEW(arena, double, (size_t)capacity *MW_RING_WORK);
    for (int which = 0; which < MW_OPERATORS; which++) {
        const mw_bands *bands = &operators->bands[which];
        const size_t shapes = mw_source_shape_count(which);
        struct mw_row_sums *rows = &sweep->rows[which];
        sweep->blocks.values[which] =
            MW_NEW(arena, double, shapes *MW_MOST_LANES *mw_test_shape_count(which) * capacity);
        rows->values = MW_NEW(arena, double, shapes * bands->row_count * bands->lag_count + MW_MOST_LANES);
        rows->first_lag = MW_NEW(arena, int, bands->row_count);
        rows->end_lag = MW_NEW(arena, int, bands->row_count);
    }
}

typedef double run __attribute__((vector_size(MW_MOST_LANES * sizeof(double)), aligned(sizeof(double))));

/* Hands the shapes of one test cell to the functions that are made of them. */
MW_WIDE static void scatter(mw_source_sweep *sweep, mw_operator which, int lane, int cell) {
    const mw_retarded *operators = sweep->operators;
    const mw_sparse *functions = &operators->test_shapes[which];
    const struct mw_row_sums *rows = &sweep->rows[which];
    const int tests = mw_test_shape_count(which), sources = mw_source_shape_count(which);
    const int first = sweep->blocks.first_ring[lane];
    const int length = sweep->blocks.ring_count[lane] + mw_term_count(which, operators->basis.order) - 1;
    for (int shape = 0; shape < tests; shape++) {
        const double *restrict block =
            sweep->blocks.values[which] + (lane * tests + shape) * sweep->blocks.lag_capacity * sources;
        for (int i = functions->start[cell * tests + shape]; i < functions->start[cell * tests + shape + 1]; i++) {
            const int row = functions->column[i];
            const double factor = functions->value[i];
            double *restrict sum = rows->values + ((size_t)row * operators->bands[which].lag_count + first) * sources;
            for (int j = 0; j < length * sources; j += MW_MOST_LANES) {
                *(run *)(sum + j) += factor * *(const run *)(block + j);
            }
            rows->first_lag[row] = first < rows->first_lag[row] ? first : rows->first_lag[row];
            rows->end_lag[row] = first + length > rows->end_lag[row] ? first + length : rows->end_lag[row];
        }
    }
}

static mw_reach reach_of(void *context, const mw_cell *test, const mw_cell *source) {
    (void)context;
    return mw_reach_of(test, source);
}

static void integrate_batch(void *context, const mw_batch *batch) {
    mw_source_sweep *sweep = context;
    const mw_retarded *operators = sweep->operators;
    operators->kernels->integrate_retarded(batch, operators->spaces->rules, &operators->basis,
                                           mw_retarded_has(operators, MW_VECTOR_POTENTIAL),
                                           mw_retarded_has(operators, MW_MAGNETIC_FIELD), &sweep->blocks);
    for (int which = 0; which < MW_OPERATORS; which++) {
        for (int lane = 0; lane < batch->count && mw_retarded_has(operators, which); lane++) {
            scatter(sweep, which, lane, batch->numbers[lane]);
        }
    }
}

/* Fields are reused, because fresh pages cost more than filling them does. */
static mw_cell_field *field_with_room(struct mw_row_sums *rows, size_t bytes) {
    mw_cell_field *field = rows->spare;
    if (field != NULL) {
        rows->spare = field->next_spare;
        if (field->bytes >= bytes) {
            return field;
        }
        free(field);
    }
    field = malloc(bytes + bytes / 2);
    if (field != NULL) {
        field->bytes = bytes + bytes / 2;
    }
    return field;
}

void mw_source_sweep_recycle(mw_source_sweep *sweep, mw_cell_field *fields[MW_OPERATORS]) {
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (fields[which] != NULL) {
            fields[which]->next_spare = sweep->rows[which].spare;
            sweep->rows[which].spare = fields[which];
            fields[which] = NULL;
        }
    }
}

void mw_source_sweep_free(mw_source_sweep *sweep) {
    for (struct mw_row_sums *rows = sweep->rows; rows < sweep->rows + MW_OPERATORS; rows++) {
        while (rows->spare != NULL) {
            mw_cell_field *field = rows->spare;
            rows->spare = field->next_spare;
            free(field);
        }
    }
}

/* Moves the bands out of the row sums. */
static mw_cell_field *take_field(struct mw_row_sums *rows, const mw_bands *bands, int shapes) {
    size_t lags = 0;
    for (int row = 0; row < bands->row_count; row++) {
        lags += rows->end_lag[row] > 0 ? rows->end_lag[row] - rows->first_lag[row] : 0;
    }
    mw_cell_field *field = field_with_room(
        rows, sizeof *field + lags * shapes * sizeof(double) + (bands->row_count + 1) * (sizeof(size_t) + sizeof(int)));
    if (field == NULL) {
        return NULL;
    }
    field->shape_count = shapes;
    field->values = (double *)(field + 1);
    field->start = (size_t *)(field->values + lags * shapes);
    field->first_lag = (int *)(field->start + bands->row_count + 1);
    field->start[0] = 0;
    for (int row = 0; row < bands->row_count; row++) {
        const int first = rows->end_lag[row] > 0 ? rows->first_lag[row] : 0;
        const size_t length = rows->end_lag[row] - first;
        double *sums = rows->values + ((size_t)row * bands->lag_count + first) * shapes;
        memcpy(field->values + field->start[row] * shapes, sums, length * shapes * sizeof *sums);
        memset(sums, 0, length * shapes * sizeof *sums);
        field->first_lag[row] = first;
        field->start[row + 1] = field->start[row] + length;
    }
    return field;
}

bool mw_sweep_source(mw_source_sweep *sweep, int source, mw_cell_field *fields[MW_OPERATORS]) {
    const mw_retarded *operators = sweep->operators;
    for (int which = 0; which < MW_OPERATORS; which++) {
        for (int row = 0; row < operators->bands[which].row_count; row++) {
            sweep->rows[which].first_lag[row] = INT_MAX;
            sweep->rows[which].end_lag[row] = 0;
        }
    }
    mw_visit_batches(operators->spaces, source, operators->kernels->lanes, reach_of, integrate_batch, sweep);
    bool taken = true;
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (mw_retarded_has(operators, which)) {
            fields[which] = take_field(&sweep->rows[which], &operators->bands[which], mw_source_shape_count(which));
            taken &= fields[which] != NULL;
        }
    }
    return taken;
}
