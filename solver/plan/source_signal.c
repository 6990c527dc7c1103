#include "motwave/source_signal.h"

#include "base/report.h"
#include "plan/source_settings.h"

mw_status mw_source_signal(const mw_surface *surface, const mw_settings *settings, size_t count, double *values,
                           mw_error *error) {
    MW_REQUIRE(error, surface, settings, values);
    MW_TRY(mw_require_planned(surface, settings, error));
    const mw_pulse pulse = mw_pulse_of(surface, settings);
    for (size_t index = 0; index < count; index++) {
        values[index] = mw_pulse_value(&pulse, (double)(index + 1) * pulse.dt);
    }
    return MW_OK;
}
