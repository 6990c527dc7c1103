/* Tells a march that is unstable from one that is loud for good reasons. */
#ifndef MW_MARCH_GROWTH_H
#define MW_MARCH_GROWTH_H

#include "equations/problem.h"

enum { MW_ENVELOPE_BINS = 64 };

typedef struct mw_growth {
    long calm_step, transit_steps;
    bool dies_out; /**< Whether the waveform does. */
    double limit;  /**< No current that the source could drive comes near this. */
    double peak, peak_while_lit;
    long step_count, bin_steps;
    double envelope[MW_ENVELOPE_BINS]; /**< The largest size in each run of `bin_steps` steps so far. */
} mw_growth;

mw_growth mw_growth_start(const mw_problem *problem);

/** Takes the size of the next step's current, and says whether the march is unstable. */
bool mw_growth_watch(mw_growth *growth, double size);

/** The same with less margin, for a march that has ended before slow growth could become plain. */
bool mw_growth_at_end(const mw_growth *growth);

/** The logarithm of the factor by which the envelope has lately fallen in a step. 0 while that is not known. */
double mw_decay_rate(const mw_growth *growth);

#endif
