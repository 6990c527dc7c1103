/* The scattered field far away, at chosen frequencies. */
#ifndef MOTWAVE_FAR_FIELD_H
#define MOTWAVE_FAR_FIELD_H

#include "motwave/solve.h"

/** The Fourier transform of a march's current at the frequencies of the setting "rcs". */
typedef struct mw_far_field mw_far_field;

/** Makes `*far_field` for steps on `surface`. `settings` are those of their plan or solution, with any "rcs". */
MW_API mw_status mw_far_field_create(const mw_surface *surface, const mw_settings *settings, mw_far_field **far_field,
                                     mw_error *error);
MW_API void mw_far_field_destroy(mw_far_field *far_field);

/** Adds the next `step` to the transform. Every step must be added, in order. */
MW_API mw_status mw_far_field_add(mw_far_field *far_field, const mw_step *step, mw_error *error);

/** Warns if the steps added so far end before the transform has settled, even with its tail extrapolated. */
MW_API void mw_far_field_check(const mw_far_field *far_field, const mw_progress *progress);

/**
 * The scattered field at the frequency of index `frequency`, towards the angles `theta` and `phi` in degrees, for an
 * incident field of 1 V/m at the origin. `amplitude` gets E r exp(jkr) in volts, with time as exp(jωt): the real and
 * the imaginary part of the theta component, then those of the phi component. For a dipole it is per unit of its
 * moment, and leaves out the dipole's own field.
 */
MW_API mw_status mw_far_field_amplitude(const mw_far_field *far_field, size_t frequency, double theta, double phi,
                                        double amplitude[4], mw_error *error);

/**
 * `*rcs` gets the bistatic radar cross section in square metres, with both polarisations summed. `frequency` is an
 * index, and `theta` and `phi` are in degrees.
 */
MW_API mw_status mw_far_field_rcs(const mw_far_field *far_field, size_t frequency, double theta, double phi,
                                  double *rcs, mw_error *error);

/** For the same `frequency`, `theta` and `phi`, `rcs` gets the two terms of that sum: along theta, and along phi. */
MW_API mw_status mw_far_field_rcs_parts(const mw_far_field *far_field, size_t frequency, double theta, double phi,
                                        double rcs[2], mw_error *error);

/**
 * The optical theorem as a test of the result at the index `frequency`. `balance` gets the extinction and the total
 * scattering cross section in square metres, which are equal for a perfect conductor, and then their difference as a
 * share of the forward amplitude. The amplitudes are wrong by that share at least. Above 5% there is a warning. Above
 * 25% it gives MW_INACCURATE if a formulation was named that is not sound on this body.
 */
MW_API mw_status mw_far_field_power_balance(const mw_far_field *far_field, size_t frequency,
                                            const mw_progress *progress, double balance[3], mw_error *error);

/** Whether index `frequency` among `count` is one of the 16 at most, evenly spread, whose balance a run checks. */
MW_API bool mw_is_balanced_at(size_t frequency, size_t count);

/** Fails, as the functions of the RCS would, unless the source is a plane wave. It needs no step. */
MW_API mw_status mw_far_field_require_rcs(const mw_far_field *far_field, mw_error *error);

#endif
