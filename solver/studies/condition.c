/* The condition number of T_0, as the product of its norm and that of its inverse. */
#include <cblas.h>
#include <string.h>

#include "algebra/arnoldi.h"
#include "algebra/dense_solve.h"
#include "equations/step_operator.h"
#include "motwave/stability.h"
#include "plan/cost.h"
#include "studies/footprints.h"

typedef struct gram_product {
    const mw_dense *matrix;
    double *image;
} gram_product;

/* ARPACK needs two dimensions more than it has eigenvalues to find, so the vector ends in zeros. */
enum { PADDING = 2 };

static void apply_gram(void *context, mw_team *team, double *vector) {
    const gram_product *job = context;
    const int size = job->matrix->row_count;
    mw_dense_apply(team, 1, job->matrix, 1, vector, job->image);
    memset(vector, 0, (size + PADDING) * sizeof *vector);
    cblas_dgemv(CblasRowMajor, CblasTrans, size, size, 1, job->matrix->values, size, job->image, 1, 0, vector, 1);
}

static mw_status find_norm(mw_arena *scratch, mw_team *team, const mw_dense *matrix, double *norm, mw_error *error) {
    gram_product product = {matrix, MW_NEW(scratch, double, matrix->row_count)};
    mw_arnoldi largest = {.size = matrix->row_count + PADDING,
                          .wanted = 1,
                          .most_restarts = MW_MOST_RESTARTS,
                          .tolerance = 1e-3,
                          .apply = apply_gram,
                          .context = &product};
    mw_team_begin(team, "finding the singular values", 3 * mw_arnoldi_room(1));
    MW_TRY(mw_arnoldi_run(scratch, team, &largest, error));
    mw_dense_apply(team, 1, matrix, 1, largest.basis, product.image);
    *norm = cblas_dnrm2(matrix->row_count, product.image, 1);
    return MW_OK;
}

static mw_status find_condition(mw_arena *scratch, mw_team *team, const mw_equations *equations, double *condition,
                                mw_error *error) {
    const int size = equations->unknowns.size;
    const mw_dense step_operator = mw_dense_create(scratch, size, size);
    const mw_dense left = mw_dense_create(scratch, size, equations->rows.size);
    MW_TRY(MW_ARENA_STATUS(error, scratch));
    double norm = 0, inverse_norm = INFINITY, estimate = 0;
    MW_TRY(mw_form_step_operator(team, equations, &left, &step_operator, error));
    MW_TRY(find_norm(scratch, team, &step_operator, &norm, error));

    const mw_dense inverse = {size, size, size, memset(left.values, 0, sizeof(double) * size * size)};
    for (int i = 0; i < size; i++) {
        *mw_dense_at(&inverse, i, i) = 1;
    }
    mw_team_begin(team, "factorising", 1e-6 * size * size * size * 4 / 3);
    MW_TRY(mw_dense_solve(team, &step_operator, &inverse, &estimate, error));
    if (isfinite(estimate)) {
        MW_TRY(find_norm(scratch, team, &inverse, &inverse_norm, error));
    }
    *condition = isfinite(inverse_norm) ? norm * inverse_norm : INFINITY;
    return MW_OK;
}

typedef struct sweep {
    size_t count;
    mw_plan **plans;
    size_t first, end; /* the range of plans that the current assembly serves */
    double *conditions;
    mw_forecast forecast;
} sweep;

static bool share_operators(const mw_problem *first, const mw_problem *second) {
    return first->scheme.rows_on_shells == second->scheme.rows_on_shells && first->basis.order == second->basis.order &&
           first->basis.dt == second->basis.dt && first->basis.damped == second->basis.damped;
}

/* Moves on to the next run of plans that one assembly serves, and gives a problem with the operators of them all. */
static mw_problem take_next_plans(sweep *job) {
    job->first = job->end;
    mw_problem all = job->plans[job->first]->problem;
    for (; job->end < job->count && share_operators(&all, &job->plans[job->end]->problem); job->end++) {
        const mw_scheme *own = &job->plans[job->end]->problem.scheme;
        for (int term = 0; term < own->terms.count; term++) {
            if (!mw_has_term(&all.scheme.terms, own->terms.at[term].kind)) {
                all.scheme.terms.at[all.scheme.terms.count++] = own->terms.at[term];
            }
        }
        all.scheme.statics[MW_YUKAWA_VECTOR] |= own->statics[MW_YUKAWA_VECTOR];
    }
    return all;
}

static mw_status measure_next_plans(mw_team *team, void *context, mw_error *error) {
    sweep *job = context;
    const mw_problem all = take_next_plans(job);
    MW_SCOPED(mw_arena) arena = {0};
    mw_equations equations;
    mw_status status = mw_equations_assemble(&arena, team, &all, &equations, error);
    for (size_t i = job->first; i < job->end && status == MW_OK; i++) {
        MW_SCOPED(mw_arena) scratch = {0};
        status = mw_equations_restate(&scratch, &job->plans[i]->problem, &equations, error);
        status = status == MW_OK ? find_condition(&scratch, team, &equations, &job->conditions[i], error) : status;
    }
    mw_equations_free(&equations);
    return status;
}

static mw_status plan_sweep(sweep *job, const mw_surface *surface, mw_settings *settings, const char *const *names,
                            mw_error *error) {
    for (size_t i = 0; i < job->count; i++) {
        MW_TRY(mw_settings_set(settings, "formulation", names[i], error));
        MW_TRY(mw_plan_with_matrices(surface, settings, &job->plans[i], error));
        /* The time step that was picked for the first formulation is used for the others too. */
        MW_TRY(mw_settings_set_number(settings, "dt", mw_settings_number(job->plans[i]->settings, "dt"), error));
    }
    const double cube_seconds = 0.1e-9, cube = pow(mw_function_count(surface), 3);
    mw_footprint footprint = {"the matrices", "a coarser mesh", .seconds = (double)job->count * cube * cube_seconds};
    while (job->end < job->count) {
        const mw_problem all = take_next_plans(job);
        const mw_cost cost = mw_cost_of(&all);
        MW_TRY(mw_require_memory(job->plans[0], &cost, 0, error));
        footprint.seconds += mw_work_seconds(&cost.setup, 1);
        footprint.memory = fmax(footprint.memory, cost.bytes);
    }
    footprint.seconds /= job->plans[0]->problem.threads;
    job->forecast = mw_forecast_for(job->plans[0]->settings);
    mw_forecast_add(&job->forecast, footprint);
    job->end = 0;
    return MW_OK;
}

/* With no `conditions` in the job, it only plans. */
static mw_status run_sweep(sweep *job, const mw_surface *surface, const mw_settings *settings,
                           const char *const *formulations, const mw_progress *progress, mw_error *error) {
    MW_SCOPED(mw_settings) *each = NULL;
    MW_SCOPED(mw_arena) arena = {0};
    MW_TRY(mw_settings_copy(settings, &each, error));
    job->plans = MW_NEW(&arena, mw_plan *, job->count);
    mw_status status = arena.failed ? MW_OUT_OF_MEMORY(error) : plan_sweep(job, surface, each, formulations, error);
    while (status == MW_OK && job->conditions != NULL && job->end < job->count) {
        status = mw_team_run(job->plans[0]->problem.threads, progress, measure_next_plans, job, error);
    }
    for (size_t i = 0; i < job->count && job->plans != NULL; i++) {
        mw_plan_destroy(job->plans[i]);
    }
    return status;
}

mw_status mw_condition_numbers(const mw_surface *surface, const mw_settings *settings, size_t count,
                               const char *const *formulations, const mw_progress *progress, double *conditions,
                               mw_error *error) {
    MW_REQUIRE(error, surface);
    if (count == 0 || formulations == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "Name at least one formulation.");
    }
    for (size_t i = 0; i < count && conditions != NULL; i++) {
        conditions[i] = NAN;
    }
    sweep job = {.count = count};
    job.conditions = conditions;
    return run_sweep(&job, surface, settings, formulations, progress, error);
}

mw_status mw_forecast_of_conditions(const mw_surface *surface, const mw_settings *settings, size_t count,
                                    const char *const *formulations, mw_forecast *forecast, mw_error *error) {
    sweep job = {.count = count};
    const mw_status status = run_sweep(&job, surface, settings, formulations, NULL, error);
    *forecast = job.forecast;
    return status;
}
