/* The settings of the source: which belong together, where it is, and how it is turned. */
#ifndef MW_MARCH_SOURCE_H
#define MW_MARCH_SOURCE_H

#include "plan/source_settings.h"

/**
 * Refuses what is given and belongs to another source or waveform, and empties the rest of that. Reads the samples,
 * picks the peak, and leaves unit vectors.
 */
mw_status mw_settle_source(const mw_surface *surface, mw_settings *settings, const mw_progress *progress,
                           mw_error *error);

#endif
