/* The scales of a waveform, a mesh and a time step, which both picking and checking go by. */
#ifndef MW_MARCH_SCALES_H
#define MW_MARCH_SCALES_H

#include "mesh/surface.h"
#include "plan/source_settings.h"

#define MW_BAND_EDGE 0.01     /* of the spectrum's peak */
#define MW_CLEAR_OF_BODY 1e-9 /* of the pulse's peak */
#define MW_STEPS_PER_PERIOD 50.0

/** Three digits, so that what was picked can be typed in again. */
double mw_rounded_up(double value);

double mw_wave_number_of(double frequency);

/** Among "rcs" and "phasor". With no frequency they are 0 and infinity. */
double mw_highest_result_frequency(const mw_settings *settings);
double mw_lowest_result_frequency(const mw_settings *settings);

double mw_width_reaching(double frequency, double fraction);

/** With the step in metres. A dipole radiates the second derivative of its moment, which has a wider band. */
mw_demand mw_demand_of(const mw_waveform *waveform, const mw_settings *settings);

double mw_step_length(const mw_settings *settings);

/** A plane wave must start clear of the body, and a dipole's moment must itself start from nothing. */
double mw_head_start(const mw_surface *surface, const mw_settings *settings);

double mw_clear_delay(const mw_surface *surface, const mw_settings *settings);

/** Until the field on all of the body is within `fraction` of what it settles on. */
double mw_steps_to_pass(const mw_surface *surface, const mw_settings *settings, double fraction);

#endif
