/* From the words of a command line to meshes, flags and settings. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

const flag_declaration flag_table[FLAG_COUNT] = {
    [FLAG_OUTPUT] = {"output", 'o', "DIR",
                     "The folder for the results, made if need be. A run replaces motwave's earlier files there, and "
                     "touches no others."},
    [FLAG_JSON] = {"json", 0, NULL, "Prints the \"mesh\" object of summary.json."},
    [FLAG_CHECKPOINT] =
        {"checkpoint", 0, "T",
         "How often the steps or angles so far are saved in DIR/checkpoint, such as 300s, or never. Unless "
         "given, every minute of a run that is expected to take more than that."},
    [FLAG_RESUME] = {"resume", 0, NULL,
                     "Goes on from the checkpoint in DIR, if there is one. Repeat the other options."},
    [FLAG_DRY_RUN] = {"dry-run", 0, NULL,
                      "Prints the plan and its cost to standard output, and stops. It needs no -o."},
    [FLAG_CHECK] = {"check", 0, NULL,
                    "Also solves with edges and a time step of half the length, and reports how far each result moved. "
                    "That takes some 20 to 30 times as long."},
    [FLAG_QUIET] = {"quiet", 'q', NULL, "Prints only warnings and errors to standard error."},
    [FLAG_HELP] = {"help", 'h', NULL, "Prints the command's options, with examples."},
};

const swept_declaration swept_table[SWEPT_COUNT] = {
    [SWEPT_FORMULATION] = {"formulation", "F,F...", "The integral equations. Unless given, all that apply."},
    [SWEPT_DT] = {"dt", "T,T...", "The time steps. Unless given, the one that solve picks for each mesh."},
};

swept swept_as(const command *chosen, const mw_setting *setting) {
    swept s = 0;
    while (s < SWEPT_COUNT && !(chosen->sweeps && strcmp(swept_table[s].name, mw_setting_name(setting)) == 0)) {
        s++;
    }
    return s;
}

/** The flag of that name, or FLAG_COUNT. */
static flag flag_named(const char *name) {
    flag f = 0;
    while (f < FLAG_COUNT && strcmp(flag_table[f].name, name) != 0) {
        f++;
    }
    return f;
}

typedef struct option {
    char name[64];     /**< Without dashes. A known letter is spelled out. */
    const char *value; /**< NULL until it has one. */
} option;

/** Splits "--name", "--name=value", "-o" or "-ovalue". */
static mw_status split_option(const char *word, option *found, mw_error *error) {
    if (word[1] == '-') {
        const size_t length = strcspn(word + 2, "=");
        (void)snprintf(found->name, sizeof found->name, "%.*s", (int)length, word + 2);
        found->value = word[2 + length] == '=' ? word + 3 + length : NULL;
        return MW_OK;
    }
    if (mw_setting_named(word + 1) != NULL || flag_named(word + 1) != FLAG_COUNT) {
        return fail(error, MW_BAD_INPUT, "There is no option %s. Did you mean -%s?", word, word);
    }
    for (flag f = 0; f < FLAG_COUNT; f++) {
        if (flag_table[f].letter == word[1] && (word[2] == '\0' || flag_table[f].value != NULL)) {
            (void)snprintf(found->name, sizeof found->name, "%s", flag_table[f].name);
            found->value = word[2] == '\0' ? NULL : word + 2 + (word[2] == '=');
            return MW_OK;
        }
    }
    return fail(error, MW_BAD_INPUT, "There is no option %s.", word);
}

/** Whether `word` can be an option's value. It may start with a minus sign, unless it is "--name" or a known "-x". */
static bool is_value(const char *word) {
    for (flag f = 0; f < FLAG_COUNT; f++) {
        if (word[0] == '-' && word[1] != '\0' && word[1] == flag_table[f].letter && word[2] == '\0') {
            return false;
        }
    }
    return strncmp(word, "--", 2) != 0;
}

static mw_status apply_flag(flag which, const char *value, arguments *given, mw_error *error) {
    const flag_declaration *declared = &flag_table[which];
    if ((value != NULL) != (declared->value != NULL)) {
        return fail(error, MW_BAD_INPUT, "--%s %s value.", declared->name, value != NULL ? "takes no" : "needs a");
    }
    given->flags[which] = value != NULL ? value : "";
    return MW_OK;
}

static mw_status apply_setting(const command *chosen, const mw_setting *setting, const char *value, arguments *given,
                               mw_error *error) {
    const char *name = mw_setting_name(setting);
    const mw_setting_kind kind = mw_setting_kind_of(setting);
    if (value == NULL && kind == MW_SETTING_SWITCH) {
        value = "yes";
    }
    if (value == NULL) {
        return fail(error, MW_BAD_INPUT, "--%s needs a value. For example: --%s %s", name, name,
                    mw_setting_example(setting));
    }
    /* A list that is given twice could mean to add or to replace, and a wrong guess would go unnoticed. */
    const swept list = swept_as(chosen, setting);
    if (list != SWEPT_COUNT
            ? given->lists[list] != NULL
            : (kind == MW_SETTING_LIST || kind == MW_SETTING_TEXT) && mw_settings_given(given->settings, name)) {
        return fail(error, MW_BAD_INPUT, "--%s is given twice. Put all its values in one list, between commas.", name);
    }
    if (list != SWEPT_COUNT) {
        given->lists[list] = value;
        return MW_OK;
    }
    return mw_settings_set(given->settings, name, value, error);
}

/** Whether `word` is the unit of the number before it, as in "--width 3 m", which is how messages write values. */
static bool is_unit_of(const mw_setting *setting, const char *value, const char *word) {
    char joined[64];
    double number = 0;
    return value[0] != '\0' && isdigit((unsigned char)value[strlen(value) - 1]) && isalpha((unsigned char)word[0]) &&
           snprintf(joined, sizeof joined, "%s %s", value, word) < (int)sizeof joined &&
           mw_parse_quantity(joined, mw_setting_unit(setting), &number, NULL) == MW_OK;
}

/** Reads the option at `*words`, and moves on to its value if that is the next word. */
static mw_status read_option(const command *chosen, char ***words, char **end, arguments *given, mw_error *error) {
    option found = {0};
    TRY(split_option(**words, &found, error));
    const flag which = flag_named(found.name);
    const mw_setting *setting = mw_setting_named(found.name);
    if (which == FLAG_COUNT && setting == NULL) {
        mw_error refusal = {0};
        (void)mw_settings_set(given->settings, found.name, "", &refusal); /* Its message suggests a spelling. */
        return fail(error, MW_BAD_INPUT, "%s See motwave %s --help.", refusal.message, chosen->name);
    }
    if (setting != NULL ? !command_takes(chosen, setting) : !chosen->takes_flag[which]) {
        return fail(error, MW_BAD_INPUT, "--%s does not apply to %s. See motwave %s --help.", found.name, chosen->name,
                    chosen->name);
    }
    const bool takes_value =
        setting != NULL ? mw_setting_kind_of(setting) != MW_SETTING_SWITCH : flag_table[which].value != NULL;
    if (takes_value && found.value == NULL && *words + 1 < end && is_value((*words)[1])) {
        found.value = *++*words;
    }
    char joined[64];
    if (setting != NULL && found.value != NULL && swept_as(chosen, setting) == SWEPT_COUNT && *words + 1 < end &&
        is_unit_of(setting, found.value, (*words)[1])) {
        (void)snprintf(joined, sizeof joined, "%.40s %.20s", found.value, *++*words);
        found.value = joined;
    }
    return setting != NULL ? apply_setting(chosen, setting, found.value, given, error)
                           : apply_flag(which, found.value, given, error);
}

static const char *operand_of(const command *chosen) {
    return chosen->operand != NULL ? chosen->operand : "mesh";
}

static mw_status read_operand(const command *chosen, const char *word, arguments *given, mw_error *error) {
    if (given->mesh_count > 0 && !chosen->sweeps) {
        return fail(error, MW_BAD_INPUT,
                    "One %s is expected, and there are two: \"%s\" and \"%s\". Put a name or a value that has "
                    "spaces in quotes.",
                    operand_of(chosen), given->meshes[0], word);
    }
    given->meshes[given->mesh_count++] = word;
    return MW_OK;
}

mw_status read_arguments(const command *chosen, int count, char **words, arguments *given, mw_error *error) {
    given->meshes = calloc((size_t)count + 1, sizeof *given->meshes);
    if (given->meshes == NULL) {
        return fail_for_memory(error);
    }
    TRY(mw_settings_create(&given->settings, error));
    bool options_ended = false;
    for (char **end = words + count; words < end && given->flags[FLAG_HELP] == NULL; words++) {
        if (options_ended || (*words)[0] != '-' || (*words)[1] == '\0') {
            TRY(read_operand(chosen, *words, given, error));
        } else if (strcmp(*words, "--") == 0) {
            options_ended = true;
        } else {
            TRY(read_option(chosen, &words, end, given, error));
        }
    }
    if (given->flags[FLAG_HELP] != NULL) {
        return MW_OK;
    }
    const bool needs_output =
        chosen->takes_flag[FLAG_OUTPUT] && !chosen->output_is_optional && given->flags[FLAG_DRY_RUN] == NULL;
    if (given->mesh_count == 0 || (needs_output && given->flags[FLAG_OUTPUT] == NULL)) {
        return fail(error, MW_BAD_INPUT, "The %s is missing. Use: motwave %s %s",
                    given->mesh_count == 0 ? operand_of(chosen) : "folder for the results", chosen->name,
                    chosen->usage);
    }
    return MW_OK;
}

void free_arguments(arguments *given) {
    free(given->meshes);
    mw_settings_destroy(given->settings);
}
