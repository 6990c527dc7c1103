#include "operators/banded/statics.h"

#include <cblas.h>

#include "operators/banded/convolution.h"

mw_status mw_static_rows_assemble(mw_arena *arena, mw_team *team, const mw_ranks *ranks, const mw_retarded *operators,
                                  const mw_dual *dual, mw_static_rows *rows, mw_error *error) {
    const mw_spaces *spaces = operators->spaces;
    *rows = (mw_static_rows){.operators = operators};
    if (dual == NULL) {
        return MW_OK;
    }
    rows->functions = mw_row_share_of(arena, ranks, spaces, operators->basis.step, &dual->bc);
    rows->nodes = mw_row_share_of(arena, ranks, spaces, operators->basis.step, &dual->corner_charges);
    rows->yukawa = (mw_yukawa){.function_rows = &rows->functions.shapes, .node_rows = &rows->nodes.shapes};
    const int count = mw_shared_row_count(&rows->functions);
    if (mw_retarded_has(operators, MW_VECTOR_POTENTIAL)) {
        rows->yukawa.vector = mw_dense_create(arena, count, spaces->function_count);
        rows->yukawa.scalar = mw_dense_create(arena, mw_shared_row_count(&rows->nodes), spaces->node_count);
    }
    if (mw_retarded_has(operators, MW_MAGNETIC_FIELD)) {
        rows->yukawa.magnetic = mw_dense_create(arena, count, spaces->function_count);
        rows->layer = mw_dense_create(arena, count, spaces->function_count);
    }
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (mw_retarded_has(operators, MW_MAGNETIC_FIELD)) {
        mw_bands_add_to_dense(&operators->bands[MW_MAGNETIC_FIELD], team, NULL, rows->layer.values);
        mw_bands_add_to_dense(&operators->bands[MW_MAGNETIC_FIELD], team, NULL, rows->yukawa.magnetic.values);
    }
    return mw_yukawa_assemble(team, operators->kernels, spaces, dual, 1 / operators->basis.step, &rows->yukawa, error);
}

typedef struct product {
    const mw_dense *matrix;
    const int *rows;
    const double *vector;
    double *sums;
} product;

enum { STRIP = 64 };

static void add_strip(void *context, int strip, int thread) {
    (void)thread;
    const product *job = context;
    const int first = strip * STRIP,
              count = job->matrix->row_count - first < STRIP ? job->matrix->row_count - first : STRIP;
    double values[STRIP] = {0};
    cblas_dgemv(CblasRowMajor, CblasNoTrans, count, job->matrix->column_count, 1, mw_dense_at(job->matrix, first, 0),
                (int)job->matrix->stride, job->vector, 1, 0, values, 1);
    for (int i = 0; i < count; i++) {
        job->sums[job->rows[first + i]] += values[i];
    }
}

static void add_product(mw_team *team, product job) {
    mw_team_for(team, (job.matrix->row_count + STRIP - 1) / STRIP, add_strip, &job);
}

static void add_instant(const void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums) {
    mw_add_instant(((const mw_static_rows *)state)->operators, team, 1, inputs, sums);
}

static void add_double_layer(const void *state, mw_team *team, bool screened, const double *currents, double *sums) {
    const mw_static_rows *rows = state;
    add_product(team,
                (product){screened ? &rows->yukawa.magnetic : &rows->layer, rows->functions.rows, currents, sums});
}

static void add_yukawa(const void *state, mw_team *team, const mw_dual_vectors *sources, const mw_dual_vectors *sums) {
    const mw_static_rows *rows = state;
    add_product(team, (product){&rows->yukawa.vector, rows->functions.rows, sources->currents, sums->currents});
    add_product(team, (product){&rows->yukawa.scalar, rows->nodes.rows, sources->charges, sums->charges});
}

mw_statics mw_banded_statics(const mw_static_rows *rows) {
    return (mw_statics){rows, rows->layer.values != NULL, add_instant, add_double_layer, add_yukawa};
}
