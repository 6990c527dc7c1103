/* Watches a march for the moment when its current has died down. */
#ifndef MW_MARCH_DECAY_H
#define MW_MARCH_DECAY_H

#include "base/largest.h"
#include "equations/problem.h"

typedef struct mw_decay {
    double peak;
    long passed_step; /**< When the pulse has left the body. */
    long quiet_steps; /**< How long the current must stay small: a zero crossing is not the end. */
    long last_loud_step;
    double latest;  /**< An envelope, which bridges zero crossings. */
    bool stays_lit; /**< Whether the waveform never dies out, so that the current can at best become constant. */
    double level;   /**< The size that it must stay close to. */
} mw_decay;

/** A current has died down at this fraction of its peak. */
#define MW_DIED_DOWN 1e-5

mw_decay mw_decay_start(const mw_problem *problem);

/** Takes the size of a step's current in any norm, and says whether it has died down or settled. */
bool mw_decay_watch(mw_decay *decay, long step_index, double size);

#endif
