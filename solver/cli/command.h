/* The commands, and the command line that names one of them. */
#ifndef MW_CLI_COMMAND_H
#define MW_CLI_COMMAND_H

#include "console.h"
#include "motwave/motwave.h"

/** The options that steer the program itself. All others are settings of the library. */
typedef enum flag { FLAG_OUTPUT, FLAG_JSON, FLAG_QUIET, FLAG_HELP, FLAG_COUNT } flag;

typedef struct flag_declaration {
    const char *name;
    char letter;       /**< Or 0. */
    const char *value; /**< What the help calls its value, or NULL if it takes none. */
    const char *help;
} flag_declaration;

extern const flag_declaration flag_table[FLAG_COUNT];

typedef struct arguments {
    const char *mesh;
    const char *flags[FLAG_COUNT]; /**< The value of each flag, "" if it takes none, or NULL if it is absent. */
    mw_settings *settings;
} arguments;

typedef struct command {
    const char *name;
    const char *usage;
    const char *summary;
    const char *details;
    const char *const *examples; /**< A sentence and its command line in turn, then NULL. */
    bool takes_flag[FLAG_COUNT];
    mw_stage last_stage; /**< It takes the settings of this stage and of those before it. */
    mw_status (*run)(const arguments *given, console *user, mw_error *error);
} command;

extern const command info_command;
extern const command solve_command;

/** The command at `index`, or NULL past the last. */
const command *command_at(size_t index);

/** Reads the words after the command's name. `given->settings` is the caller's to destroy, on failure too. */
mw_status read_arguments(const command *chosen, int count, char **words, arguments *given, mw_error *error);

void print_overview(FILE *stream);
void print_command_help(const command *chosen);

/** Does all that main does, and gives the exit status. */
int run_command_line(int argc, char **argv);

#endif
