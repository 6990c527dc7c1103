/* The dense step solver forms T_0⁻¹ times the left factors, so that a step is one pass over one matrix. */
#include <stdlib.h>
#include <string.h>

#include "algebra/dense_solve.h"
#include "equations/step_operator.h"
#include "solvers/step_solver.h"

MW_RATE(dense_multiplication, 2.5e-10);
MW_SHARED_RATE(dense_byte_read, 5e-11);
MW_RATE(dense_entry_applied, 3e-11);

/* Beyond this condition number, the matrix stays in double precision. */
static const double most_single_condition = 1e4;

typedef struct step_inverse {
    mw_arena arena;
    mw_dense matrix; /* Its values are NULL once it is packed. */
    const mw_kernels *kernels;
    mw_tiled_entries packed;  /* The first tile. The others follow it. */
    mw_tiled_entries columns; /* The same values, with one column to an entry. */
} step_inverse;

static bool suits(const mw_problem *problem) {
    return mw_is_exact(problem->backend) && problem->ranks == NULL;
}

static mw_solver_cost cost(const mw_problem *problem, const mw_backend_cost *backend) {
    (void)backend;
    const double size = mw_function_count(problem->body.surface), entries = problem->scheme.row_set_count * size * size;
    const double node_entries = pow(problem->body.surface->vertex_count, 2);
    /* The left factors, the rows, T_0 and Vκ. */
    mw_solver_cost made = {.setup_bytes = (2 * entries + size * size + node_entries) * sizeof(double)};
    mw_work_add(&made.setup, &dense_multiplication, entries * size);
    mw_work_add(&made.step, &dense_byte_read, sizeof(float) * entries);
    mw_work_add(&made.step, &dense_entry_applied, entries);
    return made;
}

typedef struct tile_job {
    const step_inverse *inverse;
    int shares, width;
    float *values;
    const double *inputs;
    double *outputs;
} tile_job;

static int tile_count(const step_inverse *inverse) {
    return (inverse->matrix.row_count + MW_TILE - 1) / MW_TILE;
}

static int padded_columns(const step_inverse *inverse) {
    return (inverse->matrix.column_count + 1) / 2 * 2;
}

static void pack_tile(void *context, int tile, int thread) {
    (void)thread;
    const tile_job *job = context;
    const mw_dense *matrix = &job->inverse->matrix;
    float *values = job->values + (size_t)tile * MW_TILE * padded_columns(job->inverse);
    for (int row = tile * MW_TILE; row < (tile + 1) * MW_TILE && row < matrix->row_count; row++) {
        for (int column = 0; column < matrix->column_count; column++) {
            values[column * MW_TILE + row % MW_TILE] = (float)*mw_dense_at(matrix, row, column);
        }
    }
}

/* Goes over to single precision, which halves the time of a pass, unless the memory is lacking. Two columns make one
 * entry, as two lags do in a band. A column of zeros makes their number even, so one finite number must follow the
 * rows. */
static void pack(step_inverse *inverse, mw_team *team, const mw_kernels *kernels) {
    const int entry_count = padded_columns(inverse) / 2;
    mw_arena arena = {0};
    tile_job job = {.inverse = inverse,
                    .values = MW_NEW(&arena, float, (size_t)tile_count(inverse) * entry_count * 2 * MW_TILE)};
    uint32_t *starts = MW_NEW(&arena, uint32_t, 4), *place = MW_NEW(&arena, uint32_t, 3 * entry_count);
    if (arena.failed) {
        mw_arena_free(&arena);
        return;
    }
    starts[1] = entry_count;
    for (int entry = 0; entry < entry_count; entry++) {
        place[entry] = 2 * entry;
    }
    starts[3] = inverse->matrix.column_count;
    for (int column = 0; column < 2 * entry_count; column++) {
        place[entry_count + column] = column;
    }
    mw_team_for(team, tile_count(inverse), pack_tile, &job);
    mw_arena_free(&inverse->arena);
    *inverse = (step_inverse){
        arena, inverse->matrix, kernels, {starts, place, job.values}, {starts + 2, place + entry_count, job.values}};
    inverse->matrix.values = NULL;
}

enum { STRIP = 16 };

/* For `count` waves from `first` on. A single wave is quicker as a convolution. */
static void apply_tile(const tile_job *job, int tile, int first, int count) {
    const step_inverse *inverse = job->inverse;
    mw_tiled_entries entries = job->width == 1 ? inverse->packed : inverse->columns;
    entries.values += (size_t)tile * padded_columns(inverse) * MW_TILE;
    _Alignas(64) double sums[STRIP * MW_TILE];
    memset(sums, 0, sizeof *sums * count * MW_TILE);
    if (job->width == 1) {
        inverse->kernels->convolve(&entries, 0, job->inputs, 1, sums);
    } else {
        inverse->kernels->add_product(
            &entries,
            &(mw_tiled_product){
                .end_tile = 1, .width = count, .inputs = job->inputs + first, .spacing = job->width, .sums = sums});
    }
    for (int row = tile * MW_TILE; row < (tile + 1) * MW_TILE && row < inverse->matrix.row_count; row++) {
        for (int wave = 0; wave < count; wave++) {
            job->outputs[(size_t)row * job->width + first + wave] = -sums[wave * MW_TILE + row % MW_TILE];
        }
    }
}

static void apply_share(void *context, int share, int thread) {
    (void)thread;
    const tile_job *job = context;
    const int end = mw_share_start(tile_count(job->inverse), job->shares, share + 1);
    for (int tile = mw_share_start(tile_count(job->inverse), job->shares, share); tile < end; tile++) {
        for (int first = 0; first < job->width; first += STRIP) {
            apply_tile(job, tile, first, job->width - first < STRIP ? job->width - first : STRIP);
        }
    }
}

static mw_convergence solve(void *state, mw_team *team, int width, const double *rows, double *unknown) {
    const step_inverse *inverse = state;
    if (inverse->matrix.values != NULL) {
        mw_dense_apply(team, -1, &inverse->matrix, width, rows, unknown);
    } else {
        tile_job job = {inverse, 4 * mw_team_size(team), width, NULL, rows, unknown};
        mw_team_for(team, job.shares, apply_share, &job);
    }
    return (mw_convergence){0};
}

static mw_status prepare(mw_team *team, const mw_problem *problem, const mw_equations *equations, void **prepared,
                         double *condition, mw_error *error) {
    step_inverse *inverse = *prepared = calloc(1, sizeof *inverse);
    if (inverse == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    const int size = equations->unknowns.size;
    mw_arena scratch = {0};
    inverse->matrix = mw_dense_create(&inverse->arena, size, equations->rows.size);
    const mw_dense step_operator = mw_dense_create(&scratch, size, size);
    mw_status status = inverse->arena.failed || scratch.failed
                           ? MW_OUT_OF_MEMORY(error)
                           : mw_form_step_operator(team, equations, &inverse->matrix, &step_operator, error);
    if (status == MW_OK) {
        mw_team_begin(team, "factorising", 1e-6 * size * size * (size / 3.0 + equations->rows.size));
        status = mw_dense_solve(team, &step_operator, &inverse->matrix, condition, error);
    }
    mw_arena_free(&scratch);
    if (status == MW_OK && problem->single && *condition < most_single_condition) {
        pack(inverse, team, problem->kernels);
    }
    return status;
}

static void destroy(void *prepared) {
    mw_arena_free(&((step_inverse *)prepared)->arena);
    free(prepared);
}

static void *start(mw_arena *arena, const mw_solver_inputs *inputs) {
    (void)arena;
    return inputs->prepared;
}

const mw_step_solver mw_dense_solver = {.name = "dense",
                                        .is_direct = true,
                                        .forms_statics = true,
                                        .suits = suits,
                                        .cost = cost,
                                        .prepare = prepare,
                                        .destroy = destroy,
                                        .start = start,
                                        .solve = solve};
