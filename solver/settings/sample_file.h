/* Two columns of a time and a value, as spreadsheets, instruments and scripts save them. */
#ifndef MW_BASE_SAMPLE_FILE_H
#define MW_BASE_SAMPLE_FILE_H

#include "settings/setting.h"

/** Fills an empty value with pairs in SI units, whose times rise. It is the caller's to free, on failure too. */
mw_status mw_read_sample_file(const char *path, mw_value *pairs, mw_error *error);

#endif
