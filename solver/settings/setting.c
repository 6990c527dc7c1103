/* The declarations as callers see them. */
#include "settings/setting.h"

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
    return setting->name;
}

mw_setting_kind mw_setting_kind_of(const mw_setting *setting) {
    return setting->kind;
}

mw_stage mw_setting_stage(const mw_setting *setting) {
    return setting->stage;
}

const char *mw_setting_help(const mw_setting *setting) {
    return setting->help;
}

const char *mw_setting_unit(const mw_setting *setting) {
    return setting->unit != NULL ? setting->unit : "";
}

const char *mw_setting_default(const mw_setting *setting) {
    return setting->default_text;
}

const char *mw_setting_example(const mw_setting *setting) {
    return setting->example;
}

const char *mw_setting_choice(const mw_setting *setting, size_t index) {
    for (size_t i = 0; setting->choices != NULL && setting->choices[i] != NULL; i++) {
        if (i == index) {
            return setting->choices[i];
        }
    }
    return NULL;
}
