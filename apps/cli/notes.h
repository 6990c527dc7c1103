/* What the commands say about their input. */
#ifndef MW_CLI_NOTES_H
#define MW_CLI_NOTES_H

#include "console.h"

/** Its size and its repairs. */
void note_surface(console *user, const mw_surface *surface);

/** Lists the settings up to `last_stage` that the library chose: with the reasons of `plan`, unless that is NULL. */
void note_picks(console *user, const mw_plan *plan, const mw_settings *given, const mw_settings *used,
                mw_stage last_stage);

/** Runs a check and reports it. The first run's results are kept whatever becomes of it, so it only warns. */
void run_check(console *user, mw_check *check);

#endif
