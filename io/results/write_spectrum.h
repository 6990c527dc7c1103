/* The files of a spectrum: the table of eigenvalues, and the series of the slowest modes. */
#ifndef MW_IO_WRITE_SPECTRUM_H
#define MW_IO_WRITE_SPECTRUM_H

#include "io/results/write_frames.h"
#include "motwave/stability.h"

mw_status mw_eigenvalues_open(mw_output_folder *folder, mw_output_file *table, mw_error *error);

/** Fills the table and closes it. */
mw_status mw_eigenvalues_write(mw_output_file *table, const mw_spectrum *spectrum, mw_error *error);

/** Writes up to `wanted` modes and their collection. A mode's number and its time are its row in the table. */
mw_status mw_modes_write(mw_frames *frames, const mw_spectrum *spectrum, size_t wanted, const mw_progress *progress,
                         mw_error *error);

#endif
