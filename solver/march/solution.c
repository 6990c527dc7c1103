/* A march that keeps its steps. */
#include <stdlib.h>

#include "march/step.h"
#include "march/system.h"
#include "plan/cost.h"

struct mw_solution {
    mw_settings *settings;
    size_t step_count;
    mw_step *steps[];
};

static mw_status keep_step(void *context, const mw_step *step, mw_error *error) {
    mw_solution *solution = context;
    MW_TRY(mw_step_copy(step, &solution->steps[solution->step_count], error));
    solution->step_count++;
    return MW_OK;
}

double mw_plan_memory_per_step(const mw_plan *plan) {
    return plan != NULL ? (double)mw_step_bytes(plan->surface) : NAN;
}

mw_status mw_plan_require_room_for_steps(const mw_plan *plan, mw_error *error) {
    MW_REQUIRE(error, plan);
    return mw_require_memory(plan, &plan->problem,
                             (double)plan->problem.duration.step_count * mw_plan_memory_per_step(plan), error);
}

mw_status mw_solution_create(const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                             mw_solution **solution, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, solution);
    MW_REQUIRE(error, system, plan);
    MW_TRY(mw_plan_require_room_for_steps(plan, error));
    mw_solution *made = calloc(1, sizeof *made + plan->problem.duration.step_count * sizeof(mw_step *));
    if (made == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_status status = mw_settings_copy(plan->settings, &made->settings, error);
    if (status == MW_OK) {
        status = mw_march(system, plan, progress, keep_step, made, error);
    }
    if (status == MW_OK) {
        status = mw_settings_set_number(made->settings, "steps", (double)made->step_count, error);
    }
    if (status != MW_OK) {
        mw_solution_destroy(made);
        return status;
    }
    *solution = made;
    return MW_OK;
}

static mw_status solve_plan(const mw_plan *plan, const mw_progress *progress, mw_solution **solution, mw_error *error) {
    mw_system *system = NULL;
    MW_TRY(mw_plan_require_room_for_steps(plan, error));
    MW_TRY(mw_system_create(plan, progress, &system, error));
    const mw_status status = mw_solution_create(system, plan, progress, solution, error);
    mw_system_destroy(system);
    return status;
}

mw_status mw_solve(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                   mw_solution **solution, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, solution);
    MW_REQUIRE(error, surface);
    mw_plan *plan = NULL;
    mw_status status = mw_plan_create(surface, settings, progress, &plan, error);
    while (plan != NULL) {
        mw_plan *safer = NULL;
        status = solve_plan(plan, progress, solution, error);
        if (status == MW_UNSTABLE) {
            (void)mw_plan_after_growth(plan, progress, &safer, NULL);
        }
        mw_plan_destroy(plan);
        plan = safer;
    }
    return status;
}

void mw_solution_destroy(mw_solution *solution) {
    if (solution != NULL) {
        for (size_t i = 0; i < solution->step_count; i++) {
            mw_step_destroy(solution->steps[i]);
        }
        mw_settings_destroy(solution->settings);
        free(solution);
    }
}

const mw_settings *mw_solution_settings(const mw_solution *solution) {
    return solution != NULL ? solution->settings : NULL;
}

size_t mw_solution_step_count(const mw_solution *solution) {
    return solution != NULL ? solution->step_count : 0;
}

const mw_step *mw_solution_step(const mw_solution *solution, size_t number) {
    return number >= 1 && number <= mw_solution_step_count(solution) ? solution->steps[number - 1] : NULL;
}
