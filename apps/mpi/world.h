/* The ranks of MPI_COMM_WORLD, as the core sees them. */
#ifndef MW_MPI_WORLD_H
#define MW_MPI_WORLD_H

#include "motwave/ranks.h"

/** Starts MPI. */
const mw_ranks *world_open(int *argc, char ***argv);

/**
 * Ends the shared work, with this rank's outcome, and gives that of all: the failure that stopped the others if there
 * was one. Later calls give `status` back.
 */
mw_status world_part(mw_status status, mw_error *error);

void world_close(void);

#endif
