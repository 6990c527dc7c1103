/* Launchers bind each rank to some processors, which may be fewer than it could use. */
#ifndef MW_MPI_BINDING_H
#define MW_MPI_BINDING_H

#include "motwave/ranks.h"

/** Warns if this rank is bound to fewer processors than the "threads" of `settings`, or than its share. */
void warn_of_binding(const mw_ranks *ranks, const mw_settings *settings, const mw_progress *progress);

#endif
