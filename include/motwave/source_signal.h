/* The waveform of a march, which can be drawn before anything is solved. */
#ifndef MOTWAVE_SOURCE_SIGNAL_H
#define MOTWAVE_SOURCE_SIGNAL_H

#include "motwave/solve.h"

/**
 * Gives `values` the source's signal at steps 1 to `count`: a plane wave's field at the centre of `surface` in V/m, or
 * a dipole's moment in C·m or A·m². `settings` are those of a plan or a solution on that surface.
 */
MW_API mw_status mw_source_signal(const mw_surface *surface, const mw_settings *settings, size_t count, double *values,
                                  mw_error *error);

#endif
