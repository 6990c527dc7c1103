/* The processes that share one solve. The core knows them by this alone, and so needs no MPI. */
#ifndef MW_BASE_RANKS_H
#define MW_BASE_RANKS_H

#include "base/team.h"

/** All ranks call `meet`, and if that gives true the same one of `sum` and `transpose`, from a team's leader. */
typedef struct mw_ranks {
    int rank, count;
    int count_on_machine;
    /** False, from now on, if any rank is `stopping`. So a rank can leave whatever the others are about to do. */
    bool (*meet)(bool stopping);
    /** Whether another rank has failed. It does not wait. */
    bool (*one_has_failed)(void);
    /** Replaces the values on each rank by their sum over all. */
    void (*sum)(size_t count, double *values);
    /** Transposes, in place, a matrix of items of `width` numbers whose rows are shared out by mw_block_of. */
    void (*transpose)(int row_count, int column_count, int width, double *values);
} mw_ranks;

/* Throughout, `ranks` is NULL for a process that works alone. */

static inline int mw_rank_count(const mw_ranks *ranks) {
    return ranks != NULL ? ranks->count : 1;
}

typedef struct mw_range {
    int first, end;
} mw_range;

/** The most of `count` items that a rank gets in equal blocks, and this rank's block. The last may be short or empty.
 */
int mw_block_size(const mw_ranks *ranks, int count);
mw_range mw_block_of(const mw_ranks *ranks, int count);

/** This rank's run of items, such that all runs cost about the same. */
mw_range mw_balanced_share(const mw_ranks *ranks, int count, const double *costs);

/** Whether the ranks go on. If not, or if the team was cancelled, all of their teams end up cancelled. */
bool mw_ranks_meet(const mw_ranks *ranks, mw_team *team);

/** Around work in which each rank adds its part to values that all of them hold. */
void mw_begin_sum(const mw_ranks *ranks, size_t count, double *values);
void mw_end_sum(const mw_ranks *ranks, mw_team *team, size_t count, double *values);

/** Gives all ranks the values of the first. */
void mw_follow_first(const mw_ranks *ranks, mw_team *team, size_t count, double *values);

#endif
