#include "base/ranks.h"

#include <string.h>

int mw_block_size(const mw_ranks *ranks, int count) {
    return (count + mw_rank_count(ranks) - 1) / mw_rank_count(ranks);
}

mw_range mw_block_of(const mw_ranks *ranks, int count) {
    const int size = mw_block_size(ranks, count), first = ranks != NULL ? ranks->rank * size : 0;
    return (mw_range){first < count ? first : count, first + size < count ? first + size : count};
}

mw_range mw_balanced_share(const mw_ranks *ranks, int count, const double *costs) {
    if (ranks == NULL) {
        return (mw_range){0, count};
    }
    double total = 0, passed = 0;
    for (int i = 0; i < count; i++) {
        total += costs[i];
    }
    mw_range share = {0, 0};
    for (int i = 0; i < count; passed += costs[i++]) {
        const int owner = (int)((passed + costs[i] / 2) / total * ranks->count);
        share.first += owner < ranks->rank;
        share.end += owner <= ranks->rank;
    }
    return share;
}

bool mw_barrier(const mw_ranks *ranks, mw_team *team) {
    const bool going_on =
        ranks == NULL || ranks->barrier(ranks->context, team != NULL && mw_team_status(team, NULL) != MW_OK);
    if (!going_on && team != NULL) {
        mw_team_cancel(team);
    }
    return going_on;
}

bool mw_allreduce(const mw_ranks *ranks, mw_team *team, size_t count, double *values) {
    const bool going_on = mw_barrier(ranks, team);
    if (going_on && ranks != NULL) {
        ranks->allreduce(ranks->context, count, values);
    }
    return going_on;
}

void mw_zero_unless_first(const mw_ranks *ranks, size_t count, double *values) {
    if (ranks != NULL && ranks->rank > 0) {
        memset(values, 0, count * sizeof *values);
    }
}

bool mw_broadcast(const mw_ranks *ranks, mw_team *team, size_t count, double *values) {
    mw_zero_unless_first(ranks, count, values);
    return mw_allreduce(ranks, team, count, values);
}
