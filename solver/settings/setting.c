/* The public getters of the table of settings. */
#include "settings/setting.h"

#include <math.h>
#include <string.h>

const mw_setting *mw_setting_at(size_t index) {
    return index < mw_setting_count ? &mw_setting_table[index] : NULL;
}

const mw_setting *mw_setting_named(const char *name) {
    for (size_t i = 0; name != NULL && i < mw_setting_count; i++) {
        if (strcmp(mw_setting_table[i].name, name) == 0) {
            return &mw_setting_table[i];
        }
    }
    return NULL;
}

const char *mw_setting_name(const mw_setting *setting) {
    return setting != NULL ? setting->name : NULL;
}

const char *mw_setting_label(const mw_setting *setting) {
    return setting != NULL ? setting->label : NULL;
}

const char *mw_setting_heading(const mw_setting *setting) {
    while (setting != NULL && setting->heading == NULL) {
        setting--;
    }
    return setting != NULL ? setting->heading : NULL;
}

mw_setting_kind mw_setting_kind_of(const mw_setting *setting) {
    return setting != NULL ? setting->kind : MW_SETTING_NUMBER;
}

mw_stage mw_setting_stage(const mw_setting *setting) {
    return setting != NULL ? setting->stage : MW_STAGE_MESH;
}

const char *mw_setting_help(const mw_setting *setting) {
    return setting != NULL ? setting->help : NULL;
}

const char *mw_setting_unit(const mw_setting *setting) {
    return setting == NULL ? NULL : setting->unit != NULL ? setting->unit : "";
}

const char *mw_setting_default(const mw_setting *setting) {
    return setting != NULL ? setting->default_text : NULL;
}

const char *mw_setting_example(const mw_setting *setting) {
    return setting != NULL ? setting->example : NULL;
}

static bool is_numeric(const mw_setting *setting) {
    return setting != NULL && setting->kind != MW_SETTING_CHOICE && setting->kind != MW_SETTING_TEXT;
}

double mw_setting_lowest(const mw_setting *setting) {
    return is_numeric(setting) ? setting->lowest : NAN;
}

double mw_setting_highest(const mw_setting *setting) {
    return is_numeric(setting) ? setting->highest : NAN;
}

const char *mw_setting_choice(const mw_setting *setting, size_t index) {
    for (size_t i = 0; setting != NULL && setting->choices != NULL && setting->choices[i] != NULL; i++) {
        if (i == index) {
            return setting->choices[i];
        }
    }
    return NULL;
}
