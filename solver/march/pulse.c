#include "march/pulse.h"

#include "base/constants.h"

mw_pulse mw_pulse_of(const mw_surface *surface, const mw_settings *settings) {
    const double width = mw_settings_number(settings, "width");
    const mw_vec3 direction = mw_unit(mw_load3(mw_settings_numbers(settings, "direction", NULL)));
    const double peak_time =
        MW_LIGHT_SPEED * mw_settings_number(settings, "delay") + mw_dot(direction, surface->centre);
    return (mw_pulse){.direction = direction,
                      .polarization = mw_unit(mw_load3(mw_settings_numbers(settings, "polarization", NULL))),
                      .peak = 4 * mw_settings_number(settings, "amplitude") / (width * sqrt(MW_PI)),
                      .peak_time = peak_time / surface->diameter,
                      .width = width / surface->diameter};
}

bool mw_pulse_is_complete(const mw_pulse *pulse) {
    return !isnan(pulse->peak + pulse->peak_time);
}

mw_pulse mw_pulse_aimed(const mw_pulse *pulse, mw_vec3 direction, mw_vec3 polarization) {
    mw_pulse aimed = *pulse;
    aimed.direction = direction;
    aimed.polarization = polarization;
    return aimed;
}

bool mw_pulse_is_plane_wave(const mw_pulse *pulse) {
    return mw_length(pulse->direction) > 0;
}

bool mw_pulse_dies_out(const mw_pulse *pulse) {
    return isfinite(pulse->width);
}

double mw_pulse_steady_wave_number(const mw_pulse *pulse) {
    (void)pulse;
    return 0;
}

double mw_pulse_value(const mw_pulse *pulse, double time) {
    const double phase = 4 / pulse->width * (time - pulse->peak_time);
    /* exp is slow to underflow. */
    return phase * phase > 708 ? 0 : pulse->peak * exp(-phase * phase);
}

mw_vec3 mw_pulse_field(const mw_pulse *pulse, mw_vec3 point, double time) {
    return mw_scale(mw_pulse_value(pulse, time - mw_dot(pulse->direction, point)), pulse->polarization);
}

void mw_pulse_fields(const mw_pulse *pulse, mw_vec3 point, double time, mw_vec3 *electric, mw_vec3 *magnetic) {
    *electric = mw_pulse_field(pulse, point, time);
    *magnetic = mw_cross(pulse->direction, *electric);
}

double mw_pulse_change(const mw_pulse *pulse, double time, double lag, double value) {
    const double phase = 4 / pulse->width * (time - pulse->peak_time), shift = 4 / pulse->width * lag;
    const double exponent = shift * (2 * phase - shift);
    return fabs(exponent) < 0.01 ? value * expm1(exponent) : mw_pulse_value(pulse, time - lag) - value;
}

double mw_pulse_half_length(double width, double fraction) {
    return width / 4 * sqrt(-log(fraction));
}

double mw_pulse_spectrum(double width, double wave_number) {
    return exp(-pow(wave_number * width / 8, 2));
}

double mw_pulse_bandwidth(double fraction) {
    return 8 * sqrt(-log(fraction));
}
