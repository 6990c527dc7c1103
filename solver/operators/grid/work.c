#include "operators/grid/work.h"

#include <cblas.h>
#include <string.h>

/* Sums are split by shares and not by threads, so that up to this many threads all round alike. */
enum { FEWEST_SHARES = 8 };

static size_t most_rows(const mw_spaces *spaces) {
    return spaces->function_count > spaces->cell_count ? spaces->function_count : spaces->cell_count;
}

mw_grid_work mw_grid_work_for(mw_arena *arena, const mw_grid *grid, int threads) {
    const size_t cells = grid->spaces->cell_count;
    mw_grid_work work = {.grid = grid,
                         .shares = threads > FEWEST_SHARES ? threads : FEWEST_SHARES,
                         .points = MW_NEW(arena, mw_quad, cells * MW_CELL_POINTS)};
    work.transforms = mw_fft_work_for(arena, &grid->whole, work.shares);
    work.share_sums = MW_NEW(arena, double, work.shares *most_rows(grid->spaces));
    for (int i = 0; i < MW_MOST_OUTPUTS; i++) {
        work.nodes[i] = MW_NEW(arena, mw_quad, mw_node_count(&grid->lattice));
    }
    for (int family = 0; family < MW_SPACE_COUNT; family++) {
        work.shapes[family] = MW_NEW(arena, double, cells * grid->families[family].shape_count);
        work.tested[family] = MW_NEW(arena, double, cells * grid->families[family].shape_count);
        work.inputs[family] = MW_NEW(arena, double, grid->families[family].shapes.column_count);
    }
    for (int kind = 0; kind < MW_OPERATOR_KINDS; kind++) {
        work.sums[kind] = MW_NEW(arena, double, most_rows(grid->spaces));
    }
    return work;
}

typedef struct stage {
    const mw_grid_work *work;
    const mw_grid_vectors *vectors;
    const mw_quad *nodes;
    bool curl;
} stage;

static int start_within(mw_range range, const mw_grid_work *work, int share) {
    return range.first + mw_share_start(range.end - range.first, work->shares, share);
}

static int share_start(const mw_grid_work *work, int share) {
    return mw_share_start(work->grid->spaces->cell_count, work->shares, share);
}

static void find_shapes(const mw_grid_work *work, int kind, const double *coefficients, int first, int end) {
    const mw_point_weights *family = &work->grid->families[kind];
    double *shapes = work->shapes[kind] + (size_t)first * family->shape_count;
    if (coefficients == NULL) {
        memset(shapes, 0, sizeof *shapes * (end - first) * family->shape_count);
        return;
    }
    const mw_sparse rows = mw_sparse_rows(&family->shapes, first * family->shape_count, end * family->shape_count);
    mw_sparse_multiply(&rows, 1, coefficients, shapes);
}

static void sum_weights(const mw_grid_work *work, int kind, int cell, int point, double weights[2]) {
    const mw_point_weights *family = &work->grid->families[kind];
    const double *coefficients = work->shapes[kind] + (size_t)cell * family->shape_count;
    weights[0] = weights[1] = 0;
    for (int shape = 0; shape < family->shape_count; shape++) {
        weights[0] += coefficients[shape] * family->weights[shape][point][0];
        weights[1] += coefficients[shape] * family->weights[shape][point][1];
    }
}

static void fill_points(void *context, int share, int thread) {
    (void)thread;
    const stage *job = context;
    const mw_grid_work *work = job->work;
    const int kind = job->vectors->family, first = share_start(work, share), end = share_start(work, share + 1);
    find_shapes(work, kind, job->vectors->currents, first, end);
    find_shapes(work, kind + 1, job->vectors->charges, first, end);
    for (int i = first * MW_CELL_POINTS; i < end * MW_CELL_POINTS; i++) {
        double along_axes[2], charge[2];
        sum_weights(work, kind, i / MW_CELL_POINTS, i % MW_CELL_POINTS, along_axes);
        sum_weights(work, kind + 1, i / MW_CELL_POINTS, i % MW_CELL_POINTS, charge);
        const mw_vec3 current = mw_along_axes(&work->grid->spaces->cells[i / MW_CELL_POINTS], along_axes);
        work->points[i] = (mw_quad){current.x, current.y, current.z, charge[0]};
    }
}

static void fill_planes(void *context, int share, int thread) {
    (void)thread;
    const mw_grid_work *work = ((const stage *)context)->work;
    const mw_grid *grid = work->grid;
    const mw_range held = grid->lattice.planes;
    const size_t plane_size = (size_t)grid->lattice.size[1] * grid->lattice.size[2];
    const int first = start_within(held, work, share), end = start_within(held, work, share + 1);
    memset(work->nodes[0] + (first - held.first) * plane_size, 0, sizeof(mw_quad) * (end - first) * plane_size);
    for (int cell = 0; cell < grid->spaces->cell_count && first < end; cell++) {
        if (grid->planes[cell][0] < end && grid->planes[cell][1] > first) {
            for (int i = cell * MW_CELL_POINTS; i < (cell + 1) * MW_CELL_POINTS; i++) {
                mw_spread(&grid->lattice, &grid->stencils[i], &work->points[i], first, end, work->nodes[0]);
            }
        }
    }
}

void mw_grid_spread(const mw_grid_work *work, mw_team *team, const mw_grid_vectors *sources) {
    stage job = {.work = work, .vectors = sources};
    mw_team_for(team, work->shares, fill_points, &job);
    mw_team_for(team, work->shares, fill_planes, &job);
}

static void test_shapes(const mw_grid_work *work, int kind, int cell, double along_axes[MW_CELL_POINTS][2]) {
    const mw_point_weights *family = &work->grid->families[kind];
    for (int shape = 0; shape < family->shape_count; shape++) {
        double sum = 0;
        for (int i = 0; i < 2 * MW_CELL_POINTS; i++) {
            sum += family->weights[shape][i / 2][i % 2] * along_axes[i / 2][i % 2];
        }
        work->tested[kind][(size_t)cell * family->shape_count + shape] = sum;
    }
}

static void test_cells(void *context, int share, int thread) {
    (void)thread;
    const stage *job = context;
    const mw_grid *grid = job->work->grid;
    for (int cell = share_start(job->work, share); cell < share_start(job->work, share + 1); cell++) {
        const mw_vec3 *corner = grid->spaces->cells[cell].corner;
        const bool reached =
            grid->planes[cell][0] < grid->lattice.planes.end && grid->planes[cell][1] > grid->lattice.planes.first;
        double along_axes[MW_CELL_POINTS][2] = {{0}}, potentials[MW_CELL_POINTS][2] = {{0}};
        for (int point = 0; point < MW_CELL_POINTS && reached; point++) {
            mw_quad value;
            (job->curl ? mw_interpolate_curl : mw_interpolate)(
                &grid->lattice, &grid->stencils[cell * MW_CELL_POINTS + point], job->nodes, &value);
            const mw_vec3 field = mw_scale(job->curl ? -1 : 1, (mw_vec3){value[0], value[1], value[2]});
            along_axes[point][0] = mw_dot(field, mw_sub(corner[1], corner[0]));
            along_axes[point][1] = mw_dot(field, mw_sub(corner[2], corner[0]));
            potentials[point][0] = value[3];
        }
        test_shapes(job->work, job->vectors->family, cell, along_axes);
        test_shapes(job->work, job->vectors->family + 1, cell, potentials);
    }
}

static void add_to_functions(void *context, int share, int thread) {
    (void)thread;
    const stage *job = context;
    double *const sums[2] = {job->vectors->currents, job->vectors->charges};
    for (int i = 0; i < 2; i++) {
        const mw_sparse *all = &job->work->grid->families[job->vectors->family + i].by_functions;
        const int first = mw_share_start(all->row_count, job->work->shares, share);
        if (sums[i] != NULL) {
            const mw_sparse rows =
                mw_sparse_rows(all, first, mw_share_start(all->row_count, job->work->shares, share + 1));
            mw_sparse_add_product(&rows, 1, 1, job->work->tested[job->vectors->family + i], sums[i] + first);
        }
    }
}

void mw_grid_test(const mw_grid_work *work, mw_team *team, const mw_quad *nodes, bool curl,
                  const mw_grid_vectors *sums) {
    stage job = {work, sums, nodes, curl};
    mw_team_for(team, work->shares, test_cells, &job);
    mw_team_for(team, work->shares, add_to_functions, &job);
}

typedef struct near_stage {
    const mw_grid_work *work;
    const mw_near *near;
    int first_lag, lag_count;
    const double *const *inputs;
} near_stage;

static void add_near_share(void *context, int share, int thread) {
    (void)thread;
    const near_stage *job = context;
    const size_t rows = job->near->test->shapes.column_count;
    const mw_range cells = job->work->grid->cells;
    mw_near_add(job->near, start_within(cells, job->work, share), start_within(cells, job->work, share + 1),
                job->first_lag, job->first_lag + job->lag_count, job->inputs,
                memset(job->work->share_sums + share * rows, 0, rows * sizeof(double)));
}

void mw_grid_add_near(const mw_grid_work *work, mw_team *team, int kind, int first_lag, int lag_count,
                      const double *const *inputs, double *sums) {
    near_stage job = {work, &work->grid->near[kind], first_lag, lag_count, inputs};
    const int rows = job.near->test->shapes.column_count;
    mw_team_for(team, work->shares, add_near_share, &job);
    for (size_t share = 0; share < (size_t)work->shares; share++) {
        cblas_daxpy(rows, 1, work->share_sums + share * rows, 1, sums, 1);
    }
}

static void find_transposed_share(void *context, int share, int thread) {
    (void)thread;
    const near_stage *job = context;
    const mw_grid_work *work = job->work;
    const mw_range cells = work->grid->cells;
    mw_near_transposed(job->near, start_within(cells, work, share), start_within(cells, work, share + 1), *job->inputs,
                       work->tested[job->near->source - work->grid->families]);
}

void mw_grid_add_near_transposed(const mw_grid_work *work, mw_team *team, int kind, const double *inputs,
                                 double *sums) {
    near_stage job = {.work = work, .near = &work->grid->near[kind], .inputs = &inputs};
    mw_grid_vectors result = {.family = job.near->source - work->grid->families};
    result.currents = sums;
    memset(work->tested[result.family], 0, job.near->source->shapes.row_count * sizeof(double));
    mw_team_for(team, work->shares, find_transposed_share, &job);
    mw_team_for(team, work->shares, add_to_functions, &(stage){.work = work, .vectors = &result});
}

mw_inputs mw_grid_take_inputs(const mw_grid_work *work, const mw_inputs *inputs, int width, int wave) {
    mw_inputs taken = {{NULL}};
    for (int space = 0; space < MW_SPACE_COUNT; space++) {
        if (inputs->of[space] != NULL) {
            cblas_dcopy(work->grid->families[space].shapes.column_count, inputs->of[space] + wave, width,
                        work->inputs[space], 1);
            taken.of[space] = work->inputs[space];
        }
    }
    return taken;
}

void mw_grid_give_sums(const mw_grid_work *work, const mw_outputs *outputs, int width, int wave, bool replace) {
    const mw_grid *grid = work->grid;
    for (int term = 0; term < grid->terms.count; term++) {
        const size_t count = grid->families[grid->terms.at[term].test].shapes.column_count;
        double *sums = work->sums[grid->terms.at[term].kind], *panel = outputs->of[term];
        for (size_t i = 0; i < count && panel != NULL; i++) {
            panel[i * width + wave] = sums[i] + (replace ? 0 : panel[i * width + wave]);
        }
        memset(sums, 0, count * sizeof *sums);
    }
}
