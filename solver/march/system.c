#include "march/system.h"

#include <float.h>
#include <string.h>

#include "motwave/quantity.h"

static const double doubtful_condition = 1e11;

typedef struct assembly {
    mw_system *system;
    double condition;
} assembly;

static mw_status assemble(mw_team *team, void *context, mw_error *error) {
    assembly *job = context;
    mw_system *system = job->system;
    const mw_problem *problem = &system->plan->problem;
    if (problem->ranks != NULL) {
        mw_team_watch(team, problem->ranks->one_has_failed, problem->ranks->context);
    }
    MW_TRY(mw_equations_assemble(&system->arena, team, problem, &system->equations, error));
    return problem->solver->prepare(team, problem, &system->equations, &system->prepared, &job->condition, error);
}

static mw_status judge_condition(const mw_problem *problem, double condition, const mw_progress *progress,
                                 mw_error *error) {
    const mw_quantity_text dt = mw_format_quantity(problem->dt_seconds, "s");
    const char *advice = problem->scheme.traits.well_conditioned
                             ? "Look for very thin triangles, or for surfaces that lie on each other."
                             : "Leave out `formulation`, or use a shorter `dt`.";
    if (!(condition < 1 / DBL_EPSILON)) {
        return MW_FAIL(error, MW_NO_SOLUTION, "The matrix of %s is singular at a time step of %s. %s",
                       problem->scheme.name, dt.text, advice);
    }
    if (condition > doubtful_condition) {
        mw_warn(progress,
                "The matrix of %s has a condition number near %s at a time step of %s, so digits are lost. %s",
                problem->scheme.name, mw_format_quantity(condition, "").text, dt.text, advice);
    }
    return MW_OK;
}

static mw_status refuse_known_singularity(const mw_problem *problem, mw_error *error) {
    if (problem->scheme.traits.fails_on_handles && problem->basis.dt >= 1) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The matrix of %s is singular on a body with handles once light crosses it within a time "
                       "step. Use `formulation=qhp-cfie`, or `dt` below %s.",
                       problem->scheme.name, mw_format_quantity(problem->dt_seconds / problem->basis.dt, "s").text);
    }
    return MW_OK;
}

static mw_status fill(mw_system *system, const mw_plan *plan, const mw_progress *progress, mw_error *error) {
    system->plan = mw_plan_share(plan);
    assembly job = {.system = system};
    MW_TRY(mw_team_run(plan->problem.threads, progress, assemble, &job, error));
    return judge_condition(&plan->problem, job.condition, progress, error);
}

mw_status mw_system_create(const mw_plan *plan, const mw_progress *progress, mw_system **system, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, system);
    MW_REQUIRE(error, plan);
    MW_TRY(refuse_known_singularity(&plan->problem, error));
    *system = mw_arena_new_owner(sizeof **system);
    MW_RETURN_FILLED(error, system, mw_system_destroy, fill(*system, plan, progress, error));
}

void mw_system_destroy(mw_system *system) {
    if (system != NULL) {
        if (system->prepared != NULL) {
            system->plan->problem.solver->destroy(system->prepared);
        }
        mw_equations_free(&system->equations);
        mw_plan_destroy(system->plan);
        mw_arena_free(&system->arena);
    }
}

bool mw_system_serves(const mw_system *system, const mw_plan *plan) {
    if (system == NULL || plan == NULL) {
        return false;
    }
    const mw_problem *own = &system->plan->problem, *other = &plan->problem;
    const mw_surface *surface = own->body.surface;
    /* The shells depend on where the source is. */
    return surface == other->body.surface && own->scheme.name == other->scheme.name &&
           own->body.constrained_loops == other->body.constrained_loops && own->dt_seconds == other->dt_seconds &&
           own->basis.order == other->basis.order && own->basis.damped == other->basis.damped &&
           own->backend == other->backend && own->accuracy == other->accuracy && own->solver == other->solver &&
           own->single == other->single && own->ranks == other->ranks &&
           (!own->scheme.rows_on_shells ||
            memcmp(own->body.shells.outward, other->body.shells.outward, surface->triangle_count) == 0);
}

mw_status mw_require_serving(const mw_system *system, const mw_plan *plan, mw_error *error) {
    if (!mw_system_serves(system, plan)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The operators were assembled for another surface, formulation or time step than the plan's.");
    }
    return MW_OK;
}
