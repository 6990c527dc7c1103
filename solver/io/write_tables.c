#include "io/write_tables.h"

#include <math.h>

#include "base/report.h"
#include "io/write_csv.h"

mw_status mw_tables_open(mw_tables *tables, mw_output_folder *folder, const mw_surface *surface, mw_fields *fields,
                         const mw_settings *settings, mw_error *error) {
    *tables = (mw_tables){.fields = fields, .settings = settings};
    MW_TRY(mw_csv_open(folder, "history.csv", "step,time_s,current_norm,solenoidal_norm,irrotational_norm\n",
                       &tables->history, error));
    if (mw_fields_probe_count(fields) > 0) {
        MW_TRY(mw_csv_open(folder, "probes.csv", "step,time_s,probe,jx,jy,jz,magnitude\n", &tables->probes, error));
    }
    size_t frequency_count = 0;
    (void)mw_settings_numbers(settings, "rcs", &frequency_count);
    if (frequency_count > 0) {
        MW_TRY(mw_csv_open(folder, "rcs.csv", "frequency_hz,theta_deg,phi_deg,rcs_m2\n", &tables->rcs, error));
        MW_TRY(mw_far_field_create(surface, settings, &tables->far_field, error));
    }
    return MW_OK;
}

mw_status mw_tables_add(mw_tables *tables, const mw_step *step, mw_error *error) {
    const double number = (double)mw_step_number(step);
    const double time = mw_step_time(step);
    double norms[3];
    MW_TRY(mw_fields_norms(tables->fields, step, norms, error));
    MW_TRY(MW_CSV_END_ROW(&tables->history, error, number, time, norms[0], norms[1], norms[2]));
    for (size_t probe = 0; probe < mw_fields_probe_count(tables->fields); probe++) {
        double j[3];
        MW_TRY(mw_fields_probe(tables->fields, step, probe, j, error));
        const double magnitude = hypot(hypot(j[0], j[1]), j[2]);
        MW_TRY(MW_CSV_END_ROW(&tables->probes, error, number, time, (double)probe, j[0], j[1], j[2], magnitude));
    }
    return tables->far_field != NULL ? mw_far_field_add(tables->far_field, step, error) : MW_OK;
}

mw_status mw_tables_close_steps(mw_tables *tables, mw_error *error) {
    MW_TRY(mw_output_file_close(&tables->history, error));
    return mw_output_file_close(&tables->probes, error);
}

mw_status mw_tables_write_rcs(mw_tables *tables, const mw_progress *progress, mw_error *error) {
    if (tables->far_field == NULL) {
        return MW_OK;
    }
    mw_far_field_check(tables->far_field, progress);
    size_t frequency_count = 0;
    size_t theta_count = 0;
    size_t phi_count = 0;
    const double *frequencies = mw_settings_numbers(tables->settings, "rcs", &frequency_count);
    const double *thetas = mw_settings_numbers(tables->settings, "theta", &theta_count);
    const double *phis = mw_settings_numbers(tables->settings, "phi", &phi_count);
    const size_t row_count = frequency_count * phi_count * theta_count;
    for (size_t row = 0; row < row_count; row++) {
        MW_TRY(mw_report(progress, "computing the radar cross section", (double)row / (double)row_count, error));
        const size_t frequency = row / theta_count / phi_count;
        const double phi = phis[row / theta_count % phi_count];
        const double theta = thetas[row % theta_count];
        double rcs = 0;
        MW_TRY(mw_far_field_rcs(tables->far_field, frequency, theta, phi, &rcs, error));
        MW_TRY(MW_CSV_END_ROW(&tables->rcs, error, frequencies[frequency], theta, phi, rcs));
    }
    return mw_output_file_close(&tables->rcs, error);
}

void mw_tables_free(mw_tables *tables) {
    mw_output_file_discard(&tables->history);
    mw_output_file_discard(&tables->probes);
    mw_output_file_discard(&tables->rcs);
    mw_far_field_destroy(tables->far_field);
    *tables = (mw_tables){0};
}
