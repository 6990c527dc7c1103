/* All that goes to standard error: notes, progress, warnings and the final error. */
#ifndef MW_CLI_CONSOLE_H
#define MW_CLI_CONSOLE_H

#include <stdio.h>

#include "motwave/results.h"

/** Other processes that take part in a solve or a sweep. */
typedef struct partners {
    /** In place of mw_checkpoint_recall, and with no folder if the run is not resumed. */
    mw_status (*recall)(const char *folder, mw_stage stage, mw_settings *settings, mw_error *error);
    /** In place of mw_plan_create. */
    mw_status (*create_plan)(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                             mw_plan **plan, mw_error *error);
    /** In place of mw_monostatic_create. */
    mw_status (*create_sweep)(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                              mw_monostatic **sweep, mw_error *error);
    /** Ends their part in the work. It takes this process's status, and gives that of all processes together. */
    mw_status (*part)(mw_status status, mw_error *error);
} partners;

typedef struct console {
    const partners *others; /**< NULL for a program that works alone. */
    mw_progress progress;   /**< For the library. It cancels once the program is interrupted. */
    mw_results *results;    /**< Of a command that has an output folder. They get the warnings too. */
    bool quiet;
    bool planning; /**< Whether the notes are the result, and so go to standard output. */
    bool terminal;
    bool bar_shown;
    char phase[64];
    char last_warning[sizeof(mw_error)]; /**< Not printed twice in a row, as a sweep would have it. */
    double phase_start, last_shown;      /**< On the clock of mw_clock_seconds. */
    double first_fraction;
} console;

void console_open(console *user);

/** Clears the progress bar, and prints `failure` unless it is NULL. */
void console_close(console *user, const char *failure);

/** Prints a line, unless the console is quiet. */
void console_note(console *user, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** "0.4 s", "12 s", "3 min 20 s" or "2 h 5 min". */
typedef struct duration_text {
    char text[48];
} duration_text;
duration_text format_duration(double seconds);

/** The ending of a noun that is counted: "" for one, and otherwise "s". */
const char *plural(size_t count);

/** Returns from the calling function unless `call` gives MW_OK. */
#define TRY(call)                       \
    do {                                \
        const mw_status tried = (call); \
        if (tried != MW_OK) {           \
            return tried;               \
        }                               \
    } while (0)

/** Fills `error` and gives `status`. */
mw_status fail(mw_error *error, mw_status status, const char *format, ...) __attribute__((format(printf, 3, 4)));
mw_status fail_for_memory(mw_error *error);

#endif
