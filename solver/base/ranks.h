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

/** The most of `count` items that a rank gets in equal blocks, and this rank's block, which may be short or empty. */
int mw_block_size(const mw_ranks *ranks, int count);
mw_range mw_block_of(const mw_ranks *ranks, int count);

/** This rank's run of items, such that all runs cost about the same. */
mw_range mw_balanced_share(const mw_ranks *ranks, int count, const double *costs);

/* These give false once any rank has stopped, and then cancel the team. `team` may be NULL. */

bool mw_barrier(const mw_ranks *ranks, mw_team *team);
bool mw_allreduce(const mw_ranks *ranks, mw_team *team, size_t count, double *values);
bool mw_broadcast(const mw_ranks *ranks, mw_team *team, size_t count, double *values);

/** Lets an allreduce count once the values that every rank already holds. */
void mw_zero_unless_first(const mw_ranks *ranks, size_t count, double *values);

#endif
