#include "command.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "interrupt.h"

enum { EXIT_BAD_INPUT = 2 };

const command *command_at(size_t index) {
    static const command *const commands[] = {&info_command,       &solve_command,    &evaluate_command,
                                              &monostatic_command, &spectrum_command, &condition_command};
    return index < sizeof commands / sizeof commands[0] ? commands[index] : NULL;
}

bool command_takes(const command *chosen, const mw_setting *setting) {
    return chosen->takes_stage[mw_setting_stage(setting)] &&
           (chosen->takes_setting == NULL || chosen->takes_setting(setting));
}

static const command *command_named(const char *name) {
    size_t i = 0;
    while (command_at(i) != NULL && strcmp(command_at(i)->name, name) != 0) {
        i++;
    }
    return command_at(i);
}

static mw_status run_command(const command *chosen, int count, char **words, console *user, mw_error *error) {
    arguments given = {0};
    mw_status status = read_arguments(chosen, count, words, &given, error);
    if (status == MW_OK && given.flags[FLAG_HELP] != NULL) {
        print_command_help(chosen);
    } else if (status == MW_OK && user->others != NULL && chosen != &solve_command && chosen != &monostatic_command) {
        status = fail(error, MW_BAD_INPUT, "Only solve and monostatic are shared among ranks. Use motwave %s.",
                      chosen->name);
    } else if (status == MW_OK) {
        user->quiet = given.flags[FLAG_QUIET] != NULL;
        user->planning = given.flags[FLAG_DRY_RUN] != NULL;
        if (given.flags[FLAG_OUTPUT] != NULL && !user->planning) {
            status = mw_results_create(given.flags[FLAG_OUTPUT], &user->results, error);
        }
        status = status == MW_OK ? chosen->run(&given, user, error) : status;
        mw_results_destroy(user->results);
        user->results = NULL;
    }
    free_arguments(&given);
    return status;
}

static mw_status dispatch(int count, char **words, console *user, mw_error *error) {
    const char *first = words[0];
    if (command_named(first) != NULL) {
        return run_command(command_named(first), count - 1, words + 1, user, error);
    }
    if (strcmp(first, "--version") == 0) {
        printf("motwave %s\n", mw_version());
        return MW_OK;
    }
    if (strcmp(first, "--help") != 0 && strcmp(first, "-h") != 0 && strcmp(first, "help") != 0) {
        return fail(error, MW_BAD_INPUT,
                    "\"%s\" is not a command. The command comes first, as in: motwave solve MESH -o DIR. "
                    "motwave --help lists them.",
                    first);
    }
    if (count > 1 && command_named(words[1]) != NULL) {
        print_command_help(command_named(words[1]));
    } else {
        print_overview(stdout);
    }
    return MW_OK;
}

int run_command_line(int argc, char **argv, const partners *others) {
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    catch_interrupts();
    console user;
    console_open(&user);
    user.others = others;
    mw_error error = {0};
    mw_status status = dispatch(argc - 1, argv + 1, &user, &error);
    if (status == MW_OK && (fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE) {
        status = fail(&error, MW_SYSTEM_FAILURE, "The output could not be written: %s.", strerror(errno));
    }
    console_close(&user, status == MW_OK ? NULL : error.message);
    switch (status) {
        case MW_OK:
            return EXIT_SUCCESS;
        case MW_BAD_INPUT:
        case MW_TOO_LARGE:
            return EXIT_BAD_INPUT;
        case MW_CANCELLED:
            return interrupt_exit_status();
        default:
            return EXIT_FAILURE;
    }
}
