#include "plan/solver_picks.h"

#include <stdio.h>
#include <string.h>

#include "motwave/quantity.h"
#include "settings/setting.h"

/* How many times quicker an approximation must be than exact operators: in general, and on a body that may ring. The
 * error of an approximation grows with a resonance's Q. */
static const double gain_of_approximation = 1.3, gain_on_resonator = 10;

/* A body may ring if this share of its surface faces another part of it. */
static const double enclosed_share = 0.4;

/* The paper's formulation is kept unless another is this many times quicker. */
static const double gain_of_formulation = 1.5;

/* How often light crosses the body in a usual march. */
static const double usual_transits = 10;

/* No pick is changed to save less, on one core. */
static const double negligible_seconds = 0.5;

static bool may_resonate(const mw_body *body) {
    double area = 0, enclosed = 0;
    for (int triangle = 0; triangle < body->surface->triangle_count; triangle++) {
        const double own = mw_cell_of_triangle(body->surface, triangle).area;
        area += own;
        enclosed += isfinite(body->clearances[triangle].gap) ? own : 0;
    }
    return body->holds_source || enclosed > enclosed_share * area;
}

static bool is_allowed(const mw_plan *plan, const char *setting, const char *word) {
    return mw_settings_is_open(plan->settings, setting) || strcmp(mw_settings_text(plan->settings, setting), word) == 0;
}

/* The time, with a penalty on what is not exact. A job that does not fit counts by its memory, after all that do. */
static double demerit(const mw_plan *plan, const mw_problem *problem, const mw_cost *cost) {
    if (cost->bytes > mw_settings_number(plan->settings, "max-memory")) {
        return 1e100 * cost->bytes;
    }
    const double seconds = mw_core_seconds(plan, cost);
    if (!mw_is_exact(problem->backend)) {
        return (problem->scheme.traits.has_cavity_modes || may_resonate(&problem->body) ? gain_on_resonator
                                                                                        : gain_of_approximation) *
                   seconds +
               negligible_seconds;
    }
    return problem->solver->is_direct ? seconds : gain_on_resonator * seconds + negligible_seconds;
}

mw_cost mw_pick_solver(const mw_plan *plan, const mw_backend *only, mw_problem *problem) {
    mw_problem tried = *problem;
    mw_cost best = {.bytes = INFINITY};
    problem->solver = NULL;
    for (const mw_backend *const *backend = mw_backends; *backend != NULL; backend++) {
        if (only != NULL ? *backend != only : !is_allowed(plan, "operators", (*backend)->name)) {
            continue;
        }
        const char *accuracy = (*backend)->accuracy_setting;
        tried.backend = *backend;
        tried.accuracy =
            accuracy != NULL ? (mw_accuracy)mw_settings_choice(plan->settings, accuracy) : MW_NORMAL_ACCURACY;
        for (const mw_step_solver *const *solver = mw_step_solvers; *solver != NULL; solver++) {
            tried.solver = *solver;
            tried.solver_forms_statics = (*solver)->forms_statics;
            if (!is_allowed(plan, "step-solver", (*solver)->name) ||
                ((*solver)->suits != NULL && !(*solver)->suits(&tried))) {
                continue;
            }
            const mw_cost cost = mw_cost_of(&tried);
            if (problem->solver == NULL || demerit(plan, &tried, &cost) < demerit(plan, problem, &best)) {
                *problem = tried;
                best = cost;
            }
        }
    }
    return best;
}

/* Over a march of the usual length, so that the formulation does not change with `steps`. */
static double usual_demerit(const mw_plan *plan, mw_problem problem) {
    mw_plan usual = *plan;
    usual.problem.duration.likely_steps = usual_transits / problem.basis.dt;
    const mw_cost cost = mw_pick_solver(&usual, NULL, &problem);
    return problem.solver != NULL ? demerit(&usual, &problem, &cost) : INFINITY;
}

/* The Yukawa factors of qhp-cfie are dense, or need an iteration. At short steps qhp-hybrid does without both. */
static mw_status try_hybrid(mw_plan *plan, mw_error *error) {
    mw_problem hybrid = plan->problem;
    hybrid.scheme = mw_scheme_of("qhp-hybrid", &hybrid.body);
    hybrid.basis = mw_time_basis_of(hybrid.basis.order, hybrid.basis.dt, hybrid.basis.order == 2);
    if (gain_of_formulation * usual_demerit(plan, hybrid) + negligible_seconds >= usual_demerit(plan, plan->problem)) {
        return MW_OK;
    }
    plan->problem = hybrid;
    (void)snprintf(plan->reasons.text[plan->formulation_reason], sizeof *plan->reasons.text,
                   "Picked `formulation=qhp-hybrid`, since it is far cheaper than qhp-cfie on this mesh at this step.");
    MW_TRY(mw_settings_set(plan->settings, "formulation", hybrid.scheme.name, error));
    return mw_settings_set(plan->settings, "time-basis", hybrid.basis.damped ? "damped" : "lagrange", error);
}

mw_status mw_pick_backend(mw_plan *plan, mw_error *error) {
    mw_problem *problem = &plan->problem;
    /* Ranks may differ in their memory, and must still agree on the formulation. */
    if (plan->picked_formulation && !problem->scheme.traits.serves_any_body && problem->basis.order <= 2 &&
        !mw_settings_given(plan->request, "time-basis") && problem->ranks == NULL) {
        MW_TRY(try_hybrid(plan, error));
    }
    plan->cost = mw_pick_solver(plan, NULL, problem);
    if (problem->solver == NULL) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "`step-solver=%s` does not suit this job, so leave it out. The dense solver needs banded operators. The "
            "sparse one needs those or compressed ones, a short step, and qhp-hybrid or the EFIE. Neither runs on "
            "ranks.",
            mw_settings_text(plan->settings, "step-solver"));
    }
    return MW_OK;
}
