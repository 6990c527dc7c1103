/* The CSV files that have rows for each step of a march. */
#ifndef MW_IO_WRITE_TABLES_H
#define MW_IO_WRITE_TABLES_H

#include "io/results/output_folder.h"
#include "motwave/fields.h"

/** Starts as {0}. It borrows the folder and the fields. */
typedef struct mw_tables {
    mw_fields *fields;
    mw_output_file history, probes;
} mw_tables;

mw_status mw_tables_open(mw_tables *tables, mw_output_folder *folder, mw_fields *fields, mw_error *error);
mw_status mw_tables_add(mw_tables *tables, const mw_step *step, mw_error *error);
mw_status mw_tables_close(mw_tables *tables, mw_error *error);
void mw_tables_free(mw_tables *tables);

#endif
