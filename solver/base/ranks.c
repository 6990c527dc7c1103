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

bool mw_ranks_meet(const mw_ranks *ranks, mw_team *team) {
    if (ranks->meet(mw_team_status(team, NULL) != MW_OK)) {
        return true;
    }
    mw_team_cancel(team);
    return false;
}

void mw_begin_sum(const mw_ranks *ranks, size_t count, double *values) {
    if (ranks != NULL && ranks->rank > 0) {
        memset(values, 0, count * sizeof *values);
    }
}

void mw_end_sum(const mw_ranks *ranks, mw_team *team, size_t count, double *values) {
    if (ranks != NULL && mw_ranks_meet(ranks, team)) {
        ranks->sum(count, values);
    }
}

void mw_follow_first(const mw_ranks *ranks, mw_team *team, size_t count, double *values) {
    mw_begin_sum(ranks, count, values);
    mw_end_sum(ranks, team, count, values);
}
