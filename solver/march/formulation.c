#include "march/formulation.h"

#include <string.h>

static const mw_formulation formulations[] = {
    {"qhp-cfie", .electric = true, .magnetic = true, .projected = true},
    {"qhp-efie", .electric = true, .projected = true},
    {"qhp-mfie", .magnetic = true, .projected = true},
    {"efie", .electric = true},
    {"mfie", .magnetic = true},
    {"cfie", .electric = true, .magnetic = true},
};

mw_formulation mw_formulation_of(const mw_surface *surface, const mw_settings *settings) {
    const bool closed = mw_surface_is_closed(surface);
    const char *name = mw_settings_text(settings, "formulation");
    mw_formulation chosen = formulations[closed ? 0 : 1];
    for (size_t i = 0; name != NULL && i < sizeof formulations / sizeof *formulations; i++) {
        chosen = strcmp(name, formulations[i].name) == 0 ? formulations[i] : chosen;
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
