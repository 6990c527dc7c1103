/* What the handles of this folder take over a march of `steps` likely steps. Each is defined beside its storage. */
#ifndef MW_FIELDS_FOOTPRINTS_H
#define MW_FIELDS_FOOTPRINTS_H

#include "plan/forecast.h"

mw_footprint mw_fields_footprint(const mw_surface *surface, const mw_settings *settings, double steps);

/** For the frequencies of "rcs", or of "phasor". */
mw_footprint mw_transform_footprint(const mw_surface *surface, const mw_settings *settings, const char *name,
                                    double steps);

mw_footprint mw_far_signal_footprint(const mw_surface *surface, const mw_settings *settings, double steps);
mw_footprint mw_near_field_footprint(const mw_surface *surface, const mw_settings *settings, size_t count,
                                     const double *points, double steps);

/** The components of all the arrays of a frame, together. */
double mw_frame_components(const mw_settings *settings);

/** The time of mw_radiate towards one direction. */
double mw_radiation_seconds(const mw_surface *surface);

/** Adds all that `settings` ask for, with the time of reading the RCS at every angle. */
void mw_forecast_add_fields(mw_forecast *forecast, const mw_surface *surface, const mw_settings *settings,
                            double steps);

#endif
