/* How fine a mesh must be for a body and for what is asked of it. */
#ifndef MW_MARCH_MESH_PICKS_H
#define MW_MARCH_MESH_PICKS_H

#include "motwave/settings.h"

/** "mesh-frequency", or else the highest frequency that matters to the results and a given waveform. 0 for none. */
double mw_mesh_frequency(const mw_settings *settings);

#endif
