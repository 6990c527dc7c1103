/* The exact answer for a conducting sphere at the origin, lit by 1 V/m that travels along z and points along x. */
#ifndef MOTWAVE_MIE_H
#define MOTWAVE_MIE_H

#include "motwave/status.h"

/**
 * Fills `amplitude` as mw_far_field_amplitude does, for a `radius` in metres, a `frequency` in hertz, and `theta` and
 * `phi` in degrees.
 */
MW_API mw_status mw_mie_amplitude(double radius, double frequency, double theta, double phi, double amplitude[4],
                                  mw_error *error);

/**
 * For the same `radius`, `frequency`, `theta` and `phi`, `*rcs` gets the bistatic radar cross section in square metres,
 * with both polarisations summed.
 */
MW_API mw_status mw_mie_rcs(double radius, double frequency, double theta, double phi, double *rcs, mw_error *error);

/**
 * The surface current in A/m where the ray through `point` meets the sphere, for the same `radius` and `frequency`,
 * with time as exp(jωt). It is the sum of the solenoidal half of the series, `te`, and the irrotational one, `tm`. Each
 * gets the real x, y and z, then the imaginary ones.
 */
MW_API mw_status mw_mie_current(double radius, double frequency, const double point[3], double te[6], double tm[6],
                                mw_error *error);

#endif
