/* The settings of the source: which belong together, where it is, and how it is turned. */
#ifndef MW_MARCH_SOURCE_H
#define MW_MARCH_SOURCE_H

#include "mesh/surface.h"
#include "motwave/settings.h"

/** In the order of the choices of "source". */
typedef enum mw_source { MW_PLANE_WAVE, MW_ELECTRIC_DIPOLE, MW_MAGNETIC_DIPOLE } mw_source;

mw_source mw_source_of(const mw_settings *settings);

/**
 * Refuses what is given and belongs to another source or waveform, and empties the rest of that. Reads the samples,
 * picks the peak, and leaves unit vectors.
 */
mw_status mw_settle_source(const mw_surface *surface, mw_settings *settings, const mw_progress *progress,
                           mw_error *error);

/** Whether the vectors are as mw_settle_source leaves them. */
bool mw_source_is_settled(const mw_settings *settings);

/** In V/m, C·m or A·m². */
double mw_source_peak(const mw_settings *settings);

/** How far the wave has come when it reaches the body and when it leaves, from the origin or the dipole, in metres. */
typedef struct mw_passage {
    double first, last;
} mw_passage;

mw_passage mw_source_passage(const mw_surface *surface, const mw_settings *settings);

#endif
