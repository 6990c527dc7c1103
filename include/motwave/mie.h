/* The exact answer for a conducting sphere at the origin, lit by 1 V/m that travels along z and points along x. */
#ifndef MOTWAVE_MIE_H
#define MOTWAVE_MIE_H

#include "motwave/status.h"

/** The scattered field as mw_far_field_amplitude gives it. The frequency is in hertz, and the angles in degrees. */
MW_API mw_status mw_mie_amplitude(double radius, double frequency, double theta, double phi, double amplitude[4],
                                  mw_error *error);

/** The bistatic radar cross section in square metres, with both polarisations summed. */
MW_API mw_status mw_mie_rcs(double radius, double frequency, double theta, double phi, double *rcs, mw_error *error);

/**
 * The surface current in A/m where the ray through `point` meets the sphere, with time as exp(jωt). It is the sum of
 * the TE half of the series, which is solenoidal, and the TM half, which is irrotational. Each holds the real x, y
 * and z, then the imaginary ones.
 */
MW_API mw_status mw_mie_current(double radius, double frequency, const double point[3], double te[6], double tm[6],
                                mw_error *error);

#endif
