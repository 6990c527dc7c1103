#include "notes.h"

#include <math.h>
#include <string.h>

#include "motwave/quantity.h"

void note_surface(console *user, const mw_surface *surface) {
    console_note(user, "%s: %zu triangles, %zu edges, %s across.", mw_surface_name(surface),
                 mw_surface_triangle_count(surface), mw_surface_edge_count(surface),
                 mw_format_quantity(mw_surface_diameter(surface), "m").text);
    for (size_t i = 0; i < mw_surface_repair_count(surface); i++) {
        console_note(user, "%s", mw_surface_repair(surface, i));
    }
}

void note_picks(console *user, const mw_settings *given, const mw_settings *used, mw_stage last_stage) {
    char picks[512] = "";
    size_t length = 0;
    for (size_t i = 0; mw_setting_at(i) != NULL && length < sizeof picks; i++) {
        const mw_setting *setting = mw_setting_at(i);
        const char *name = mw_setting_name(setting);
        const char *word = mw_settings_text(used, name);
        const char *asked = mw_settings_text(given, name);
        const bool picked = asked != NULL ? strcmp(asked, "auto") == 0
                                          : !mw_settings_given(given, name) && mw_setting_default(setting) == NULL;
        const bool measured = *mw_setting_unit(setting) != '\0' && !isnan(mw_settings_number(used, name));
        if (picked && mw_setting_stage(setting) <= last_stage && (word != NULL || measured)) {
            const mw_quantity_text value = mw_format_quantity(mw_settings_number(used, name), mw_setting_unit(setting));
            length += (size_t)snprintf(picks + length, sizeof picks - length, "%s%s %s", length > 0 ? ", " : "", name,
                                       word != NULL ? word : value.text);
        }
    }
    if (length > 0) {
        console_note(user, "Picked %s.", picks);
    }
}
