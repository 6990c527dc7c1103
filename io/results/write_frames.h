/* Which steps, modes or phasors become the frames of a VTK series. */
#ifndef MW_IO_RESULTS_WRITE_FRAMES_H
#define MW_IO_RESULTS_WRITE_FRAMES_H

#include "io/results/write_vtk.h"
#include "motwave/stability.h"

/** The count at which mw_frame_stride doubles, for a march that stops early. */
enum { MW_MOST_HELD_FRAMES = 300 };

/** Starts as {0}. */
typedef struct mw_frames {
    mw_vtk_series *series;
    size_t every; /**< The steps from one frame to the next, or 0 for no series. */
    size_t written;
    /** While the length of the march is unknown, frames are held back, and thinned whenever there are too many. */
    bool holding;
    size_t held_count;
    mw_step *held[MW_MOST_HELD_FRAMES];
} mw_frames;

mw_status mw_frames_open(mw_frames *frames, mw_output_folder *folder, const mw_surface *surface, mw_fields *fields,
                         const mw_settings *settings, bool stops_early, const mw_progress *progress, mw_error *error);
mw_status mw_frames_add(mw_frames *frames, const mw_step *step, mw_error *error);

/** Writes the frames that were held back. This is how an interrupted run is saved, so it cannot be cancelled. */
mw_status mw_frames_close(mw_frames *frames, const mw_progress *progress, mw_error *error);

/** Writes up to `wanted` modes and their collection. A mode's number and its time are its row in spectrum.csv. */
mw_status mw_frames_write_modes(mw_frames *frames, const mw_spectrum *spectrum, size_t wanted,
                                const mw_progress *progress, mw_error *error);

/** Writes a frame for each "phasor" of `settings`, and their collection. A cancel keeps the frequencies so far. */
mw_status mw_frames_write_phasors(mw_vtk_series *series, const mw_phasors *phasors, const mw_settings *settings,
                                  const mw_progress *progress, mw_error *error);

void mw_frames_free(mw_frames *frames);

#endif
