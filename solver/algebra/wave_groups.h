/* Sparse solves run row after row, so threads share them by waves: each takes a narrow copy of the panels. */
#ifndef MW_ALGEBRA_WAVE_GROUPS_H
#define MW_ALGEBRA_WAVE_GROUPS_H

#include "base/scratch.h"

enum { MW_WAVE_GROUP = 16 };

typedef struct mw_wave_group {
    int first, width;
    int all_waves;
} mw_wave_group;

/** As few groups of up to MW_WAVE_GROUP waves as keep the threads busy. */
int mw_wave_group_count(int all_waves, int threads);
mw_wave_group mw_wave_group_at(int all_waves, int count, int index);

/** A copy of the group's columns of a panel, and the way back. */
double *mw_take_waves(mw_scratch *scratch, mw_wave_group group, size_t row_count, const double *panel);
void mw_give_waves(mw_wave_group group, size_t row_count, const double *narrow, double *panel);

#endif
