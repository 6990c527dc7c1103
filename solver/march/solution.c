/* A march that keeps its steps. */
#include "march/solution.h"

#include <stdlib.h>

#include "march/step.h"
#include "march/system.h"
#include "plan/cost.h"

struct mw_solution {
    mw_surface *surface;
    mw_settings *settings;
    size_t step_count;
    mw_step *steps[];
};

mw_status mw_solution_start(const mw_surface *surface, const mw_settings *settings, size_t most_steps,
                            mw_solution **solution, mw_error *error) {
    if ((*solution = calloc(1, sizeof **solution + most_steps * sizeof(mw_step *))) != NULL) {
        (*solution)->surface = mw_surface_share(surface);
    }
    MW_RETURN_FILLED(error, solution, mw_solution_destroy, mw_settings_copy(settings, &(*solution)->settings, error));
}

mw_status mw_solution_keep(void *solution, const mw_step *step, mw_error *error) {
    mw_solution *own = solution;
    MW_TRY(mw_step_copy(step, &own->steps[own->step_count], error));
    own->step_count++;
    return MW_OK;
}

double mw_plan_memory_per_step(const mw_plan *plan) {
    return plan != NULL ? (double)mw_step_bytes(plan->surface) : NAN;
}

mw_status mw_plan_require_room_for_steps(const mw_plan *plan, mw_error *error) {
    MW_REQUIRE(error, plan);
    return mw_require_memory(plan, &plan->cost,
                             (double)plan->problem.duration.step_count * mw_plan_memory_per_step(plan), error);
}

static mw_status fill(mw_solution *solution, const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                      mw_error *error) {
    MW_TRY(mw_march(system, plan, progress, mw_solution_keep, solution, error));
    return mw_settings_set_number(solution->settings, "steps", (double)solution->step_count, error);
}

mw_status mw_solution_create(const mw_system *system, const mw_plan *plan, const mw_progress *progress,
                             mw_solution **solution, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, solution);
    MW_REQUIRE(error, system, plan);
    MW_TRY(mw_plan_require_room_for_steps(plan, error));
    MW_TRY(mw_solution_start(plan->surface, plan->settings, plan->problem.duration.step_count, solution, error));
    MW_RETURN_FILLED(error, solution, mw_solution_destroy, fill(*solution, system, plan, progress, error));
}

void mw_solution_destroy(mw_solution *solution) {
    if (solution != NULL) {
        for (size_t i = 0; i < solution->step_count; i++) {
            mw_step_destroy(solution->steps[i]);
        }
        mw_settings_destroy(solution->settings);
        mw_surface_destroy(solution->surface);
        free(solution);
    }
}

const mw_surface *mw_solution_surface(const mw_solution *solution) {
    return solution != NULL ? solution->surface : NULL;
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
