/* The VTK series of the current's phasors. */
#ifndef MW_IO_WRITE_PHASORS_H
#define MW_IO_WRITE_PHASORS_H

#include "io/results/write_vtk.h"

/** Starts as {0}, and stays empty unless phasors are asked for. It borrows the folder, the fields and the settings. */
typedef struct mw_phasor_files {
    const mw_settings *settings;
    mw_phasors *phasors;
    mw_vtk_series *series;
} mw_phasor_files;

mw_status mw_phasor_files_open(mw_phasor_files *files, mw_output_folder *folder, const mw_surface *surface,
                               mw_fields *fields, const mw_settings *settings, mw_error *error);
mw_status mw_phasor_files_add(mw_phasor_files *files, const mw_step *step, mw_error *error);

/** Only for a march that ran to its end. A cancel keeps the frequencies so far. */
mw_status mw_phasor_files_write(mw_phasor_files *files, const mw_progress *progress, mw_error *error);

void mw_phasor_files_free(mw_phasor_files *files);

#endif
