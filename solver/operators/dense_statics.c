#include "operators/dense_statics.h"

#include <cblas.h>

typedef struct product {
    const mw_dense *matrix;
    const int *rows;
    mw_static_product vectors;
} product;

enum { STRIP = 64 };

static void add_strip(void *context, int strip, int thread) {
    (void)thread;
    const product *job = context;
    const int first = strip * STRIP, left = job->matrix->row_count - first, count = left < STRIP ? left : STRIP;
    double values[STRIP] = {0};
    cblas_dgemv(CblasRowMajor, CblasNoTrans, count, job->matrix->column_count, 1, mw_dense_at(job->matrix, first, 0),
                (int)job->matrix->stride, job->vectors.input, 1, 0, values, 1);
    for (int i = 0; i < count; i++) {
        job->vectors.sums[job->rows != NULL ? job->rows[first + i] : first + i] += values[i];
    }
}

static void add_products(const void *state, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    const mw_dense_statics *dense = state;
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        product job = {&dense->matrices[kind], dense->rows[kind], products[kind]};
        if (job.vectors.input != NULL) {
            mw_team_for(team, (job.matrix->row_count + STRIP - 1) / STRIP, add_strip, &job);
        }
    }
}

mw_statics mw_statics_from(const mw_dense_statics *dense) {
    return (mw_statics){dense, add_products};
}
