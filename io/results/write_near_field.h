/* near_field.csv: the fields at the points of the setting "field-point", at every step. */
#ifndef MW_IO_WRITE_NEAR_FIELD_H
#define MW_IO_WRITE_NEAR_FIELD_H

#include "io/results/output_folder.h"
#include "motwave/near_field.h"

/** Starts as {0}. It borrows the folder. Without points, every call does nothing. */
typedef struct mw_near_table {
    size_t point_count;
    mw_near_field *near_field;
    double *values; /**< Total, scattered and incident, each for all points. */
    mw_output_file file;
} mw_near_table;

mw_status mw_near_table_open(mw_near_table *table, mw_output_folder *folder, const mw_surface *surface,
                             const mw_plan *plan, mw_error *error);
mw_status mw_near_table_add(mw_near_table *table, const mw_step *step, mw_error *error);

/** Warns of points that the wave has not passed. Only for a march that ran to its end. */
void mw_near_table_check(const mw_near_table *table, const mw_progress *progress);

mw_status mw_near_table_close(mw_near_table *table, mw_error *error);
void mw_near_table_free(mw_near_table *table);

#endif
