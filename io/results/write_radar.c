#include "io/results/write_radar.h"

#include <math.h>

#include "base/constants.h"
#include "base/report.h"
#include "fields/power_balance.h"
#include "io/results/write_csv.h"

/* The lists whose combinations make the rows, with theta running fastest. */
typedef struct lists {
    size_t frequency_count, theta_count, phi_count;
    const double *frequencies, *thetas, *phis;
} lists;

static lists lists_of(const mw_settings *settings) {
    lists asked = {0};
    asked.frequencies = mw_settings_numbers(settings, "rcs", &asked.frequency_count);
    asked.thetas = mw_settings_numbers(settings, "theta", &asked.theta_count);
    asked.phis = mw_settings_numbers(settings, "phi", &asked.phi_count);
    return asked;
}

mw_status mw_far_tables_open(mw_far_tables *tables, mw_output_folder *folder, const mw_surface *surface,
                             const mw_settings *settings, mw_error *error) {
    *tables = (mw_far_tables){.settings = settings};
    if (lists_of(settings).frequency_count > 0) {
        MW_TRY(mw_far_field_create(surface, settings, &tables->far_field, error));
        MW_TRY(mw_far_field_require_rcs(tables->far_field, error));
        MW_TRY(mw_csv_open(folder, "rcs.csv", "frequency_hz,theta_deg,phi_deg,rcs_m2,rcs_theta_m2,rcs_phi_m2\n",
                           &tables->rcs, error));
    }
    if (mw_settings_number(settings, "far-field-time") == 1) {
        MW_TRY(mw_far_signal_create(surface, settings, &tables->signal, error));
        MW_TRY(mw_csv_open(folder, "far_field_time.csv", "time_s,theta_deg,phi_deg,r_e_theta_v,r_e_phi_v\n",
                           &tables->signals, error));
    }
    return MW_OK;
}

mw_status mw_far_tables_add(mw_far_tables *tables, const mw_step *step, mw_error *error) {
    MW_TRY(tables->far_field != NULL ? mw_far_field_add(tables->far_field, step, error) : MW_OK);
    return tables->signal != NULL ? mw_far_signal_add(tables->signal, step, error) : MW_OK;
}

mw_status mw_far_tables_write_signals(mw_far_tables *tables, const mw_progress *progress, mw_error *error) {
    const lists asked = lists_of(tables->settings);
    const size_t count = tables->signal != NULL ? mw_far_signal_observer_count(tables->signal) : 0;
    for (size_t observer = 0; observer < count; observer++) {
        (void)mw_report(progress, "writing the far field", (double)observer / (double)count, NULL);
        for (size_t sample = 0; sample < mw_far_signal_sample_count(tables->signal); sample++) {
            double time = 0, field[2];
            MW_TRY(mw_far_signal_sample(tables->signal, observer, sample, &time, field, error));
            MW_TRY(MW_CSV_END_ROW(&tables->signals, error, time, asked.thetas[observer % asked.theta_count],
                                  asked.phis[observer / asked.theta_count], field[0], field[1]));
        }
    }
    return mw_output_file_close(&tables->signals, error);
}

/* One warning, for the worst frequency, says enough. */
static mw_status note_balances(const mw_far_tables *tables, mw_summary *summary, const mw_progress *progress,
                               mw_error *error) {
    const lists asked = lists_of(tables->settings);
    double balance[3], worst = -1;
    size_t worst_frequency = 0;
    for (size_t i = 0; i < asked.frequency_count; i++) {
        if (mw_is_balanced_at(i, asked.frequency_count)) {
            MW_TRY(mw_report(progress, "balancing the power", (double)i / (double)asked.frequency_count, error));
            MW_TRY(mw_far_field_power_balance(tables->far_field, i, NULL, balance, error));
            mw_summary_list_balance(summary, asked.frequencies[i], balance);
            worst_frequency = balance[2] > worst ? i : worst_frequency;
            worst = fmax(worst, balance[2]);
        }
    }
    return mw_far_field_power_balance(tables->far_field, worst_frequency, progress, balance, error);
}

mw_status mw_far_tables_write_rcs(mw_far_tables *tables, mw_summary *summary, const mw_progress *progress,
                                  mw_error *error) {
    if (tables->far_field == NULL) {
        return MW_OK;
    }
    mw_far_field_check(tables->far_field, progress);
    const lists asked = lists_of(tables->settings);
    MW_TRY(note_balances(tables, summary, progress, error));
    const size_t row_count = asked.frequency_count * asked.phi_count * asked.theta_count;
    for (size_t row = 0; row < row_count; row++) {
        MW_TRY(mw_report(progress, "computing the radar cross section", (double)row / (double)row_count, error));
        const size_t frequency = row / asked.theta_count / asked.phi_count;
        const double phi = asked.phis[row / asked.theta_count % asked.phi_count];
        const double theta = asked.thetas[row % asked.theta_count];
        double rcs[2];
        MW_TRY(mw_far_field_rcs_parts(tables->far_field, frequency, theta, phi, rcs, error));
        MW_TRY(MW_CSV_END_ROW(&tables->rcs, error, asked.frequencies[frequency], theta, phi, rcs[0] + rcs[1], rcs[0],
                              rcs[1]));
    }
    return mw_output_file_close(&tables->rcs, error);
}

void mw_far_tables_free(mw_far_tables *tables) {
    mw_output_file_discard(&tables->rcs);
    mw_output_file_discard(&tables->signals);
    mw_far_field_destroy(tables->far_field);
    mw_far_signal_destroy(tables->signal);
    *tables = (mw_far_tables){0};
}

mw_status mw_echoes_open(mw_output_folder *folder, mw_output_file *table, mw_error *error) {
    return mw_csv_open(folder, "monostatic.csv",
                       "frequency_hz,theta_deg,phi_deg,vv_m2,hh_m2,vh_m2,vv_phase_deg,hh_phase_deg\n", table, error);
}

static mw_status write_echo(mw_output_file *table, const mw_monostatic *sweep, size_t frequency, size_t angle,
                            mw_error *error) {
    double degrees[2], same[2], crossed = 0, phases[2];
    MW_TRY(mw_monostatic_angles(sweep, angle, degrees, error));
    MW_TRY(mw_monostatic_rcs(sweep, frequency, angle, MW_VERTICAL, MW_HORIZONTAL, &crossed, error));
    for (mw_polarization both = MW_VERTICAL; both <= MW_HORIZONTAL; both++) {
        double amplitude[2];
        MW_TRY(mw_monostatic_rcs(sweep, frequency, angle, both, both, &same[both], error));
        MW_TRY(mw_monostatic_amplitude(sweep, frequency, angle, both, both, amplitude, error));
        phases[both] = atan2(amplitude[1], amplitude[0]) * 180 / MW_PI;
    }
    return MW_CSV_END_ROW(table, error, lists_of(mw_monostatic_settings(sweep)).frequencies[frequency], degrees[0],
                          degrees[1], same[0], same[1], crossed, phases[0], phases[1]);
}

mw_status mw_echoes_write(mw_output_file *table, mw_summary *summary, const mw_monostatic *sweep, mw_error *error) {
    const lists asked = lists_of(mw_monostatic_settings(sweep));
    const size_t angle_count = mw_monostatic_angles_done(sweep) + mw_monostatic_angles_estimated(sweep);
    for (size_t frequency = 0; frequency < asked.frequency_count; frequency++) {
        double balance[3];
        if (mw_monostatic_power_balance(sweep, frequency, balance, NULL) == MW_OK) {
            mw_summary_list_balance(summary, asked.frequencies[frequency], balance);
        }
        for (size_t angle = 0; angle < angle_count; angle++) {
            MW_TRY(write_echo(table, sweep, frequency, angle, error));
        }
    }
    return mw_output_file_close(table, error);
}
