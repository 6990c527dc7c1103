/* The incident Gaussian plane wave, in the solver's units of length and time. */
#ifndef MW_MARCH_PULSE_H
#define MW_MARCH_PULSE_H

#include <stdbool.h>

#include "mesh/surface.h"
#include "motwave/settings.h"

typedef struct mw_pulse {
    mw_vec3 direction;    /**< Of travel. Zero unless it is a plane wave. */
    mw_vec3 polarization; /**< Of the electric field, or of the moment. */
    double peak;          /**< In V/m. Like what follows, it is for solver/march/ alone. */
    double peak_time;     /**< At the body's centre. */
    double width;
} mw_pulse;

/**
 * From the settings of a plan or a solution. A pulse owns nothing and is copied freely, but it borrows a sampled
 * waveform from `settings`. To keep it longer than those, make it from a mw_settings_copy of your own.
 */
mw_pulse mw_pulse_of(const mw_surface *surface, const mw_settings *settings);

/** Whether it was made from settings in which everything had been picked. */
bool mw_pulse_is_complete(const mw_pulse *pulse);

/** The same waveform at the body's centre, as a plane wave from another side. Both vectors have unit length. */
mw_pulse mw_pulse_aimed(const mw_pulse *pulse, mw_vec3 direction, mw_vec3 polarization);

bool mw_pulse_is_plane_wave(const mw_pulse *pulse);

/** False for a waveform that settles on a sine or on a constant. */
bool mw_pulse_dies_out(const mw_pulse *pulse);

/** The wave number of the sine on which the waveform settles. Zero if it settles on a constant, or dies out. */
double mw_pulse_steady_wave_number(const mw_pulse *pulse);

/**
 * The signal by which transforms are divided, with no further scale: a plane wave's field at the centre in V/m, or a
 * dipole's moment in C·m or A·m².
 */
double mw_pulse_value(const mw_pulse *pulse, double time);

/** The incident E and ηH anywhere, both in V/m. */
void mw_pulse_fields(const mw_pulse *pulse, mw_vec3 point, double time, mw_vec3 *electric, mw_vec3 *magnetic);

/** The electric field alone. */
mw_vec3 mw_pulse_field(const mw_pulse *pulse, mw_vec3 point, double time);

/** The value at `time - lag` less `value`, the one at `time`. It keeps its digits when the two are nearly equal. */
double mw_pulse_change(const mw_pulse *pulse, double time, double lag, double value);

/** How long before or after its peak the pulse is down to `fraction` of it. */
double mw_pulse_half_length(double width, double fraction);

/** The pulse's spectrum at a wave number, as a fraction of its value at dc. */
double mw_pulse_spectrum(double width, double wave_number);

/** The wave number at which the spectrum is down to `fraction`, times the width. */
double mw_pulse_bandwidth(double fraction);

#endif
