/* How many threads this process can run, and the address space that they need. */
#ifndef MW_BASE_THREADS_H
#define MW_BASE_THREADS_H

#include "base/report.h"

/** The processors of the machine, or of this process's cgroup. Binding a process to some does not lessen them. */
int mw_machine_processors(void);

/** The number of threads to use when the user names none. */
int mw_default_threads(void);

/**
 * Under a limit on the address space, takes the buffers that OpenBLAS needs for calls from that many threads, or fails.
 * Left to itself, OpenBLAS would try for ever to get them.
 */
mw_status mw_reserve_for_threads(int threads, mw_error *error);

#endif
