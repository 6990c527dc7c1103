/* Making files and their names safe from a power cut. */
#ifndef MW_IO_RESULTS_FLUSH_H
#define MW_IO_RESULTS_FLUSH_H

#include <stdbool.h>

/** Flushes the file or folder `name`, within the open folder `parent` or AT_FDCWD. On failure errno says why. */
bool mw_flush(int parent, const char *name);

#endif
