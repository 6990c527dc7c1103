#include "fields/footprints.h"

void mw_forecast_add_fields(mw_forecast *forecast, const mw_surface *surface, const mw_settings *settings,
                            double steps) {
    size_t coordinates = 0;
    const double *points = mw_settings_numbers(settings, "field-point", &coordinates);
    mw_forecast_add(forecast, mw_fields_footprint(surface, settings, steps));
    if (coordinates > 0) {
        mw_forecast_add(forecast, mw_near_field_footprint(surface, settings, coordinates / 3, points, steps));
    }
    if (mw_count_of(settings, "rcs") > 0) {
        mw_footprint rcs = mw_transform_footprint(surface, settings, "rcs", steps);
        rcs.seconds += mw_count_of(settings, "rcs") * mw_count_of(settings, "theta") * mw_count_of(settings, "phi") *
                       mw_radiation_seconds(surface);
        mw_forecast_add(forecast, rcs);
    }
    if (mw_count_of(settings, "phasor") > 0) {
        mw_forecast_add(forecast, mw_transform_footprint(surface, settings, "phasor", steps));
    }
    if (mw_settings_number(settings, "far-field-time") == 1) {
        mw_forecast_add(forecast, mw_far_signal_footprint(surface, settings, steps));
    }
}
