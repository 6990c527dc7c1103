/* The far field of a current's phasor. */
#ifndef MW_FIELDS_RADIATION_H
#define MW_FIELDS_RADIATION_H

#include <complex.h>

#include "spaces/spaces.h"

/** The unit vectors of spherical coordinates at an observer. */
typedef struct mw_spherical_basis {
    mw_vec3 outward;
    mw_vec3 axes[2]; /**< Along theta and along phi. */
} mw_spherical_basis;

/** Fails unless both angles are finite. */
mw_status mw_require_angles(double theta, double phi, mw_error *error);

/** The angles are in degrees. */
mw_spherical_basis mw_spherical_basis_at(double theta, double phi);

/** The vector from the body's centre to its farthest vertex, in metres. */
mw_vec3 mw_longest_arm(const mw_surface *surface);

/** The phasor of the current that one incident wave induces. `response` is laid out as by mw_transform_response. */
typedef struct mw_radiator {
    const mw_spaces *spaces;
    double frequency;
    mw_vec3 direction; /**< In which the incident wave travels, or zero. */
    const double complex *response;
} mw_radiator;

/** A plane wave's phasor at the body's centre, if it is 1 at the origin. */
double complex mw_phase_at_centre(const mw_surface *surface, mw_vec3 direction, double frequency);

enum { MW_DIRECTIONS_AT_ONCE = 8 };

/** E r exp(jkr) towards up to that many directions, each laid out as by mw_far_field_amplitude. */
void mw_radiate(const mw_radiator *radiator, int count, const mw_spherical_basis *bases, double *amplitudes);

/** The radar cross section 4π |a|² of one component a of the amplitude, given as its real and imaginary part. */
double mw_cross_section(const double component[2]);

#endif
