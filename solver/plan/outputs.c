/* New outputs for a march that is done. */
#include "base/machine.h"
#include "base/ownership.h"
#include "motwave/solution_file.h"
#include "plan/source_settings.h"
#include "plan/timing.h"
#include "settings/setting.h"

static mw_status take_outputs(const mw_surface *surface, const mw_settings *wanted, const mw_progress *progress,
                              mw_settings *settings, mw_error *error) {
    MW_SCOPED(mw_settings) *asked = NULL;
    MW_TRY(mw_settings_copy(wanted, &asked, error));
    for (const mw_setting *setting = mw_setting_table; setting < mw_setting_table + mw_setting_count; setting++) {
        size_t count = 0;
        const double *numbers = mw_settings_numbers(asked, setting->name, &count);
        if (setting->stage == MW_STAGE_OUTPUT || setting->stage == MW_STAGE_NONE) {
            MW_TRY(mw_settings_restore(settings, setting->name, mw_settings_given(asked, setting->name),
                                       mw_settings_text(asked, setting->name), count, numbers, error));
        }
    }
    MW_TRY(mw_settings_drop_foreign(settings, error));
    if (!mw_settings_given(settings, "max-memory")) {
        MW_TRY(mw_settings_set_number(settings, "max-memory", floor(mw_available_memory()), error));
    }
    mw_check_frequencies(surface, settings, progress);
    return MW_OK;
}

mw_status mw_settings_for_outputs(const mw_surface *surface, const mw_settings *used, const mw_settings *wanted,
                                  const mw_progress *progress, mw_settings **settings, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, settings);
    MW_REQUIRE(error, surface, used);
    MW_TRY(mw_require_planned(surface, used, error));
    MW_TRY(mw_settings_copy(used, settings, error));
    MW_RETURN_FILLED(error, settings, mw_settings_destroy, take_outputs(surface, wanted, progress, *settings, error));
}
