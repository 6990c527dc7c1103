/* Everything that a user can choose, by the names of the command line's options. */
#ifndef MOTWAVE_SETTINGS_H
#define MOTWAVE_SETTINGS_H

#include "motwave/status.h"

/** A set of values. A setting that is not given has its default, or is left for mw_plan_create to pick. */
typedef struct mw_settings mw_settings;

/** Puts a set with nothing given into `settings`. The caller destroys it. */
MW_API mw_status mw_settings_create(mw_settings **settings, mw_error *error);

/** Puts an independent copy of `settings`, or of the defaults for NULL, into `copy`. The caller destroys it. */
MW_API mw_status mw_settings_copy(const mw_settings *settings, mw_settings **copy, mw_error *error);

/** Frees `settings`, which may be NULL. */
MW_API void mw_settings_destroy(mw_settings *settings);

/**
 * Sets `name` to `text` as a user types it, in any locale: "0.333ns", "qhp-cfie", "0,0,1", "0:180:10".
 * A list of points gains one more point. On failure the setting is unchanged.
 */
MW_API mw_status mw_settings_set(mw_settings *settings, const char *name, const char *text, mw_error *error);

/** Sets the numeric setting `name` to `value`, in the unit of mw_setting_unit, with the checks of mw_settings_set. */
MW_API mw_status mw_settings_set_number(mw_settings *settings, const char *name, double value, mw_error *error);

/** Replaces the vector, list or points `name` by a copy of `count` `values`, which may be NULL if there are none. */
MW_API mw_status mw_settings_set_numbers(mw_settings *settings, const char *name, size_t count, const double *values,
                                         mw_error *error);

/**
 * Sets "samples" to a copy of `count` pairs, two or more, in place of a file. `times` are in seconds and must rise.
 * `values` are in V/m for a plane wave, and in C·m or A·m² for a dipole. That setting's numbers are then the pairs.
 */
MW_API mw_status mw_settings_set_samples(mw_settings *settings, size_t count, const double *times, const double *values,
                                         mw_error *error);

/** Returns the setting `name` to its default. */
MW_API mw_status mw_settings_reset(mw_settings *settings, const char *name, mw_error *error);

/** Whether the setting `name` was set, as opposed to defaulted. */
MW_API bool mw_settings_given(const mw_settings *settings, const char *name);

/** Whether the setting `name` is left for a plan to pick: not given, or given as "auto". */
MW_API bool mw_settings_is_open(const mw_settings *settings, const char *name);

/** Whether the setting `name` belongs to the chosen "source" and "waveform". If not, a plan refuses a value for it. */
MW_API bool mw_settings_applies(const mw_settings *settings, const char *name);

/** The number of the setting `name`, in the unit of mw_setting_unit. NaN unless it has exactly one. */
MW_API double mw_settings_number(const mw_settings *settings, const char *name);

/** The numbers of `name`, valid until it next changes. `count`, unless NULL, gets how many: three for each point. */
MW_API const double *mw_settings_numbers(const mw_settings *settings, const char *name, size_t *count);

/** The word or the text of the setting `name`, valid until it next changes. NULL if there is none. */
MW_API const char *mw_settings_text(const mw_settings *settings, const char *name);

/** The first result that a change of a setting invalidates. Up to the output, each depends on those before it. */
typedef enum mw_stage {
    MW_STAGE_MESH,    /**< The surface. */
    MW_STAGE_SYSTEM,  /**< The assembled operators. */
    MW_STAGE_MARCH,   /**< The currents. */
    MW_STAGE_OUTPUT,  /**< Fields, tables and files. */
    MW_STAGE_NONE,    /**< Nothing: the setting only limits resources. */
    MW_STAGE_SPECTRUM /**< The eigenvalues, which depend on the mesh and the system alone. */
} mw_stage;

/** Whether `first` and `second` hold the same values for every setting of `stage`. */
MW_API bool mw_settings_agree(const mw_settings *first, const mw_settings *second, mw_stage stage);

/* The declarations, from which help texts, panels and summaries are made. They and their texts are static. */

typedef struct mw_setting mw_setting;

typedef enum mw_setting_kind {
    MW_SETTING_NUMBER,
    MW_SETTING_INTEGER,
    MW_SETTING_CHOICE,
    MW_SETTING_VECTOR, /**< Three numbers. */
    MW_SETTING_LIST,   /**< Numbers and start:stop:step ranges, between commas. */
    MW_SETTING_POINTS, /**< Any number of vectors. */
    MW_SETTING_TEXT,   /**< Kept as it is typed. */
    MW_SETTING_SWITCH  /**< 1 or 0, also typed as "yes" or "no". On the command line its name alone sets it. */
} mw_setting_kind;

/** The declaration at `index`, counted from 0, or NULL past the last. */
MW_API const mw_setting *mw_setting_at(size_t index);

/** The declaration of the setting `name`, or NULL if there is none. */
MW_API const mw_setting *mw_setting_named(const char *name);

/** The name by which it is set, such as "dt". */
MW_API const char *mw_setting_name(const mw_setting *setting);

/** What a panel calls it, such as "Time Step". */
MW_API const char *mw_setting_label(const mw_setting *setting);

/** The heading that it is listed under, such as "Waveform". The settings of one heading are consecutive. */
MW_API const char *mw_setting_heading(const mw_setting *setting);

/** What kind of value it takes. */
MW_API mw_setting_kind mw_setting_kind_of(const mw_setting *setting);

/** The first result that a change of it invalidates. */
MW_API mw_stage mw_setting_stage(const mw_setting *setting);

/** What it means, in whole sentences. If its value is picked, the last starts with "Unless given, " and says how. */
MW_API const char *mw_setting_help(const mw_setting *setting);

/** The unit of a bare number, such as "s", or "" for a pure number. */
MW_API const char *mw_setting_unit(const mw_setting *setting);

/** The default as a user would type it, or NULL where it is picked to suit the mesh or is empty. */
MW_API const char *mw_setting_default(const mw_setting *setting);

/** A valid value, as a user would type it. */
MW_API const char *mw_setting_example(const mw_setting *setting);

/** The least that each of its numbers may be, in its unit. NaN for a choice or a text. */
MW_API double mw_setting_lowest(const mw_setting *setting);

/** The most that each of its numbers may be: 1e9 or more where only overflow limits it. NaN for a choice or a text. */
MW_API double mw_setting_highest(const mw_setting *setting);

/** The word at `index` among a choice's words, counted from 0, or NULL past the last. */
MW_API const char *mw_setting_choice(const mw_setting *setting, size_t index);

#endif
