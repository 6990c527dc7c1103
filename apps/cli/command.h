/* The commands, and the command line that names one of them. */
#ifndef MW_CLI_COMMAND_H
#define MW_CLI_COMMAND_H

#include "console.h"
#include "motwave/motwave.h"

/** The options that steer the program itself. All others are settings of the library. */
typedef enum flag {
    FLAG_OUTPUT,
    FLAG_JSON,
    FLAG_CHECKPOINT,
    FLAG_RESUME,
    FLAG_DRY_RUN,
    FLAG_CHECK,
    FLAG_QUIET,
    FLAG_HELP,
    FLAG_COUNT
} flag;

typedef struct flag_declaration {
    const char *name;
    char letter;       /**< Or 0. */
    const char *value; /**< What the help calls its value, or NULL if it takes none. */
    const char *help;
} flag_declaration;

extern const flag_declaration flag_table[FLAG_COUNT];

/** The settings for which a sweep takes several values. */
typedef enum swept { SWEPT_FORMULATION, SWEPT_DT, SWEPT_COUNT } swept;

typedef struct swept_declaration {
    const char *name;
    const char *value;
    const char *help;
} swept_declaration;

extern const swept_declaration swept_table[SWEPT_COUNT];

enum { STAGE_COUNT = MW_STAGE_SPECTRUM + 1 };

typedef struct arguments {
    size_t mesh_count;
    const char **meshes;
    const char *lists[SWEPT_COUNT]; /**< As typed, or NULL. */
    const char *flags[FLAG_COUNT];  /**< The value of each flag, "" if it takes none, or NULL if it is absent. */
    mw_settings *settings;
} arguments;

typedef struct command {
    const char *name;
    const char *usage;
    const char *operand; /**< What messages call its input, or NULL for a mesh. */
    const char *summary;
    const char *details;
    const char *const *examples; /**< A sentence and its command line in turn, then NULL. */
    bool takes_flag[FLAG_COUNT];
    bool takes_stage[STAGE_COUNT];
    bool (*takes_setting)(const mw_setting *setting); /**< Narrows those stages down, unless it is NULL. */
    bool output_is_optional;
    bool sweeps; /**< Whether it takes several meshes, and lists for the settings of `swept_table`. */
    mw_status (*run)(const arguments *given, console *user, mw_error *error);
} command;

extern const command info_command;
extern const command solve_command;
extern const command evaluate_command;
extern const command monostatic_command;
extern const command spectrum_command;
extern const command condition_command;

/** The command at `index`, or NULL past the last. */
const command *command_at(size_t index);

/** Reads the words after the command's name. The caller frees `given`, on failure too. */
mw_status read_arguments(const command *chosen, int count, char **words, arguments *given, mw_error *error);
void free_arguments(arguments *given);

bool command_takes(const command *chosen, const mw_setting *setting);

/** Which of `swept_table` a command takes in place of `setting`, or SWEPT_COUNT. */
swept swept_as(const command *chosen, const mw_setting *setting);

void print_overview(FILE *stream);
void print_command_help(const command *chosen);

/** Does all that main does, and gives the exit status. */
int run_command_line(int argc, char **argv, const partners *others);

#endif
