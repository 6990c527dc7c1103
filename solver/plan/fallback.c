#include "plan/fallback.h"

#include <string.h>

#include "plan/cost.h"
#include "settings/setting.h"

static bool bands_fit(const mw_plan *plan) {
    mw_plan banded = *plan;
    banded.on_grid = false;
    return mw_plan_require_memory(&banded, 0, NULL) == MW_OK;
}

const char *mw_cure_for_growth(const mw_plan *plan) {
    const bool undamped =
        plan->basis.order == 2 && !plan->basis.damped && mw_settings_given(plan->request, "time-basis");
    if (!plan->formulation.hybrid) {
        return plan->basis.order > 2 ? "Use `formulation=qhp-hybrid` with `time-order=2`."
               : undamped            ? "Use `formulation=qhp-hybrid`, and leave out `time-basis`."
                                     : "Use `formulation=qhp-hybrid`.";
    }
    if (plan->basis.order > 2 || undamped) {
        return undamped ? "Leave out `time-basis`." : "Use `time-order=2`.";
    }
    if (plan->on_grid && bands_fit(plan)) {
        return "Use `operators=banded`.";
    }
    if (plan->on_grid && strcmp(mw_settings_text(plan->settings, "grid-accuracy"), "high") != 0) {
        return "Use `grid-accuracy=high`.";
    }
    if (plan->basis.order > 1) {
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
    if (!plan->formulation.hybrid) {
        *value = "qhp-hybrid";
        return "formulation";
    }
    if (plan->on_grid && mw_settings_is_open(plan->request, "operators") && plan->ranks == NULL && bands_fit(plan)) {
        *value = "banded";
        return "operators";
    }
    if (plan->basis.order > 1 && !mw_settings_given(plan->request, "time-order") &&
        !mw_settings_given(plan->request, "time-basis")) {
        *value = "1";
        return "time-order";
    }
    return NULL;
}

mw_status mw_plan_after_growth(const mw_plan *plan, const mw_progress *progress, mw_plan **safer, mw_error *error) {
    const char *value = NULL, *name = next_change(plan, &value);
    *safer = NULL;
    if (name == NULL) {
        return MW_OK;
    }
    mw_settings *request = NULL;
    MW_TRY(mw_settings_copy(plan->request, &request, error));
    mw_status status = mw_settings_set(request, name, value, error);
    status = status == MW_OK ? mw_plan_among(plan->ranks, plan->surface, request, NULL, safer, error) : status;
    mw_settings_destroy(request);
    MW_TRY(status);
    (*safer)->picked_formulation = true;
    mw_say(&(*safer)->reasons, "Picked `%s=%s`, since the march grew without it.", name, value);
    mw_warn(progress, "The current of %s%s grew, so motwave starts again with `%s=%s`.", plan->formulation.name,
            plan->on_grid ? " on a grid" : "", name, value);
    return MW_OK;
}
