/* One setting: its declaration, and its value as read and checked. */
#ifndef MW_SETTINGS_SETTING_H
#define MW_SETTINGS_SETTING_H

#include "motwave/settings.h"

struct mw_setting {
    const char *heading; /**< Set in the first entry of a section of the table, and holds for those that follow. */
    const char *name, *label;
    mw_setting_kind kind;
    mw_stage stage;
    const char *unit;              /**< NULL for a pure number. */
    const char *default_text;      /**< NULL where it is picked or empty. */
    const char *example;           /**< A valid value. */
    const char *const *choices;    /**< Ends with NULL. */
    double lowest, highest;        /**< The limits of each number, both included. */
    bool nonzero;                  /**< Whether a value whose numbers are all zero is refused. */
    size_t most_numbers;           /**< The bound on a list or on points. */
    const char *const *shorthands; /**< Pairs of a word and the number that it stands for. Ends with NULL. */
    const char *const *sources, *const *waveforms; /**< The choices that it belongs to, or NULL for all. */
    const char *instead;                           /**< What to use for other choices, as a sentence. */
    const char *help; /**< Ends with "Unless given, ..." if the value is picked. The generators split it there. */
};

extern const mw_setting mw_setting_table[];
extern const size_t mw_setting_count;

/** A value owns its numbers and its text. A choice is stored as the index of its word. */
typedef struct mw_value {
    double *numbers;
    size_t count;
    char *text;
} mw_value;

void mw_value_free(mw_value *value);

/** Appends numbers to `value`, which the caller frees, on failure too. */
mw_status mw_value_append(mw_value *value, size_t count, const double *numbers, mw_error *error);

/** Parses `text` and appends it. Its messages, like mw_value_check's, are written to follow the prefix "`name`: ". */
mw_status mw_value_read(const mw_setting *setting, const char *text, mw_value *value, mw_error *error);

/** Checks a value against its own declaration, and against no other setting. */
mw_status mw_value_check(const mw_setting *setting, const mw_value *value, mw_error *error);

/** Checks `point` and appends it to `points`, in a time that does not grow with their number. */
mw_status mw_value_add_point(const mw_setting *setting, const mw_value *point, mw_value *points, mw_error *error);

/* For a plan, which fills in its own copy of the settings. */

/** The index of the word chosen. */
int mw_settings_choice(const mw_settings *settings, const char *name);

/** Leaves a setting with no value, not even its default. */
void mw_settings_empty(mw_settings *settings, const char *name);

/** Sets a value as the getters gave it. `text` may be NULL. */
mw_status mw_settings_restore(mw_settings *settings, const char *name, bool given, const char *text, size_t count,
                              const double *numbers, mw_error *error);

/** Empties the settings of other sources and waveforms, and fails if one of them was given. */
mw_status mw_settings_drop_foreign(mw_settings *settings, mw_error *error);

/** Reads the file that "samples" names into that setting's numbers, unless it has them already. */
mw_status mw_settings_read_samples(mw_settings *settings, mw_error *error);

#endif
