/* Columns of times and values, as spreadsheets, instruments and scripts save them. */
#ifndef MW_SETTINGS_SAMPLE_FILE_H
#define MW_SETTINGS_SAMPLE_FILE_H

#include "settings/sample_units.h"
#include "settings/setting.h"

typedef struct mw_sample_request {
    const char *path;
    const char *column; /**< The heading of the values or their number from 1, or NULL for a file of two columns. */
    mw_sampled_quantity quantity;
    bool shape_only; /**< Whether the values will be scaled, so that their unit does not matter. */
} mw_sample_request;

/** Fills the empty `pairs` with (time, value) in SI units and rising time. The caller frees it, on failure too. */
mw_status mw_read_sample_file(const mw_sample_request *request, mw_value *pairs, mw_error *error);

#endif
