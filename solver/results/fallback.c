#include "motwave/fallback.h"

#include "base/report.h"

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
