#include "plan/cost.h"

#include "motwave/quantity.h"

MW_RATE(setup_function, 20e-6);
MW_SHARED_RATE(step_overhead, 20e-6);
MW_RATE(step_function, 0.45e-6);

static const double program_bytes = 60e6;      /* code and libraries, MPI's among them */
static const double thread_bytes = 5e6;        /* the stack and the work space of each further thread */
static const double bytes_per_function = 6000; /* the spaces, their factorisations, and the vectors of a march */
static const double wave_bytes_per_function = 1000;
static const double serial_share = 0.15;

double mw_bytes_without_operators(const mw_surface *surface) {
    return program_bytes + bytes_per_function * mw_function_count(surface);
}

mw_cost mw_cost_with(const mw_problem *problem, const mw_backend_cost *backend) {
    const mw_solver_cost solver = problem->solver->cost(problem, backend);
    const double functions = mw_function_count(problem->body.surface);
    const double held =
        mw_bytes_without_operators(problem->body.surface) + thread_bytes * (problem->threads - 1) + backend->bytes;
    mw_cost cost = {.bytes = held + fmax(backend->assembly_bytes, solver.bytes + solver.setup_bytes),
                    .march_bytes = held + solver.bytes,
                    .wave_bytes = wave_bytes_per_function * functions + backend->wave_bytes,
                    .exact = mw_is_exact(problem->backend),
                    .setup = backend->assembly,
                    .step = backend->convolution};
    mw_work_repeat(&cost.setup, &solver.setup, 1);
    mw_work_add(&cost.setup, &setup_function, functions);
    mw_work_repeat(&cost.step, &solver.step, 1);
    mw_work_add(&cost.step, &step_overhead, 1);
    mw_work_add(&cost.step, &step_function, functions);
    return cost;
}

mw_cost mw_cost_of(const mw_problem *problem) {
    const mw_operator_request request = mw_request_of(problem);
    const mw_backend_cost backend = problem->backend->cost(&request);
    return mw_cost_with(problem, &backend);
}

double mw_core_seconds(const mw_plan *plan, const mw_cost *cost) {
    const double waves = fmax(plan->use.waves[cost->exact].at_once, 1), batches = plan->use.waves[cost->exact].batches;
    return mw_work_seconds(&cost->setup, 1) +
           (batches > 0 ? batches : 1) * plan->problem.duration.likely_steps * mw_work_seconds(&cost->step, waves);
}

double mw_bytes_of(const mw_cost *cost, double waves) {
    return fmax(cost->bytes, cost->march_bytes + (waves - 1) * cost->wave_bytes);
}

double mw_freed_after_march(const mw_plan *plan) {
    return plan->cost.bytes - bytes_per_function * mw_function_count(plan->surface);
}

double mw_plan_memory(const mw_plan *plan) {
    return plan != NULL ? plan->cost.bytes : NAN;
}

double mw_plan_seconds(const mw_plan *plan) {
    if (plan == NULL) {
        return NAN;
    }
    const double threads = fmin(plan->problem.threads, mw_default_threads());
    return mw_core_seconds(plan, &plan->cost) * (serial_share + (1 - serial_share) / threads);
}

mw_status mw_require_memory(const mw_plan *plan, const mw_cost *cost, double extra_bytes, mw_error *error) {
    const mw_problem *problem = &plan->problem;
    const double needed = cost->bytes + extra_bytes, allowed = mw_settings_number(plan->settings, "max-memory");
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
                   extra_bytes > needed / 2                       ? "fewer `steps`"
                   : thread_bytes * problem->threads > needed / 2 ? "fewer `threads`"
                                                                  : "a coarser mesh");
}
