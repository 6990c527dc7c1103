/* The cells and rows of a CSV file. */
#ifndef MW_IO_WRITE_CSV_H
#define MW_IO_WRITE_CSV_H

#include "io/results/output_folder.h"

/** Claims the name, and writes the header. */
mw_status mw_csv_open(mw_output_folder *folder, const char *name, const char *header, mw_output_file *file,
                      mw_error *error);

/** A cell that is not the row's last. A name that a spreadsheet would run as a formula gets "./" before it. */
mw_status mw_csv_put_name(mw_output_file *file, const char *name, mw_error *error);

/** The numbers that make up the rest of a row. */
mw_status mw_csv_end_row(mw_output_file *file, size_t count, const double *values, mw_error *error);

#define MW_CSV_END_ROW(file, error, ...) \
    mw_csv_end_row((file), sizeof((double[]){__VA_ARGS__}) / sizeof(double), (double[]){__VA_ARGS__}, (error))

#endif
