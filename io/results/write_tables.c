#include "io/results/write_tables.h"

#include <math.h>

#include "base/report.h"
#include "io/results/write_csv.h"

mw_status mw_tables_open(mw_tables *tables, mw_output_folder *folder, mw_fields *fields, mw_error *error) {
    *tables = (mw_tables){.fields = fields};
    MW_TRY(mw_csv_open(folder, "history.csv", "step,time_s,current_norm,solenoidal_norm,irrotational_norm,iterations\n",
                       &tables->history, error));
    if (mw_fields_probe_count(fields) > 0) {
        MW_TRY(mw_csv_open(folder, "probes.csv", "step,time_s,probe,jx,jy,jz,magnitude\n", &tables->probes, error));
    }
    return MW_OK;
}

mw_status mw_tables_add(mw_tables *tables, const mw_step *step, mw_error *error) {
    const double number = (double)mw_step_number(step);
    const double time = mw_step_time(step);
    double norms[3];
    MW_TRY(mw_fields_norms(tables->fields, step, norms, error));
    MW_TRY(MW_CSV_END_ROW(&tables->history, error, number, time, norms[0], norms[1], norms[2],
                          (double)mw_step_iterations(step)));
    for (size_t probe = 0; probe < mw_fields_probe_count(tables->fields); probe++) {
        double j[3];
        MW_TRY(mw_fields_probe(tables->fields, step, probe, j, error));
        const double magnitude = hypot(hypot(j[0], j[1]), j[2]);
        MW_TRY(MW_CSV_END_ROW(&tables->probes, error, number, time, (double)probe, j[0], j[1], j[2], magnitude));
    }
    return MW_OK;
}

mw_status mw_tables_close(mw_tables *tables, mw_error *error) {
    MW_TRY(mw_output_file_close(&tables->history, error));
    return mw_output_file_close(&tables->probes, error);
}

void mw_tables_free(mw_tables *tables) {
    mw_output_file_discard(&tables->history);
    mw_output_file_discard(&tables->probes);
    *tables = (mw_tables){0};
}
