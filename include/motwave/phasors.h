/* The current and the charge at chosen frequencies. */
#ifndef MOTWAVE_PHASORS_H
#define MOTWAVE_PHASORS_H

#include "motwave/solve.h"

/**
 * The steady response at the frequencies of the setting "phasor", with time as exp(jωt). It is that to a plane wave of
 * 1 V/m at the origin, or to a dipole of unit moment.
 */
typedef struct mw_phasors mw_phasors;

/** Makes `*phasors` for steps on `surface`. `settings` are those of their plan or solution, with any "phasor". */
MW_API mw_status mw_phasors_create(const mw_surface *surface, const mw_settings *settings, mw_phasors **phasors,
                                   mw_error *error);
MW_API void mw_phasors_destroy(mw_phasors *phasors);

/** Adds the next `step` to the transform. Every step must be added, in order. */
MW_API mw_status mw_phasors_add(mw_phasors *phasors, const mw_step *step, mw_error *error);

/** Warns if the steps added so far end before the current has died down or settled. */
MW_API void mw_phasors_check(const mw_phasors *phasors, const mw_progress *progress);

/**
 * Makes `*step`, for mw_fields, of the response at the index `frequency` when ωt is `phase` degrees. A phase of 0 gives
 * the real part, and -90 the imaginary one. End it with mw_step_destroy.
 */
MW_API mw_status mw_phasors_step(const mw_phasors *phasors, size_t frequency, double phase, mw_step **step,
                                 mw_error *error);

#endif
