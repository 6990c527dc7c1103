/* Two columns of a time and a value, as spreadsheets, instruments and scripts save them. */
#ifndef MW_SETTINGS_SAMPLE_FILE_H
#define MW_SETTINGS_SAMPLE_FILE_H

#include "settings/setting.h"

/** Fills the empty `pairs` with (time, value) in SI units and rising time. The caller frees it, on failure too. */
mw_status mw_read_sample_file(const char *path, mw_value *pairs, mw_error *error);

#endif
