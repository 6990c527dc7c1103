#include "plan/scheme_picks.h"

#include <string.h>

#include "plan/time_order.h"

static mw_status refuse_unfit(const mw_plan *plan, mw_error *error) {
    const mw_formulation *formulation = &plan->formulation;
    if (!formulation->magnetic || formulation->hybrid) {
        return MW_OK;
    }
    MW_TRY(mw_surface_require_closed(plan->surface, formulation->electric ? "The CFIE" : "The MFIE", error));
    if (plan->survey.holds_source) {
        const mw_vec3 at = mw_load3(mw_settings_numbers(plan->settings, "dipole-position", NULL));
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The dipole at %.4g,%.4g,%.4g lies inside %s, and %s holds for sources outside. Move it, or use "
                       "`formulation=qhp-hybrid` for the field in a cavity.",
                       at.x, at.y, at.z, plan->surface->name, formulation->name);
    }
    return MW_OK;
}

static void warn_of_doubts(const mw_plan *plan, const char *doubt, const mw_progress *progress) {
    const mw_formulation *formulation = &plan->formulation;
    if (formulation->projected && !formulation->electric && plan->surface->genus > 0) {
        mw_warn(progress,
                "qhp-mfie is unsound on a body with handles, such as %s, and may grow. Leave out `formulation`.",
                plan->surface->name);
    } else if (formulation->yukawa && formulation->magnetic && doubt != NULL) {
        mw_warn(progress, "%s may grow or be inaccurate on %s, since %s. Use `formulation=qhp-hybrid`.",
                formulation->name, plan->surface->name, doubt);
    }
}

static mw_status pick_order(mw_plan *plan, mw_error *error) {
    mw_settings *settings = plan->settings;
    const mw_formulation *formulation = &plan->formulation;
    if (!mw_settings_given(settings, "time-order")) {
        const bool as_published = !plan->picked_formulation && !formulation->hybrid;
        MW_TRY(mw_settings_set_number(settings, "time-order", as_published ? 1 : 2, error));
        mw_say(&plan->reasons, as_published ? "Picked `time-order=1`, as the named formulation was published."
                                            : "Picked `time-order=2`, since order 1 damps resonances.");
    }
    /* The textbook formulations keep their failures, and the magnetic rows of qhp-cfie do the damping there. */
    const bool needs_damping = mw_settings_number(settings, "time-order") == 2 && formulation->projected &&
                               formulation->electric && mw_row_set_count(formulation) == 1;
    if (!mw_settings_given(settings, "time-basis")) {
        return mw_settings_set(settings, "time-basis", needs_damping ? "damped" : "lagrange", error);
    }
    if (mw_is_damped(settings) && mw_settings_number(settings, "time-order") != 2) {
        return MW_FAIL(error, MW_BAD_INPUT, "`time-basis=damped` is of order 2. Use `time-order=2`, or leave it out.");
    }
    return MW_OK;
}

mw_status mw_pick_scheme(mw_plan *plan, const mw_progress *progress, mw_error *error) {
    const char *doubt = mw_doubt_of_yukawa(plan->surface, &plan->survey);
    plan->picked_formulation = !mw_settings_given(plan->settings, "formulation");
    if (plan->picked_formulation) {
        const char *name = doubt != NULL ? "qhp-hybrid" : "qhp-cfie";
        MW_TRY(mw_settings_set(plan->settings, "formulation", name, error));
        mw_say(&plan->reasons, "Picked `formulation=%s`, since %s.", name,
               doubt != NULL ? doubt : "the body is closed, thick and well shaped");
    }
    plan->formulation = mw_formulation_of(plan->surface, &plan->survey.shells, plan->settings);
    MW_TRY(refuse_unfit(plan, error));
    warn_of_doubts(plan, doubt, progress);
    return pick_order(plan, error);
}

/* Why single precision could move the answer, or NULL if it cannot. */
static const char *doubt_of_single(const mw_plan *plan) {
    const mw_formulation *formulation = &plan->formulation;
    const bool modes_decay = formulation->yukawa && mw_row_set_count(formulation) == 2 &&
                             (plan->surface->genus == 0 || formulation->summed == MW_SUM_GLOBAL_LOOPS);
    if (mw_plan_iterates(plan)) {
        return "the steps are solved by iteration";
    }
    if (plan->basis.step >= 1) {
        return "a step this long would magnify rounding";
    }
    if (formulation->hybrid) {
        return NULL;
    }
    return modes_decay ? mw_doubt_of_yukawa(plan->surface, &plan->survey)
                       : "rounding would move the modes that this formulation does not damp";
}

mw_status mw_pick_precision(mw_plan *plan, mw_error *error) {
    const char *asked = mw_settings_text(plan->settings, "precision"), *doubt = doubt_of_single(plan);
    plan->single = doubt == NULL && strcmp(asked, "double") != 0;
    if (strcmp(asked, "auto") != 0) {
        return MW_OK;
    }
    const char *name = plan->single ? "mixed" : "double";
    mw_say(&plan->reasons, "Picked `precision=%s`, since %s.", name,
           doubt != NULL ? doubt : "single precision is harmless here, and quicker");
    return mw_settings_set(plan->settings, "precision", name, error);
}
