/* A text file as UTF-8, whatever wrote it. */
#ifndef MW_BASE_TEXT_FILE_H
#define MW_BASE_TEXT_FILE_H

#include "motwave/status.h"

/** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Lines end in "\n". Free `*text`. */
mw_status mw_read_text_file(const char *path, char **text, mw_error *error);

#endif
