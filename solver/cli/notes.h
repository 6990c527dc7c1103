/* What the commands say about their input. */
#ifndef MW_CLI_NOTES_H
#define MW_CLI_NOTES_H

#include "console.h"

/** Its size and its repairs. */
void note_surface(console *user, const mw_surface *surface);

/** Lists the settings up to `last_stage` that were not given and that the library chose. */
void note_picks(console *user, const mw_settings *given, const mw_settings *used, mw_stage last_stage);

#endif
