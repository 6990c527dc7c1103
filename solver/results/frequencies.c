#include "motwave/frequencies.h"

#include <math.h>

#include "base/constants.h"
#include "base/report.h"

enum { FREQUENCIES_PER_BAND = 50 };

static const double steps_per_typical_period = 60, band_over_typical = 2.5;

static double two_leading_digits(double value) {
    const double second_digit = pow(10, floor(log10(value)) - 1);
    return floor(value / second_digit) * second_digit;
}

static double typical_frequency(const mw_surface *surface, const mw_settings *settings) {
    if (mw_settings_applies(settings, "frequency")) {
        return mw_settings_number(settings, "frequency");
    }
    const double frequency = mw_settings_applies(settings, "width")
                                 ? MW_LIGHT_SPEED / mw_settings_number(settings, "width")
                                 : 1 / (steps_per_typical_period * mw_settings_number(settings, "dt"));
    return two_leading_digits(fmin(frequency, mw_surface_highest_frequency(surface)));
}

static mw_status set_band(mw_settings *settings, const char *name, double lowest, double highest, mw_error *error) {
    double frequencies[FREQUENCIES_PER_BAND];
    for (int i = 0; i < FREQUENCIES_PER_BAND; i++) {
        frequencies[i] = lowest + (i + 1) * two_leading_digits((highest - lowest) / FREQUENCIES_PER_BAND);
    }
    return mw_settings_set_numbers(settings, name, FREQUENCIES_PER_BAND, frequencies, error);
}

mw_status mw_pick_frequencies(const mw_surface *surface, mw_settings *settings, const char *name,
                              mw_frequency_pick pick, mw_error *error) {
    MW_REQUIRE(error, surface, settings, name);
    if ((unsigned)pick > MW_FREQUENCY_OF_MESH) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no pick of frequencies with the number %d.", (int)pick);
    }
    if (mw_settings_given(settings, name)) {
        return MW_OK;
    }
    const double resolved = mw_surface_highest_frequency(surface);
    const double typical =
        pick == MW_FREQUENCY_OF_MESH ? two_leading_digits(resolved / 2) : typical_frequency(surface, settings);
    if (pick == MW_FREQUENCY_BAND && mw_settings_applies(settings, "bandwidth")) {
        const double bandwidth = mw_settings_number(settings, "bandwidth");
        return set_band(settings, name, fmax(typical - bandwidth, 0), typical + bandwidth, error);
    }
    if (pick == MW_FREQUENCY_BAND && !mw_settings_applies(settings, "frequency")) {
        return set_band(settings, name, 0, fmin(band_over_typical * typical, resolved), error);
    }
    return mw_settings_set_number(settings, name, typical, error);
}
