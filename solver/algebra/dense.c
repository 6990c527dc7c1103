#include "algebra/dense.h"

#include <cblas.h>

#include "base/ownership.h"

mw_dense mw_dense_create(mw_arena *arena, int row_count, int column_count) {
    return (mw_dense){row_count, column_count, column_count, MW_NEW(arena, double, (size_t)row_count *column_count)};
}

void mw_dense_combine(double factor, const mw_dense *term, double keep, const mw_dense *sum) {
    for (int row = 0; row < sum->row_count; row++) {
        const double *from = mw_dense_at(term, row, 0);
        double *to = mw_dense_at(sum, row, 0);
        for (int column = 0; column < sum->column_count; column++) {
            to[column] = factor * from[column] + keep * to[column];
        }
    }
}

double *mw_unit_vectors(const mw_panel *panel, int size, mw_scratch *scratch) {
    double *vectors = mw_take_zeros(scratch, (size_t)size * panel->width);
    for (size_t j = 0; j < (size_t)panel->width; j++) {
        vectors[(panel->first + j) * panel->width + j] = 1;
    }
    return vectors;
}

typedef struct mapping {
    mw_team *team;
    double *values;
    int count, length;      /* of the vectors */
    size_t between, within; /* strides */
    mw_panel_map map;
    const void *context;
    mw_scratch *scratches; /* for each thread */
} mapping;

static void map_panel(void *context, int index, int thread) {
    const mapping *job = context;
    mw_panel panel = {.first = index * MW_PANEL_WIDTH, .length = job->length, .scratch = job->scratches[thread]};
    panel.width = job->count - panel.first < MW_PANEL_WIDTH ? job->count - panel.first : MW_PANEL_WIDTH;
    panel.values = mw_take(&panel.scratch, (size_t)job->length * panel.width);
    if (!mw_team_advance(job->team, thread, panel.width)) {
        return;
    }
    double *origin = job->values + panel.first * job->between;
    for (int i = 0; i < job->length; i++) {
        for (int j = 0; j < panel.width; j++) {
            panel.values[i * panel.width + j] = origin[i * job->within + j * job->between];
        }
    }
    job->map(job->context, &panel);
    for (int i = 0; i < job->length; i++) {
        for (int j = 0; j < panel.width; j++) {
            origin[i * job->within + j * job->between] = panel.values[i * panel.width + j];
        }
    }
}

static mw_status run_mapping(mapping *job, mw_error *error) {
    MW_SCOPED(mw_arena) arena = {0};
    job->scratches = MW_NEW(&arena, mw_scratch, mw_team_size(job->team));
    for (int thread = 0; thread < mw_team_size(job->team) && !arena.failed; thread++) {
        job->scratches[thread] = mw_scratch_create(&arena, (size_t)job->length * MW_PANEL_WIDTH * (1 + MW_WORK_PANELS));
    }
    if (arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_team_for(job->team, (job->count + MW_PANEL_WIDTH - 1) / MW_PANEL_WIDTH, map_panel, job);
    return mw_team_status(job->team, error);
}

mw_status mw_dense_map_columns(mw_team *team, const mw_dense *matrix, mw_panel_map map, const void *context,
                               mw_error *error) {
    mapping job = {team, matrix->values, matrix->column_count, matrix->row_count, 1, matrix->stride, map, context,
                   NULL};
    return run_mapping(&job, error);
}

mw_status mw_dense_map_rows(mw_team *team, const mw_dense *matrix, mw_panel_map map, const void *context,
                            mw_error *error) {
    mapping job = {team, matrix->values, matrix->row_count, matrix->column_count, matrix->stride, 1, map, context,
                   NULL};
    return run_mapping(&job, error);
}

typedef struct multiplication {
    mw_team *team;
    double factor;
    const mw_dense *left, *right, *result;
    int row_shares, column_shares;
} multiplication;

static void multiply_block(void *context, int index, int thread) {
    const multiplication *job = context;
    const int row_share = index / job->column_shares, column_share = index % job->column_shares;
    const int row = mw_share_start(job->result->row_count, job->row_shares, row_share);
    const int rows = mw_share_start(job->result->row_count, job->row_shares, row_share + 1) - row;
    const int column = mw_share_start(job->result->column_count, job->column_shares, column_share);
    const int columns = mw_share_start(job->result->column_count, job->column_shares, column_share + 1) - column;
    if (mw_team_advance(job->team, thread, (long)rows * columns * job->left->column_count / 1000000)) {
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, columns, job->left->column_count, job->factor,
                    mw_dense_at(job->left, row, 0), (int)job->left->stride, mw_dense_at(job->right, 0, column),
                    (int)job->right->stride, 1, mw_dense_at(job->result, row, column), (int)job->result->stride);
    }
}

void mw_dense_add_product(mw_team *team, double factor, const mw_dense *left, const mw_dense *right,
                          const mw_dense *sum) {
    enum { BLOCK = 512 };
    const int threads = mw_team_size(team);
    multiplication job = {team,
                          factor,
                          left,
                          right,
                          sum,
                          1 + sum->row_count / BLOCK,
                          threads * (1 + sum->column_count / (BLOCK * threads))};
    if (sum->row_count > 0 && sum->column_count > 0 && left->column_count > 0) {
        mw_team_for(team, job.row_shares * job.column_shares, multiply_block, &job);
    }
}

static void apply_rows(void *context, int share, int thread) {
    (void)thread;
    const multiplication *job = context;
    const mw_dense *matrix = job->left;
    const int row = mw_share_start(matrix->row_count, job->row_shares, share), width = job->right->column_count;
    const int rows = mw_share_start(matrix->row_count, job->row_shares, share + 1) - row;
    if (width == 1) {
        cblas_dgemv(CblasRowMajor, CblasNoTrans, rows, matrix->column_count, job->factor, mw_dense_at(matrix, row, 0),
                    (int)matrix->stride, job->right->values, 1, 0, job->result->values + row, 1);
    } else {
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, rows, width, matrix->column_count, job->factor,
                    mw_dense_at(matrix, row, 0), (int)matrix->stride, job->right->values, width, 0,
                    mw_dense_at(job->result, row, 0), width);
    }
}

void mw_dense_apply(mw_team *team, double factor, const mw_dense *matrix, int width, const double *panel,
                    double *product) {
    const mw_dense right = {matrix->column_count, width, width, (double *)panel};
    mw_dense result = {matrix->row_count, width, width, NULL};
    result.values = product;
    multiplication job = {team, factor, matrix, &right, &result, 4 * mw_team_size(team), 1};
    mw_team_for(team, job.row_shares, apply_rows, &job);
}
