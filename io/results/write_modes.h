/* The VTK series of a spectrum's slowest modes. */
#ifndef MW_IO_WRITE_MODES_H
#define MW_IO_WRITE_MODES_H

#include "io/results/write_frames.h"
#include "motwave/stability.h"

/** Writes up to `wanted` modes and their collection. A mode's number and its time are its row in spectrum.csv. */
mw_status mw_modes_write(mw_frames *frames, const mw_spectrum *spectrum, size_t wanted, const mw_progress *progress,
                         mw_error *error);

#endif
