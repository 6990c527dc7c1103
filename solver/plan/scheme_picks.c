#include "plan/scheme_picks.h"

#include <string.h>

#include "plan/survey.h"
#include "plan/time_order.h"
#include "solvers/step_solver.h"

static mw_status refuse_unfit(const mw_plan *plan, mw_error *error) {
    const mw_scheme *scheme = &plan->problem.scheme;
    if (scheme->traits.closed_only == NULL) {
        return MW_OK;
    }
    MW_TRY(mw_surface_require_closed(plan->surface, scheme->traits.closed_only, error));
    if (plan->problem.body.holds_source) {
        const mw_vec3 at = mw_load3(mw_settings_numbers(plan->settings, "dipole-position", NULL));
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The dipole at %.4g,%.4g,%.4g lies inside %s, and %s holds for sources outside. Move it, or use "
                       "`formulation=qhp-hybrid` for the field in a cavity.",
                       at.x, at.y, at.z, plan->surface->name, scheme->name);
    }
    return MW_OK;
}

static void warn_of_doubts(const mw_plan *plan, const char *doubt, const mw_progress *progress) {
    const mw_scheme *scheme = &plan->problem.scheme;
    if (scheme->traits.fails_on_handles) {
        mw_warn(progress, "%s is unsound on a body with handles, such as %s, and may grow. Leave out `formulation`.",
                scheme->name, plan->surface->name);
    } else if (scheme->traits.needs_thick_body && doubt != NULL) {
        mw_warn(progress, "%s may grow or be inaccurate on %s, since %s. Use `formulation=qhp-hybrid`.", scheme->name,
                plan->surface->name, doubt);
    }
}

static mw_status pick_order(mw_plan *plan, mw_error *error) {
    mw_settings *settings = plan->settings;
    const mw_scheme *scheme = &plan->problem.scheme;
    if (!mw_settings_given(settings, "time-order")) {
        const bool as_published = !plan->picked_formulation && !scheme->traits.serves_any_body;
        MW_TRY(mw_settings_set_number(settings, "time-order", as_published ? 1 : 2, error));
        mw_say(&plan->reasons, as_published ? "Picked `time-order=1`, as the named formulation was published."
                                            : "Picked `time-order=2`, since order 1 damps resonances.");
    }
    const bool needs_damping = mw_settings_number(settings, "time-order") == 2 && scheme->traits.needs_damped_basis;
    if (!mw_settings_given(settings, "time-basis")) {
        return mw_settings_set(settings, "time-basis", needs_damping ? "damped" : "lagrange", error);
    }
    if (mw_is_damped(settings) && mw_settings_number(settings, "time-order") != 2) {
        return MW_FAIL(error, MW_BAD_INPUT, "`time-basis=damped` is of order 2. Use `time-order=2`, or leave it out.");
    }
    return MW_OK;
}

mw_status mw_pick_scheme(mw_plan *plan, const mw_progress *progress, mw_error *error) {
    const char *doubt = mw_why_not_thick(&plan->problem.body);
    plan->picked_formulation = !mw_settings_given(plan->settings, "formulation");
    if (plan->picked_formulation) {
        const char *name = doubt != NULL ? "qhp-hybrid" : "qhp-cfie";
        MW_TRY(mw_settings_set(plan->settings, "formulation", name, error));
        plan->formulation_reason = plan->reasons.count;
        mw_say(&plan->reasons, "Picked `formulation=%s`, since %s.", name,
               doubt != NULL ? doubt : "the body is closed, thick and well shaped");
    }
    plan->problem.scheme = mw_scheme_of(mw_settings_text(plan->settings, "formulation"), &plan->problem.body);
    MW_TRY(refuse_unfit(plan, error));
    warn_of_doubts(plan, doubt, progress);
    return pick_order(plan, error);
}

/* Why single precision could move the answer, or NULL if it cannot. */
static const char *doubt_of_single(const mw_plan *plan) {
    const mw_problem *problem = &plan->problem;
    return !problem->solver->is_direct ? "the steps are solved by iteration"
           : problem->basis.dt >= 1    ? "a step this long would magnify rounding"
           : !problem->scheme.traits.damps_all_modes
               ? "rounding would move the modes that this formulation does not damp"
           : problem->scheme.traits.needs_thick_body ? mw_why_not_thick(&problem->body)
                                                     : NULL;
}

mw_status mw_pick_precision(mw_plan *plan, mw_error *error) {
    const char *asked = mw_settings_text(plan->settings, "precision"), *doubt = doubt_of_single(plan);
    plan->problem.single = doubt == NULL && strcmp(asked, "double") != 0;
    if (strcmp(asked, "auto") != 0) {
        return MW_OK;
    }
    const char *name = plan->problem.single ? "mixed" : "double";
    mw_say(&plan->reasons, "Picked `precision=%s`, since %s.", name,
           doubt != NULL ? doubt : "single precision is harmless here, and quicker");
    return mw_settings_set(plan->settings, "precision", name, error);
}
