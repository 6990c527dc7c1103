/* The rows of a group of cells are integrated side by side, then added to the matrices side by side. */
#include "operators/integrals/yukawa.h"

#include <string.h>

enum { MATRICES = 3, CELLS_PER_THREAD = 8 };

typedef struct matrix_parts {
    const mw_dense *matrix;
    const mw_sparse *rows, *columns; /* the shapes of all cells, by the functions */
    int row_shapes, column_shapes;
    double *cell_rows; /* by cell of the group, column and row shape */
} matrix_parts;

typedef struct assembly {
    mw_team *team;
    const mw_kernels *kernels;
    const mw_spaces *spaces;
    double kappa;
    matrix_parts parts[MATRICES];
    int first_cell, cell_count, column_shares;
} assembly;

typedef struct cell_task {
    const assembly *job;
    int index;
} cell_task;

static double *rows_of(const matrix_parts *parts, int index) {
    return parts->cell_rows + (size_t)index * parts->matrix->column_count * parts->row_shapes;
}

static inline void scatter(const matrix_parts *parts, int index, const mw_batch *batch, const double *blocks,
                           int row_shapes) {
    double *rows = rows_of(parts, index);
    const mw_sparse *columns = parts->columns;
    for (int lane = 0; lane < batch->count && parts->matrix->values != NULL; lane++) {
        for (int shape = 0; shape < parts->column_shapes; shape++) {
            double block[MW_BC_SHAPES];
            for (int i = 0; i < row_shapes; i++) {
                block[i] = blocks[(i * parts->column_shapes + shape) * MW_MOST_LANES + lane];
            }
            const int listed = batch->numbers[lane] * parts->column_shapes + shape;
            for (int entry = columns->start[listed]; entry < columns->start[listed + 1]; entry++) {
                double *sums = rows + columns->column[entry] * row_shapes;
                const double factor = columns->value[entry];
                for (int i = 0; i < row_shapes; i++) {
                    sums[i] += factor * block[i];
                }
            }
        }
    }
}

static void integrate_batch(void *context, const mw_batch *batch) {
    const cell_task *task = context;
    const assembly *job = task->job;
    mw_yukawa_blocks blocks;
    job->kernels->integrate_yukawa(batch, job->spaces->rules, job->kappa, &blocks);
    if (batch->reach != MW_FAR) {
        scatter(&job->parts[0], task->index, batch, (const double *)blocks.vector, MW_BC_SHAPES);
        scatter(&job->parts[1], task->index, batch, (const double *)blocks.scalar, 3);
    }
    scatter(&job->parts[2], task->index, batch, (const double *)blocks.magnetic, MW_BC_SHAPES);
}

mw_reach mw_yukawa_reach(const mw_cell *first, const mw_cell *second, double kappa) {
    const double gap = mw_distance(first->centroid, second->centroid) - first->radius - second->radius;
    if (gap * kappa > MW_YUKAWA_RANGE) {
        return MW_FAR;
    }
    /* Both cells have points, so neither may be near the other. */
    return mw_reach_of(first, second) == MW_NEAR || mw_reach_of(second, first) == MW_NEAR ? MW_NEAR : MW_MIDDLE;
}

static mw_reach mutual_reach(void *context, const mw_cell *first, const mw_cell *second) {
    return mw_yukawa_reach(first, second, ((const cell_task *)context)->job->kappa);
}

static void integrate_cell(void *context, int index, int thread) {
    cell_task task = {context, index};
    const assembly *job = task.job;
    bool has_rows = false;
    for (const matrix_parts *parts = job->parts; parts < job->parts + MATRICES; parts++) {
        const int *start = parts->rows->start + (job->first_cell + index) * parts->row_shapes;
        if (start[0] < start[parts->row_shapes]) {
            has_rows = true;
            memset(rows_of(parts, index), 0, sizeof(double) * parts->matrix->column_count * parts->row_shapes);
        }
    }
    if (has_rows) {
        mw_visit_batches(job->spaces, job->first_cell + index, NULL, job->kernels->lanes, mutual_reach, integrate_batch,
                         &task);
    }
    mw_team_advance(job->team, thread, 1);
}

static void add_to_columns(void *context, int task, int thread) {
    (void)thread;
    const assembly *job = context;
    const matrix_parts *parts = &job->parts[task / job->column_shares];
    const int first = mw_share_start(parts->matrix->column_count, job->column_shares, task % job->column_shares);
    const int end = mw_share_start(parts->matrix->column_count, job->column_shares, task % job->column_shares + 1);
    for (int i = 0; i < job->cell_count * parts->row_shapes && first < end; i++) {
        const double *values = rows_of(parts, i / parts->row_shapes) + i % parts->row_shapes;
        const int listed = job->first_cell * parts->row_shapes + i;
        for (int entry = parts->rows->start[listed]; entry < parts->rows->start[listed + 1]; entry++) {
            double *row = mw_dense_at(parts->matrix, parts->rows->column[entry], 0);
            const double factor = parts->rows->value[entry];
            for (int column = first; column < end; column++) {
                row[column] += factor * values[column * parts->row_shapes];
            }
        }
    }
}

mw_status mw_yukawa_assemble(mw_team *team, const mw_kernels *kernels, const mw_spaces *spaces, const mw_dual *dual,
                             double kappa, const mw_yukawa *matrices, mw_error *error) {
    const int group = CELLS_PER_THREAD * mw_team_size(team);
    const mw_sparse *functions = matrices->function_rows != NULL ? matrices->function_rows : &dual->bc;
    const mw_sparse *nodes = matrices->node_rows != NULL ? matrices->node_rows : &dual->corner_charges;
    assembly job = {.team = team,
                    .kernels = kernels,
                    .spaces = spaces,
                    .kappa = kappa,
                    .parts = {{&matrices->vector, functions, &dual->bc, MW_BC_SHAPES, MW_BC_SHAPES, NULL},
                              {&matrices->scalar, nodes, &dual->corner_charges, 3, 3, NULL},
                              {&matrices->magnetic, functions, &spaces->rwg, MW_BC_SHAPES, MW_RWG_SHAPES, NULL}},
                    .column_shares = 2 * mw_team_size(team)};
    mw_arena scratch = {0};
    for (matrix_parts *parts = job.parts; parts < job.parts + MATRICES; parts++) {
        parts->cell_rows = MW_NEW(&scratch, double, (size_t)group * parts->matrix->column_count * parts->row_shapes);
    }
    mw_status status = scratch.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
    mw_team_begin(team, "assembling the preconditioner", spaces->cell_count);
    for (; job.first_cell < spaces->cell_count && status == MW_OK; job.first_cell += group) {
        job.cell_count = spaces->cell_count - job.first_cell < group ? spaces->cell_count - job.first_cell : group;
        mw_team_for(team, job.cell_count, integrate_cell, &job);
        mw_team_for(team, MATRICES * job.column_shares, add_to_columns, &job);
        status = mw_team_status(team, error);
    }
    mw_arena_free(&scratch);
    return status;
}
