/* A table that goes row by row into a CSV file of its name. */
#ifndef MW_IO_RESULTS_WRITE_CSV_H
#define MW_IO_RESULTS_WRITE_CSV_H

#include "io/results/output_folder.h"
#include "motwave/table.h"

/** Starts as {0}, and must not move once it is open. */
typedef struct mw_csv {
    mw_table *table; /**< Where to add the rows. */
    mw_output_file file;
} mw_csv;

/** Makes the table, claims the file's name and writes the header. Closing `file` queues it for publishing. */
mw_status mw_csv_open(mw_csv *csv, mw_output_folder *folder, mw_table_kind kind, mw_error *error);

/** Discards the file unless it was closed. */
void mw_csv_free(mw_csv *csv);

#endif
