/* What the lines above the samples say: which columns to read, and in which units. */
#ifndef MW_SETTINGS_SAMPLE_HEADER_H
#define MW_SETTINGS_SAMPLE_HEADER_H

#include "settings/sample_cells.h"
#include "settings/sample_file.h"

enum { MW_TIME_COLUMN, MW_VALUE_COLUMN, MW_SAMPLE_COLUMNS };

typedef struct mw_header_line {
    char *text;
    size_t number;
} mw_header_line;

typedef struct mw_sample_layout {
    int places[MW_SAMPLE_COLUMNS]; /**< In a row, from 0. */
    double scales[MW_SAMPLE_COLUMNS];
} mw_sample_layout;

/** From `count` `lines`, which it may change, above samples that have `column_count` cells. */
mw_status mw_read_sample_header(const mw_sample_request *request, size_t count, const mw_header_line *lines,
                                int column_count, mw_sample_layout *layout, mw_error *error);

#endif
