/* The angles of a sweep that one march serves, and their echoes. */
#ifndef MW_STUDIES_BATCH_H
#define MW_STUDIES_BATCH_H

#include "fields/radiation.h"
#include "fields/transform.h"
#include "studies/monostatic.h"
#include "studies/wave_basis.h"

typedef struct mw_angle_batch {
    size_t first_angle;
    int angle_count;
    double tolerance; /**< Of the sums of waves that stand in for the others. */
    mw_spherical_basis *views;
    mw_wave_set set;
    mw_wave_basis basis;
} mw_angle_batch;

/** For operators that are `exact`, or not. A lack of memory sets `arena->failed`. */
mw_angle_batch mw_angle_batch_for(mw_arena *arena, const mw_monostatic *sweep, const mw_surface *surface, bool exact);

double mw_angle_batch_bytes(const mw_monostatic *sweep);

/** The time of gathering one wave's echo at one frequency, from a march of that many waves. */
double mw_echo_seconds(const mw_plan *plan, double waves);

/** Takes as many angles from `first` on as `most_waves` span, up to `most_angles`. */
void mw_choose_angles(mw_angle_batch *batch, const mw_monostatic *sweep, size_t first, size_t most_angles,
                      int most_waves);

/** Fills in the sweep's echoes at the batch's angles, from the transform of a march of its basis. */
mw_status mw_gather_echoes(const mw_angle_batch *batch, const mw_transform *transform, const mw_progress *progress,
                           mw_monostatic *sweep, mw_error *error);

#endif
