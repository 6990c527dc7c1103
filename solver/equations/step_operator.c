#include "equations/step_operator.h"

#include <cblas.h>
#include <string.h>

#include "equations/static_error.h"
#include "operators/dense_statics.h"

/* rows += R unknown */
static void add_own_rows(const mw_equations *equations, const mw_products *products, mw_team *team, int width,
                         const double *unknown, double *rows, mw_scratch scratch) {
    const mw_spaces *spaces = equations->spaces;
    const size_t size = (size_t)spaces->function_count * width, cell_size = (size_t)spaces->cell_count * width;
    const mw_tested fields = {{[MW_VECTOR_POTENTIAL] = mw_take_zeros(&scratch, size),
                               [MW_SCALAR_POTENTIAL] = mw_take_zeros(&scratch, cell_size),
                               [MW_MAGNETIC_FIELD] = mw_take_zeros(&scratch, size)}};
    mw_scratch rest = scratch;
    const mw_densities own = {mw_take(&rest, size), mw_take(&rest, size), mw_take(&rest, cell_size)};
    mw_densities_of(equations->scheme.unknown, spaces, equations->dt, width, unknown, &own, rest);
    double *current = own.solenoidal;
    cblas_daxpy((int)size, 1, own.irrotational, 1, current, 1);
    mw_add_lag0(equations, products, team, width, current, own.charge, &fields);
    const mw_residuals residuals = {.varying = fields.of[MW_VECTOR_POTENTIAL],
                                    .summed = fields.of[MW_VECTOR_POTENTIAL],
                                    .scalar = fields.of[MW_SCALAR_POTENTIAL],
                                    .magnetic = fields.of[MW_MAGNETIC_FIELD]};
    mw_add_rows(equations, width, &residuals, rows, scratch);
}

void mw_apply_left_factors(const mw_equations *equations, const mw_products *products, mw_team *team,
                           const double *rows, double *combined, mw_scratch scratch) {
    memset(combined, 0, equations->unknowns.size * sizeof *combined);
    for (int set = 0; set < equations->rows.block_count; set++) {
        mw_factored_add(&equations->left_factors[set], team, &products->statics, equations->unknowns.size, 1,
                        rows + equations->rows.offsets[set], combined, scratch);
    }
}

void mw_apply_step_operator(const mw_equations *equations, const mw_products *products, mw_team *team,
                            const double *unknown, double *image, mw_scratch scratch) {
    double *rows = mw_take_zeros(&scratch, equations->rows.size);
    add_own_rows(equations, products, team, 1, unknown, rows, scratch);
    for (int set = 0; set < equations->rows.block_count; set++) {
        if (equations->scheme.row_sets[set].less_static_error) {
            mw_factored_add(&equations->static_error, team, &products->statics, equations->unknowns.size, -1, unknown,
                            rows + equations->rows.offsets[set], scratch);
        }
    }
    mw_apply_left_factors(equations, products, team, rows, image, scratch);
}

typedef struct forming {
    const mw_equations *equations;
    mw_products products;
    mw_dense rows;
    mw_dense left_factors[MW_MOST_ROW_SETS];
    mw_dense_statics statics;
} forming;

/* Each static operator of full size is assembled in the block that is then made of it, which saves as many matrices. */
static void place_statics(mw_arena *arena, forming *job) {
    const mw_equations *equations = job->equations;
    const int size = equations->unknowns.size, nodes = equations->spaces->node_count;
    mw_dense *matrices = job->statics.matrices;
    for (int set = 0; set < equations->rows.block_count; set++) {
        const mw_middle *leading = &equations->left_factors[set].addends[0].middle;
        if (leading->is_static) {
            matrices[leading->kind] = job->left_factors[set];
        }
        if (equations->scheme.row_sets[set].less_static_error) {
            matrices[MW_DOUBLE_LAYER] = mw_dense_block(&job->rows, equations->rows.offsets[set], 0, size, size);
        }
    }
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        const int count = mw_static_space(kind) == MW_NODE_SPACE ? nodes : size;
        if (equations->scheme.statics[kind] && matrices[kind].values == NULL) {
            matrices[kind] = mw_dense_create(arena, count, count);
        }
    }
}

/* Leaves the static error in its block of the rows. */
static mw_status form_left_factors(mw_team *team, forming *job, mw_error *error) {
    const mw_equations *equations = job->equations;
    const mw_dense *matrices = job->statics.matrices, *static_error = &matrices[MW_DOUBLE_LAYER];
    const mw_statics statics = mw_statics_from(&job->statics);
    if (equations->scheme.statics[MW_YUKAWA_VECTOR] || equations->scheme.statics[MW_YUKAWA_DOUBLE_LAYER]) {
        MW_TRY(equations->backend->form_statics(team, equations->operators, matrices, error));
    }
    MW_TRY(mw_find_loop_block(team, equations, &statics, error));
    const int passes = 3 * (equations->rows.block_count + (static_error->values != NULL));
    mw_team_begin(team, "projecting the operators", (double)passes * equations->unknowns.size);
    if (static_error->values != NULL) {
        MW_TRY(mw_factored_form(&equations->static_error, team, matrices, NULL, static_error, error));
    }
    for (int set = 0; set < equations->rows.block_count; set++) {
        MW_TRY(mw_factored_form(&equations->left_factors[set], team, matrices, static_error, &job->left_factors[set],
                                error));
    }
    return MW_OK;
}

/* The columns arrive as the static error, and leave as R less that. */
static void form_rows(const void *context, const mw_panel *panel) {
    const forming *job = context;
    mw_scratch scratch = panel->scratch;
    const double *unknown = mw_unit_vectors(panel, job->equations->unknowns.size, &scratch);
    cblas_dscal(panel->length * panel->width, -1, panel->values, 1);
    add_own_rows(job->equations, &job->products, NULL, panel->width, unknown, panel->values, scratch);
}

mw_status mw_form_step_operator(mw_team *team, const mw_equations *equations, const mw_dense *left_factors,
                                const mw_dense *step_operator, mw_error *error) {
    const int size = equations->unknowns.size;
    const bool has_factors = mw_has_left_factors(&equations->scheme);
    mw_arena arena = {0}, of_statics = {0};
    forming job = {.equations = equations,
                   .products = mw_equations_products(&arena, equations, &(mw_product_options){.threads = 1}),
                   .rows = has_factors ? mw_dense_create(&arena, equations->rows.size, size) : *step_operator};
    for (int set = 0; set < equations->rows.block_count; set++) {
        job.left_factors[set] = mw_dense_block(left_factors, 0, equations->rows.offsets[set], size, size);
    }
    if (!arena.failed) {
        place_statics(&of_statics, &job);
    }
    mw_status status =
        arena.failed || of_statics.failed ? MW_OUT_OF_MEMORY(error) : form_left_factors(team, &job, error);
    mw_arena_free(&of_statics);
    if (status == MW_OK) {
        mw_team_begin(team, "forming the rows of a step", size);
        status = mw_dense_map_columns(team, &job.rows, form_rows, &job, error);
    }
    if (status == MW_OK && has_factors) {
        mw_team_begin(team, "forming the matrix of a step", 1e-6 * size * size * equations->rows.size);
        mw_dense_add_product(team, 1, left_factors, &job.rows, step_operator);
        status = mw_team_status(team, error);
    }
    mw_arena_free(&arena);
    return status;
}
