/* The CSV files of what goes far: the bistatic and the monostatic RCS, and the far field in time. */
#ifndef MW_IO_WRITE_RADAR_H
#define MW_IO_WRITE_RADAR_H

#include "io/results/write_summary.h"
#include "motwave/far_field.h"
#include "motwave/far_signal.h"
#include "motwave/monostatic.h"

/** Starts as {0}. It borrows the folder and the settings. A handle is NULL unless its file was asked for. */
typedef struct mw_far_tables {
    const mw_settings *settings;
    mw_far_field *far_field;
    mw_far_signal *signal;
    mw_output_file rcs, signals;
} mw_far_tables;

mw_status mw_far_tables_open(mw_far_tables *tables, mw_output_folder *folder, const mw_surface *surface,
                             const mw_settings *settings, mw_error *error);
mw_status mw_far_tables_add(mw_far_tables *tables, const mw_step *step, mw_error *error);

/** Writes the far field in time. An interrupted run is saved in this way too, so it cannot be cancelled. */
mw_status mw_far_tables_write_signals(mw_far_tables *tables, const mw_progress *progress, mw_error *error);

/** Only for a march that ran to its end. */
mw_status mw_far_tables_write_rcs(mw_far_tables *tables, mw_summary *summary, const mw_progress *progress,
                                  mw_error *error);

void mw_far_tables_free(mw_far_tables *tables);

mw_status mw_echoes_open(mw_output_folder *folder, mw_output_file *table, mw_error *error);

/** Writes the angles that are done, and closes the table. */
mw_status mw_echoes_write(mw_output_file *table, mw_summary *summary, const mw_monostatic *sweep, mw_error *error);

#endif
