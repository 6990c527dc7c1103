#include "march/system.h"

#include <float.h>
#include <string.h>

#include "algebra/dense_solve.h"
#include "base/constants.h"
#include "equations/first_matrix.h"
#include "equations/step_operator.h"
#include "motwave/quantity.h"

typedef struct assembly {
    const mw_plan *plan;
    mw_system *system;
    mw_arena scratch;
    double condition;
} assembly;

static mw_status prepare_iteration(mw_team *team, const mw_plan *plan, mw_system *system, mw_error *error) {
    const mw_equations *equations = &system->equations;
    const size_t loops = equations->dual.global_loop_count;
    system->snapped = MW_NEW(&system->arena, double, loops *loops);
    if (system->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (mw_needs_near_inverse(&equations->formulation)) {
        return mw_near_inverse_create(&system->arena, team, plan, equations, &system->near_inverse, error);
    }
    return mw_find_snapped_block(team, equations, system->snapped, error);
}

static mw_status form_update(mw_team *team, assembly *job, mw_error *error) {
    mw_system *system = job->system;
    const mw_equations *equations = &system->equations;
    const mw_formulation *formulation = &equations->formulation;
    const int size = equations->spaces->function_count, sets = mw_row_set_count(formulation);
    system->update.matrix = mw_dense_create(&system->update.arena, size, sets * size);
    const mw_dense first = mw_dense_create(&job->scratch, size, size);
    if (system->update.arena.failed || job->scratch.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(mw_form_first_matrix(team, equations, &system->update.matrix, &first, error));
    mw_team_begin(team, "factorising", 1e-6 * size * size * size * (1.0 / 3 + sets));
    MW_TRY(mw_dense_solve(team, &first, &system->update.matrix, &job->condition, error));
    mw_arena_free(&job->scratch);
    system->single = job->plan->single;
    if (system->single && job->condition < 1e4) {
        mw_update_pack(&system->update, team, job->plan->kernels);
    }
    return MW_OK;
}

static mw_status assemble(mw_team *team, void *context, mw_error *error) {
    assembly *job = context;
    mw_system *system = job->system;
    mw_team_watch(team, job->plan->ranks != NULL ? job->plan->ranks->one_has_failed : NULL);
    MW_TRY(mw_settings_copy(job->plan->settings, &system->settings, error));
    const size_t triangles = job->plan->surface->triangle_count;
    system->outward = MW_NEW(&system->arena, signed char, triangles);
    if (system->outward == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    memcpy(system->outward, job->plan->survey.shells.outward, triangles);
    MW_TRY(mw_equations_assemble(&system->arena, team, job->plan, &system->equations, error));
    return mw_plan_iterates(job->plan) ? prepare_iteration(team, job->plan, system, error)
                                       : form_update(team, job, error);
}

static mw_status judge_condition(const assembly *job, const mw_progress *progress, mw_error *error) {
    const mw_formulation *formulation = &job->plan->formulation;
    const mw_quantity_text step = mw_format_quantity(mw_settings_number(job->plan->settings, "dt"), "s");
    const char *advice = formulation->projected && formulation->electric
                             ? "Look for very thin triangles, or for surfaces that lie on each other."
                             : "Leave out `formulation`, or use a shorter `dt`.";
    if (!(job->condition < 1 / DBL_EPSILON)) {
        return MW_FAIL(error, MW_NO_SOLUTION, "The matrix of %s is singular at a time step of %s. %s",
                       formulation->name, step.text, advice);
    }
    if (job->condition > 1e11) {
        mw_warn(progress,
                "The matrix of %s has a condition number near %s at a time step of %s, so digits are lost. %s",
                formulation->name, mw_format_quantity(job->condition, "").text, step.text, advice);
    }
    return MW_OK;
}

static mw_status refuse_known_singularity(const mw_plan *plan, mw_error *error) {
    if (plan->formulation.projected && !plan->formulation.electric && plan->surface->genus > 0 &&
        plan->basis.step >= 1) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The matrix of qhp-mfie is singular on a body with handles once light crosses it within a time "
                       "step. Use `formulation=qhp-cfie`, or `dt` below %s.",
                       mw_format_quantity(plan->surface->diameter / MW_LIGHT_SPEED, "s").text);
    }
    return MW_OK;
}

mw_status mw_system_create(const mw_plan *plan, const mw_progress *progress, mw_system **system, mw_error *error) {
    *system = NULL;
    MW_TRY(refuse_known_singularity(plan, error));
    mw_arena arena = {0};
    assembly job = {.plan = plan, .system = MW_NEW(&arena, mw_system, 1)};
    if (job.system == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    job.system->arena = arena;

    mw_status status = mw_team_run(plan->threads, progress, assemble, &job, error);
    mw_arena_free(&job.scratch);
    if (status == MW_OK) {
        status = judge_condition(&job, progress, error);
    }
    if (status != MW_OK) {
        mw_system_destroy(job.system);
        return status;
    }
    *system = job.system;
    return MW_OK;
}

void mw_system_destroy(mw_system *system) {
    if (system != NULL) {
        mw_equations_free(&system->equations);
        mw_settings_destroy(system->settings);
        mw_arena_free(&system->update.arena);
        mw_arena_free(&system->arena);
    }
}

bool mw_system_serves(const mw_system *system, const mw_plan *plan) {
    return system->equations.spaces->surface == plan->surface &&
           mw_settings_agree(system->settings, plan->settings, MW_STAGE_SYSTEM) &&
           (!plan->formulation.hybrid ||
            memcmp(system->outward, plan->survey.shells.outward, plan->surface->triangle_count) == 0);
}
