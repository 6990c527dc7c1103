#include "plan/fallback.h"

#include <stdio.h>

#include "base/ownership.h"
#include "plan/solver_picks.h"
#include "settings/setting.h"

/* An exact backend that fits in memory, if the plan's own is not exact. Otherwise NULL. */
static const mw_backend *exact_alternative(const mw_plan *plan) {
    mw_problem tried = plan->problem;
    for (const mw_backend *const *backend = mw_backends; *backend != NULL && !mw_is_exact(plan->problem.backend);
         backend++) {
        if (mw_is_exact(*backend) &&
            mw_pick_solver(plan, *backend, &tried).bytes <= mw_settings_number(plan->settings, "max-memory")) {
            return *backend;
        }
    }
    return NULL;
}

const char *mw_cure_for_growth(mw_plan *plan) {
    const bool undamped =
        plan->problem.basis.order == 2 && !plan->problem.basis.damped && mw_settings_given(plan->request, "time-basis");
    if (!plan->problem.scheme.traits.serves_any_body) {
        return plan->problem.basis.order > 2 ? "Use `formulation=qhp-hybrid` with `time-order=2`."
               : undamped                    ? "Use `formulation=qhp-hybrid`, and leave out `time-basis`."
                                             : "Use `formulation=qhp-hybrid`.";
    }
    if (plan->problem.basis.order > 2 || undamped) {
        return undamped ? "Leave out `time-basis`." : "Use `time-order=2`.";
    }
    if (exact_alternative(plan) != NULL) {
        return "Use `operators=banded`.";
    }
    if (!mw_is_exact(plan->problem.backend) && plan->problem.accuracy != MW_HIGH_ACCURACY) {
        (void)snprintf(plan->cure, sizeof plan->cure, "Use `%s=high`.", plan->problem.backend->accuracy_setting);
        return plan->cure;
    }
    if (plan->problem.basis.order > 1) {
        return "Use `time-order=1`, which is the most stable, but damps resonances.";
    }
    if (mw_surface_has_mark(plan->surface, MW_MARK_SLIVER) && !plan->surface->repaired.remeshed) {
        return "Use `remesh`, to be rid of the slivers.";
    }
    return mw_surface_has_mark(plan->surface, MW_MARK_INTERSECTING)
               ? "Unite the parts that intersect in CAD, and mesh them again."
               : "Mesh thin walls as single sheets, and narrow gaps with smaller triangles.";
}

/* The next setting to change and its value, or NULL. Only what the plan was free to pick is changed. */
static const char *next_change(const mw_plan *plan, const char **value) {
    if (!plan->picked_formulation) {
        return NULL;
    }
    if (!plan->problem.scheme.traits.serves_any_body) {
        *value = "qhp-hybrid";
        return "formulation";
    }
    if (mw_settings_is_open(plan->request, "operators") && plan->use.ranks == NULL && exact_alternative(plan) != NULL) {
        *value = exact_alternative(plan)->name;
        return "operators";
    }
    const char *accuracy = plan->problem.backend->accuracy_setting;
    if (accuracy != NULL && !mw_settings_given(plan->request, accuracy)) {
        *value = "high";
        return accuracy;
    }
    if (plan->problem.basis.order > 1 && !mw_settings_given(plan->request, "time-order") &&
        !mw_settings_given(plan->request, "time-basis")) {
        *value = "1";
        return "time-order";
    }
    return NULL;
}

mw_status mw_plan_after_growth(const mw_plan *plan, const mw_progress *progress, mw_plan **safer, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, safer);
    MW_REQUIRE(error, plan);
    const char *value = NULL, *name = next_change(plan, &value);
    if (name == NULL) {
        return MW_OK;
    }
    MW_SCOPED(mw_settings) *request = NULL;
    MW_TRY(mw_settings_copy(plan->request, &request, error));
    MW_TRY(mw_settings_set(request, name, value, error));
    MW_TRY(mw_plan_for(&plan->use, plan->surface, request, NULL, safer, error));
    (*safer)->picked_formulation = true;
    mw_say(&(*safer)->reasons, "Picked `%s=%s`, since the march grew without it.", name, value);
    mw_warn(progress, "The current of %s with %s operators grew, so motwave starts again with `%s=%s`.",
            plan->problem.scheme.name, plan->problem.backend->name, name, value);
    return MW_OK;
}
