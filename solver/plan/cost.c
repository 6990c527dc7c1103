#include "plan/cost.h"

#include <string.h>

#include "motwave/quantity.h"
#include "solvers/step_solver.h"

MW_RATE(step_overhead, 20e-6);
MW_RATE(step_function, 0.2e-6);

static const double program_bytes = 40e6; /* code and libraries */

mw_cost mw_cost_of(const mw_problem *problem) {
    const mw_operator_request request = mw_request_of(problem);
    const mw_backend_cost backend = problem->backend->cost(&request);
    const mw_solver_cost solver = problem->solver->cost(problem, &backend);
    mw_cost cost = {program_bytes + backend.bytes + solver.bytes + fmax(backend.assembly_bytes, solver.setup_bytes),
                    backend.assembly, backend.convolution};
    mw_work_repeat(&cost.setup, &solver.setup, 1);
    mw_work_repeat(&cost.step, &solver.step, 1);
    mw_work_add(&cost.step, &step_overhead, 1);
    mw_work_add(&cost.step, &step_function, mw_function_count(request.surface));
    return cost;
}

static double seconds_of(const mw_problem *problem) {
    const mw_cost cost = mw_cost_of(problem);
    return (mw_work_seconds(&cost.setup) + problem->duration.likely_steps * mw_work_seconds(&cost.step)) /
           fmin(problem->threads, mw_default_threads());
}

double mw_plan_memory(const mw_plan *plan) {
    return plan != NULL ? mw_cost_of(&plan->problem).bytes : NAN;
}

double mw_plan_seconds(const mw_plan *plan) {
    return plan != NULL ? seconds_of(&plan->problem) : NAN;
}

static bool is_asked(const char *asked, const char *name) {
    return asked == NULL || strcmp(asked, "auto") == 0 || strcmp(asked, name) == 0;
}

bool mw_use_backend(mw_problem *problem, const mw_backend *backend, const char *named) {
    for (const mw_step_solver *const *solver = mw_step_solvers; *solver != NULL; solver++) {
        if (is_asked(named, (*solver)->name) &&
            (!(*solver)->forms_matrices || (mw_is_exact(backend) && problem->ranks == NULL))) {
            problem->backend = backend;
            problem->solver = *solver;
            problem->solver_forms_statics = (*solver)->forms_matrices;
            return true;
        }
    }
    return false;
}

static bool is_better(const mw_problem *tried, const mw_problem *best, double room) {
    const double bytes = mw_cost_of(tried).bytes, best_bytes = mw_cost_of(best).bytes;
    return bytes > room || best_bytes > room ? bytes < best_bytes : seconds_of(tried) < seconds_of(best);
}

mw_status mw_pick_backend(mw_plan *plan, mw_error *error) {
    mw_problem *best = &plan->problem, tried = *best;
    const char *solver = mw_settings_text(plan->settings, "step-solver");
    for (const mw_backend *const *backend = mw_backends; *backend != NULL; backend++) {
        if (is_asked(mw_settings_text(plan->settings, "operators"), (*backend)->name) &&
            mw_use_backend(&tried, *backend, solver) &&
            (best->backend == NULL || is_better(&tried, best, mw_settings_number(plan->settings, "max-memory")))) {
            *best = tried;
        }
    }
    if (best->backend == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "`step-solver=%s` needs `operators=banded` in a single process. Leave it out.", solver);
    }
    return MW_OK;
}

mw_status mw_require_memory(const mw_plan *plan, const mw_problem *problem, double extra_bytes, mw_error *error) {
    const double needed = mw_cost_of(problem).bytes + extra_bytes,
                 allowed = mw_settings_number(plan->settings, "max-memory");
    const int functions = mw_function_count(plan->surface);
    const bool indexable =
        functions * (mw_lag_count(MW_SCALAR_POTENTIAL, &problem->basis) + 2 * MW_LONGEST_BLOCK) < 2e9;
    if (needed <= allowed && indexable) {
        return MW_OK;
    }
    return MW_FAIL(error, MW_TOO_LARGE,
                   "%s, with %d unknowns, needs about %s of memory at a time step of %s, and the limit is %s. Use %s, "
                   "a longer `dt`, or a larger `max-memory` if the machine has it.",
                   plan->surface->name, functions, mw_format_quantity(needed, "B").text,
                   mw_format_quantity(problem->dt_seconds, "s").text, mw_format_quantity(allowed, "B").text,
                   extra_bytes > needed / 2 ? "fewer `steps`" : "a coarser mesh");
}
