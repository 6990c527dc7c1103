#include "io/results/write_phasors.h"

#include "base/report.h"

mw_status mw_phasor_files_open(mw_phasor_files *files, mw_output_folder *folder, const mw_surface *surface,
                               mw_fields *fields, const mw_settings *settings, mw_error *error) {
    *files = (mw_phasor_files){.settings = settings};
    size_t count = 0;
    (void)mw_settings_numbers(settings, "phasor", &count);
    if (count == 0) {
        return MW_OK;
    }
    MW_TRY(mw_phasors_create(surface, settings, &files->phasors, error));
    return mw_vtk_series_create(folder, MW_SERIES_OF_PHASORS, surface, fields, &files->series, error);
}

mw_status mw_phasor_files_add(mw_phasor_files *files, const mw_step *step, mw_error *error) {
    return files->phasors != NULL ? mw_phasors_add(files->phasors, step, error) : MW_OK;
}

mw_status mw_phasor_files_write(mw_phasor_files *files, const mw_progress *progress, mw_error *error) {
    if (files->phasors == NULL) {
        return MW_OK;
    }
    mw_phasors_check(files->phasors, progress);
    size_t count = 0;
    const double *frequencies = mw_settings_numbers(files->settings, "phasor", &count);
    mw_status going_on = MW_OK;
    for (size_t i = 0; i < count && going_on == MW_OK; i++) {
        MW_TRY(mw_vtk_series_write_phasor(files->series, files->phasors, i, frequencies[i], error));
        going_on = mw_report(progress, "writing the phasors", (double)(i + 1) / (double)count, error);
    }
    MW_TRY(mw_vtk_series_write_collection(files->series, error));
    return going_on;
}

void mw_phasor_files_free(mw_phasor_files *files) {
    mw_vtk_series_destroy(files->series);
    mw_phasors_destroy(files->phasors);
    *files = (mw_phasor_files){0};
}
