/* The CSV files of a march. */
#ifndef MW_IO_WRITE_TABLES_H
#define MW_IO_WRITE_TABLES_H

#include "io/output_folder.h"
#include "motwave/far_field.h"
#include "motwave/fields.h"

/** Starts as {0}. It borrows the folder, the fields and the settings. */
typedef struct mw_tables {
    mw_fields *fields;
    const mw_settings *settings;
    mw_far_field *far_field; /**< NULL without frequencies. */
    mw_output_file history, probes, rcs;
} mw_tables;

mw_status mw_tables_open(mw_tables *tables, mw_output_folder *folder, const mw_surface *surface, mw_fields *fields,
                         const mw_settings *settings, mw_error *error);
mw_status mw_tables_add(mw_tables *tables, const mw_step *step, mw_error *error);

/** Closes the tables that have a row for each step. */
mw_status mw_tables_close_steps(mw_tables *tables, mw_error *error);

/** Writes the radar cross section, if it was asked for. Only for a march that ran to its end. */
mw_status mw_tables_write_rcs(mw_tables *tables, const mw_progress *progress, mw_error *error);

void mw_tables_free(mw_tables *tables);

#endif
