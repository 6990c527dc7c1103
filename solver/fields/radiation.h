/* The far field of a current's phasor. */
#ifndef MW_ANALYSIS_RADIATION_H
#define MW_ANALYSIS_RADIATION_H

#include <complex.h>

#include "spaces/spaces.h"

/** The unit vectors of spherical coordinates at an observer. */
typedef struct mw_view {
    mw_vec3 outward;
    mw_vec3 axes[2]; /**< Along theta and along phi. */
} mw_view;

/** Fails unless both are finite. */
mw_status mw_require_angles(double theta, double phi, mw_error *error);

/** From angles in degrees. */
mw_view mw_view_at(double theta, double phi);

/** From the body's centre to its farthest vertex, in metres. */
mw_vec3 mw_longest_arm(const mw_surface *surface);

/** The response of one wave, as mw_transform_response gives it. */
typedef struct mw_radiator {
    const mw_spaces *spaces;
    double frequency;
    mw_vec3 direction; /**< In which the incident wave travels, or zero. */
    const double complex *response;
} mw_radiator;

/** A plane wave's phasor at the body's centre, if it is 1 at the origin. */
double complex mw_phase_at_centre(const mw_surface *surface, mw_vec3 direction, double frequency);

/** E r exp(jkr) along both axes, laid out as by mw_far_field_amplitude. */
void mw_radiate(const mw_radiator *radiator, const mw_view *view, double amplitude[4]);

/** The radar cross section that the real and the imaginary part of one component make. */
double mw_cross_section(const double component[2]);

#endif
