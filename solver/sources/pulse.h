/* The incident field: a waveform that a plane wave or a dipole sends, in the solver's units of length and time. */
#ifndef MW_MARCH_PULSE_H
#define MW_MARCH_PULSE_H

#include "base/vec3.h"
#include "sources/waveform.h"

/** In the order of the choices of "source". */
typedef enum mw_source_kind { MW_PLANE_WAVE, MW_ELECTRIC_DIPOLE, MW_MAGNETIC_DIPOLE } mw_source_kind;

typedef struct mw_pulse {
    mw_source_kind source;
    mw_waveform waveform;
    mw_vec3 direction;    /**< Of travel. Zero unless it is a plane wave. */
    mw_vec3 polarization; /**< Of the electric field, or of the moment. */
    mw_vec3 position;     /**< Of a dipole. Zero for a plane wave. */
    double peak;          /**< In V/m, C·m or A·m². */
    double delay;         /**< The waveform's time zero, at `position`. */
    double strength;      /**< The field in V/m, one diameter to the side of a static unit moment. */
    double dt;
} mw_pulse;

/** Whether it was made from settings in which everything had been picked. */
bool mw_pulse_is_complete(const mw_pulse *pulse);

/** The numbers that tell one pulse from another. One that is NaN is not known, and matches any. */
typedef struct mw_signature {
    double peak, others[17];
} mw_signature;

/** Of a pulse that is not complete, only the time step is known. */
mw_signature mw_signature_of(const mw_pulse *pulse);
bool mw_signatures_match(const mw_signature *first, const mw_signature *second);

/** The same waveform at the body's centre, as a plane wave from another side. Both vectors have unit length. */
mw_pulse mw_pulse_aimed(const mw_pulse *pulse, mw_vec3 direction, mw_vec3 polarization);

bool mw_pulse_is_plane_wave(const mw_pulse *pulse);

/** False for a waveform that settles on a sine or on a constant. */
bool mw_pulse_dies_out(const mw_pulse *pulse);

/**
 * x_n + taps[0] x_(n-1) + taps[1] x_(n-2), which cancels what the waveform ends on: a sine, a constant or an
 * exponential. The body is linear, so filtering its current too leaves their ratio as it is, and makes both die out.
 */
typedef struct mw_ending_filter {
    double taps[2];
} mw_ending_filter;

mw_ending_filter mw_pulse_ending_filter(const mw_pulse *pulse);

/** Filters the next step of `count` signals. `recent` holds their last two steps, and starts as zero. */
void mw_filter_ending(const mw_ending_filter *filter, size_t count, const double *raw, double *recent,
                      double *filtered);

/** The step from which that filter leaves nothing of the field on the body. */
long mw_pulse_calm_step(const mw_pulse *pulse);

/** When the field on all of the body is within `fraction` of what it settles on. */
double mw_pulse_passed(const mw_pulse *pulse, double fraction);

/**
 * The signal by which transforms are divided, with no further scale: a plane wave's field at the centre in V/m, or a
 * dipole's moment in C·m or A·m².
 */
double mw_pulse_value(const mw_pulse *pulse, double time);

/** The incident E and ηH anywhere, both in V/m. At the very position of a dipole they are zero. */
void mw_pulse_fields(const mw_pulse *pulse, mw_vec3 point, double time, mw_vec3 *electric, mw_vec3 *magnetic);

/** The electric field alone. */
mw_vec3 mw_pulse_field(const mw_pulse *pulse, mw_vec3 point, double time);

#endif
