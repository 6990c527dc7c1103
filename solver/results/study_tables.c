/* The rows of a monostatic sweep and of a spectrum. */
#include <math.h>

#include "base/constants.h"
#include "results/table.h"

static mw_status add_echo(mw_table *table, const mw_monostatic *sweep, size_t frequency, double hertz, size_t angle,
                          mw_error *error) {
    double degrees[2], copolar[2], crosspolar = 0, phases[2];
    MW_TRY(mw_monostatic_angles(sweep, angle, degrees, error));
    MW_TRY(mw_monostatic_rcs(sweep, frequency, angle, MW_VERTICAL, MW_HORIZONTAL, &crosspolar, error));
    for (mw_polarization both = MW_VERTICAL; both <= MW_HORIZONTAL; both++) {
        double amplitude[2];
        MW_TRY(mw_monostatic_rcs(sweep, frequency, angle, both, both, &copolar[both], error));
        MW_TRY(mw_monostatic_amplitude(sweep, frequency, angle, both, both, amplitude, error));
        phases[both] = atan2(amplitude[1], amplitude[0]) * 180 / MW_PI;
    }
    return MW_ADD_ROW(table, error, hertz, degrees[0], degrees[1], copolar[0], copolar[1], crosspolar, phases[0],
                      phases[1]);
}

mw_status mw_table_add_monostatic(mw_table *table, const mw_monostatic *sweep, mw_error *error) {
    MW_REQUIRE(error, table, sweep);
    size_t frequency_count = 0;
    const double *frequencies = mw_settings_numbers(mw_monostatic_settings(sweep), "rcs", &frequency_count);
    if (mw_table_kind_of(table) == MW_TABLE_POWER_BALANCE) {
        for (size_t i = 0; i < frequency_count; i++) {
            double balance[3];
            if (mw_monostatic_power_balance(sweep, i, balance, NULL) == MW_OK) {
                MW_TRY(MW_ADD_ROW(table, error, frequencies[i], balance[0], balance[1], balance[2]));
            }
        }
        return MW_OK;
    }
    MW_TRY(mw_table_require_kind(table, MW_TABLE_MONOSTATIC, error));
    const size_t angle_count = mw_monostatic_angles_done(sweep) + mw_monostatic_angles_estimated(sweep);
    for (size_t i = 0; i < frequency_count; i++) {
        for (size_t angle = 0; angle < angle_count; angle++) {
            MW_TRY(add_echo(table, sweep, i, frequencies[i], angle, error));
        }
    }
    return MW_OK;
}

mw_status mw_table_add_spectrum(mw_table *table, const mw_spectrum *spectrum, mw_error *error) {
    MW_REQUIRE(error, table, spectrum);
    MW_TRY(mw_table_require_kind(table, MW_TABLE_SPECTRUM, error));
    for (size_t row = 0; row < mw_spectrum_count(spectrum); row++) {
        double parts[MW_EIGENVALUE_DECAY + 1];
        for (mw_eigenvalue_part part = 0; part <= MW_EIGENVALUE_DECAY; part++) {
            parts[part] = mw_spectrum_value(spectrum, row, part);
        }
        MW_TRY(mw_table_add_row(table, NULL, sizeof parts / sizeof *parts, parts, error));
    }
    return MW_OK;
}
