/* The waveform and the time steps that suit a mesh. */
#ifndef MW_MARCH_TIMING_H
#define MW_MARCH_TIMING_H

#include "plan/plan.h"

/** Fills in what was not given of the waveform, "dt", "delay" and "steps". The source and the scheme must be settled.
 */
mw_status mw_pick_timing(mw_plan *plan, mw_error *error);

/** Warns where they do not suit the mesh or each other. */
void mw_check_timing(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress);

/** Warns of frequencies that the waveform does not hold, or that the mesh does not resolve. */
void mw_check_frequencies(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress);

#endif
