/* The incident Gaussian plane wave, in the solver's units of length and time. */
#ifndef MW_MARCH_PULSE_H
#define MW_MARCH_PULSE_H

#include "mesh/surface.h"
#include "motwave/settings.h"

typedef struct mw_pulse {
    mw_vec3 direction, polarization;
    double peak;      /**< In V/m. */
    double peak_time; /**< At the body's centre. */
    double width;
} mw_pulse;

/** From settings in which the width and the delay have been picked. */
mw_pulse mw_pulse_of(const mw_surface *surface, const mw_settings *settings);

/** The field at the centre. */
double mw_pulse_value(const mw_pulse *pulse, double time);

/** The electric field anywhere. */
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
