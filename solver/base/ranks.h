/* Collective operations of the processes that share a solve. `ranks` is NULL for a process that works alone. */
#ifndef MW_BASE_RANKS_H
#define MW_BASE_RANKS_H

#include "base/team.h"
#include "motwave/ranks.h"

static inline int mw_rank_count(const mw_ranks *ranks) {
    return ranks != NULL ? ranks->count : 1;
}

typedef struct mw_range {
    int first, end;
} mw_range;

/** With `count` items in equal blocks, one to a rank: the size of a block, and this rank's, which may be short. */
int mw_block_size(const mw_ranks *ranks, int count);
mw_range mw_block_of(const mw_ranks *ranks, int count);

/** This rank's range of `count` items, chosen so that the `costs` of each rank's add up to about the same. */
mw_range mw_balanced_share(const mw_ranks *ranks, int count, const double *costs);

/* These give false once any rank has stopped, and then cancel the team. `team` may be NULL. */

bool mw_barrier(const mw_ranks *ranks, mw_team *team);
bool mw_allreduce(const mw_ranks *ranks, mw_team *team, size_t count, double *values);
bool mw_broadcast(const mw_ranks *ranks, mw_team *team, size_t count, double *values);

/** Zeroes `values` on all ranks but the first, so that an allreduce does not add up copies that every rank holds. */
void mw_zero_unless_first(const mw_ranks *ranks, size_t count, double *values);

#endif
