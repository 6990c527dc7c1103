/* Frequencies for a result that was asked for without any. */
#ifndef MOTWAVE_FREQUENCIES_H
#define MOTWAVE_FREQUENCIES_H

#include "motwave/solve.h"

typedef enum mw_frequency_pick {
    MW_FREQUENCY_OF_WAVEFORM, /**< A round one that the waveform is rich in, and that the time step resolves well. */
    MW_FREQUENCY_BAND,        /**< Fifty across the waveform's band. A sine has only its own. */
    MW_FREQUENCY_OF_MESH      /**< A round one near half of the highest that the mesh resolves. */
} mw_frequency_pick;

/**
 * Sets the list called `name` in `settings`, "rcs" or "phasor", to the frequencies that `pick` describes, unless it was
 * given. Except for MW_FREQUENCY_OF_MESH, the settings must be those of a march on `surface`.
 */
MW_API mw_status mw_pick_frequencies(const mw_surface *surface, mw_settings *settings, const char *name,
                                     mw_frequency_pick pick, mw_error *error);

#endif
