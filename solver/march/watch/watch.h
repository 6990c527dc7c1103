/* Watches a march: whether it grows, whether it may stop, and how long it has to go. */
#ifndef MW_MARCH_WATCH_H
#define MW_MARCH_WATCH_H

#include "march/watch/decay.h"
#include "march/watch/growth.h"
#include "march/watch/ringing.h"

/** A transform has settled once it changes by less than this share of itself. */
#define MW_SETTLED 1e-4

typedef struct mw_watch {
    const mw_problem *problem;
    int wave_count;
    long step_index;
    mw_decay *decays;
    const mw_decay *lingering; /**< Of a wave that has not died down, or NULL. */
    mw_growth growth;
    long grown_step; /**< At which growth was found, or 0. */

    mw_ringing ringing;
    long next_check, first_check;
    size_t worst_frequency;
    double error, first_error; /**< Of the transforms at the last check, and at the first. */
} mw_watch;

/** A lack of memory sets `arena->failed`. */
mw_watch mw_watch_start(mw_arena *arena, const mw_problem *problem);

/** Takes the next step, with the sum of its two currents. Fails if the march is unstable. */
mw_status mw_watch_step(mw_watch *watch, mw_team *team, const mw_densities *densities, const double *current,
                        mw_error *error);

/** Whether the march has all the steps that it needs, or that it may have. */
bool mw_watch_is_done(const mw_watch *watch);

/** A forecast of the last step. */
double mw_watch_last_step(const mw_watch *watch);

/** Fails if the march that has ended was unstable, and warns if it ended too soon. */
mw_status mw_watch_finish(mw_watch *watch, const mw_progress *progress, mw_error *error);

#endif
