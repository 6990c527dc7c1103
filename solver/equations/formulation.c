#include "equations/formulation.h"

#include <string.h>

static const mw_formulation formulations[] = {
    {"qhp-cfie", .electric = true, .magnetic = true, .projected = true},
    {"qhp-efie", .electric = true, .projected = true},
    {"qhp-mfie", .magnetic = true, .projected = true},
    {"efie", .electric = true},
    {"mfie", .magnetic = true},
    {"cfie", .electric = true, .magnetic = true},
    {"qhp-hybrid", .electric = true, .magnetic = true, .projected = true, .hybrid = true, .summed = MW_SUM_ADDED},
};

mw_formulation mw_formulation_of(const mw_surface *surface, const mw_shells *shells, const mw_settings *settings) {
    const bool closed = mw_surface_is_closed(surface);
    const mw_formulation *named = formulations;
    while (strcmp(named->name, mw_settings_text(settings, "formulation")) != 0) {
        named++;
    }
    mw_formulation chosen = *named;
    if (chosen.hybrid) {
        chosen.magnetic = shells->count > 0;
        return chosen;
    }
    chosen.yukawa = chosen.projected && closed;
    if (chosen.projected && !closed) {
        chosen.summed = MW_SUM_SOLENOIDAL;
    } else if (chosen.projected && chosen.electric && chosen.magnetic && surface->genus > 0 &&
               strcmp(mw_settings_text(settings, "global-loops"), "constrained") == 0) {
        chosen.summed = MW_SUM_GLOBAL_LOOPS;
    }
    return chosen;
}
