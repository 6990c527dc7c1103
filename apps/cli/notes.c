#include "notes.h"

#include <math.h>
#include <string.h>

#include "motwave/quantity.h"

void note_surface(console *user, const mw_surface *surface) {
    console_note(user, "%s: %zu triangles, %zu edges, %zu %s, %s across.", mw_surface_name(surface),
                 mw_surface_triangle_count(surface), mw_surface_edge_count(surface), mw_surface_body_count(surface),
                 mw_surface_body_count(surface) == 1 ? "body" : "bodies",
                 mw_format_quantity(mw_surface_diameter(surface), "m").text);
    for (size_t i = 0; i < mw_surface_repair_count(surface); i++) {
        console_note(user, "%s", mw_surface_repair(surface, i));
    }
}

static bool is_explained(const mw_plan *plan, const char *name) {
    char opening[64];
    (void)snprintf(opening, sizeof opening, "Picked `%s=", name);
    bool found = false;
    for (size_t i = 0; plan != NULL && i < mw_plan_reason_count(plan); i++) {
        found |= strncmp(mw_plan_reason(plan, i), opening, strlen(opening)) == 0;
    }
    return found;
}

void note_picks(console *user, const mw_plan *plan, const mw_settings *given, const mw_settings *used,
                mw_stage last_stage) {
    for (size_t i = 0; plan != NULL && i < mw_plan_reason_count(plan); i++) {
        console_note(user, "%s", mw_plan_reason(plan, i));
    }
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
        const mw_stage stage = mw_setting_stage(setting);
        if (picked && stage > MW_STAGE_MESH && stage <= last_stage && (word != NULL || measured) &&
            !is_explained(plan, name)) {
            const mw_quantity_text value = mw_format_quantity(mw_settings_number(used, name), mw_setting_unit(setting));
            length += (size_t)snprintf(picks + length, sizeof picks - length, "%s%s %s", length > 0 ? ", " : "", name,
                                       word != NULL ? word : value.text);
        }
    }
    if (length > 0) {
        console_note(user, "Picked %s.", picks);
    }
}

void run_check(console *user, mw_check *check) {
    const double start = mw_clock_seconds();
    mw_error error;
    console_note(user, "Checking with edges and a time step of half the length.");
    if (mw_check_run(check, &user->progress, &error) != MW_OK) {
        const mw_error cause = error;
        (void)fail(&error, cause.status, "The finer run of --check was not finished. %s", cause.message);
        user->progress.warn(user->progress.context, error.message);
        return;
    }
    for (size_t i = 0; i < mw_check_result_count(check); i++) {
        console_note(user, "Check: %s moved by %s%%.", mw_check_result_name(check, i),
                     mw_format_quantity(100 * mw_check_result_change(check, i), "").text);
    }
    mw_results_note_check(user->results, check);
    mw_results_note_seconds(user->results, "check", mw_clock_seconds() - start);
}
