/* Watches a march: whether it grows, whether it may stop, and how long it has to go. */
#ifndef MW_MARCH_WATCH_WATCH_H
#define MW_MARCH_WATCH_WATCH_H

#include "march/watch/growth.h"
#include "march/watch/ringing.h"

/** A current has died down at this fraction of its peak. */
#define MW_DIED_DOWN 1e-5

/** Whether one wave's current has died down, or has reached a steady state if its waveform never dies out. */
typedef struct mw_decay {
    double peak;
    double envelope;       /**< The recent size of the current, which bridges its zero crossings. */
    double level;          /**< The size that it must stay close to: 0, or its steady state. */
    long last_change_step; /**< The last step at which it was not close to that. */
} mw_decay;

typedef struct mw_watch {
    const mw_problem *problem;
    int wave_count;
    long step_index;
    long passed_step; /**< The step at which the pulse has left the body. */
    long hold_steps;  /**< How long a current must stay small, so that a zero crossing is not taken for its end. */
    mw_decay *decays; /**< One for each wave. */
    const mw_decay *undecayed; /**< That of a wave whose current has not died down, or NULL if all have. */
    mw_growth growth;
    long grown_step; /**< The step at which growth was found, or 0. */

    mw_ringing ringing;
    long next_check, first_check;
    size_t worst_frequency;
    double error, first_error; /**< The transforms' estimated error at the last check, and at the first. */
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
