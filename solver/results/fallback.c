#include "motwave/fallback.h"

#include "base/ownership.h"

mw_status mw_plan_attempt(mw_plan **plan, mw_attempt attempt, void *context, const mw_progress *progress,
                          mw_error *error) {
    MW_REQUIRE(error, plan);
    if (*plan == NULL || attempt == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "mw_plan_attempt needs a plan and an attempt, and was given NULL.");
    }
    for (;;) {
        const mw_status status = attempt(context, *plan, error);
        mw_plan *safer = NULL;
        if (status != MW_UNSTABLE || mw_plan_after_growth(*plan, progress, &safer, NULL) != MW_OK || safer == NULL) {
            return status;
        }
        mw_plan_destroy(*plan);
        *plan = safer;
    }
}

mw_status mw_monostatic_attempt(mw_monostatic *sweep, mw_attempt attempt, void *context, const mw_progress *progress,
                                mw_error *error) {
    if (sweep == NULL || attempt == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "mw_monostatic_attempt needs a sweep and an attempt, and was given NULL.");
    }
    for (;;) {
        const mw_status status = attempt(context, mw_monostatic_plan(sweep), error);
        bool changed = false;
        if (status != MW_UNSTABLE || mw_monostatic_after_growth(sweep, progress, &changed, NULL) != MW_OK || !changed) {
            return status;
        }
    }
}

typedef struct solve_job {
    const mw_progress *progress;
    mw_solution **solution;
} solve_job;

static mw_status solve_plan(void *context, const mw_plan *plan, mw_error *error) {
    const solve_job *job = context;
    MW_SCOPED(mw_system) *system = NULL;
    MW_TRY(mw_plan_require_room_for_steps(plan, error));
    MW_TRY(mw_system_create(plan, job->progress, &system, error));
    return mw_solution_create(system, plan, job->progress, job->solution, error);
}

mw_status mw_solve(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                   mw_solution **solution, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, solution);
    MW_REQUIRE(error, surface);
    MW_SCOPED(mw_plan) *plan = NULL;
    MW_TRY(mw_plan_create(surface, settings, progress, &plan, error));
    return mw_plan_attempt(&plan, solve_plan, &(solve_job){progress, solution}, progress, error);
}
