/* Detects late-time instability, and tells it from a current that rises for physical reasons. */
#ifndef MW_MARCH_WATCH_GROWTH_H
#define MW_MARCH_WATCH_GROWTH_H

#include "equations/problem.h"

enum { MW_ENVELOPE_BINS = 64 };

typedef struct mw_growth {
    long forcing_end;         /**< As mw_pulse_forcing_end gives it. */
    long transit_steps;       /**< The steps in which light crosses the body. */
    bool dies_out;            /**< Whether the waveform dies out. */
    double limit;             /**< No current that the source could drive comes near this. */
    double peak, driven_peak; /**< The largest size so far, and up to two transits after `forcing_end`. */
    long step_count, bin_steps;
    double envelope[MW_ENVELOPE_BINS]; /**< The largest size in each run of `bin_steps` steps so far. */
} mw_growth;

mw_growth mw_growth_start(const mw_problem *problem);

/** Takes the size of the next step's current, and says whether the march is unstable. */
bool mw_growth_watch(mw_growth *growth, double size);

/** Whether a march that has ended was unstable. Its threshold is lower, since slow growth has no more time to show. */
bool mw_growth_at_end(const mw_growth *growth);

/** The logarithm of the factor by which the envelope has lately fallen in a step. 0 while that is not known. */
double mw_decay_rate(const mw_growth *growth);

#endif
