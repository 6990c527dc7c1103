/* The incident field: a waveform that a plane wave or a dipole sends, in the solver's units of length and time. */
#ifndef MW_SOURCES_PULSE_H
#define MW_SOURCES_PULSE_H

#include "base/vec3.h"
#include "sources/waveform.h"

/** In the order of the choices of "source". */
typedef enum mw_source_kind { MW_PLANE_WAVE, MW_ELECTRIC_DIPOLE, MW_MAGNETIC_DIPOLE } mw_source_kind;

typedef struct mw_pulse {
    mw_source_kind source;
    mw_waveform waveform;
    mw_vec3 direction;    /**< The direction of travel of a plane wave. Zero for a dipole. */
    mw_vec3 polarization; /**< The direction of a plane wave's electric field, or of a dipole's moment. */
    mw_vec3 position;     /**< Where a dipole is. Zero for a plane wave. */
    double peak;          /**< In V/m, C·m or A·m². */
    double delay;         /**< When the waveform's time zero occurs at `position`. */
    double strength;      /**< The field in V/m, one diameter to the side of a static unit moment. */
    double dt;
} mw_pulse;

/** Whether it was made from settings in which everything had been picked. */
bool mw_pulse_is_complete(const mw_pulse *pulse);

/** The numbers that tell one pulse from another. One that is NaN is not known, and matches any. */
typedef struct mw_signature {
    double peak, others[17];
} mw_signature;

/** If the pulse is not complete, its signature holds only the time step. */
mw_signature mw_signature_of(const mw_pulse *pulse);
bool mw_signatures_match(const mw_signature *first, const mw_signature *second);

/** The same waveform at the body's centre, as a plane wave from another side. Both vectors have unit length. */
mw_pulse mw_pulse_aimed(const mw_pulse *pulse, mw_vec3 direction, mw_vec3 polarization);

bool mw_pulse_is_plane_wave(const mw_pulse *pulse);

/** False for a waveform that settles on a sine or on a constant. */
bool mw_pulse_dies_out(const mw_pulse *pulse);

/**
 * The FIR filter x_n + taps[0] x_(n-1) + taps[1] x_(n-2), which cancels a waveform's late-time form: a sine, a
 * constant or an exponential. Filtering both the source and the current keeps their ratio, and makes both die out.
 */
typedef struct mw_ending_filter {
    double taps[2];
} mw_ending_filter;

mw_ending_filter mw_pulse_ending_filter(const mw_pulse *pulse);

/** Filters the next step of `count` signals. `recent` holds their last two steps, and starts as zero. */
void mw_filter_ending(const mw_ending_filter *filter, size_t count, const double *raw, double *recent,
                      double *filtered);

/** The step from which the incident field on the body is negligible, once the ending filter has been applied. */
long mw_pulse_forcing_end(const mw_pulse *pulse);

/** The time from which the incident field on the whole body is within `fraction` of its steady state. */
double mw_pulse_passed(const mw_pulse *pulse, double fraction);

/**
 * The source signal, by whose Fourier transform results are divided: a plane wave's field at the centre in V/m, or a
 * dipole's moment in C·m or A·m².
 */
double mw_pulse_value(const mw_pulse *pulse, double time);

/** The incident E and ηH anywhere, both in V/m. At the very position of a dipole they are zero. */
void mw_pulse_fields(const mw_pulse *pulse, mw_vec3 point, double time, mw_vec3 *electric, mw_vec3 *magnetic);

#endif
