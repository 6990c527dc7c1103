/* What the time loop sees of the retarded operators: their history term, and their lag-0 part. */
#ifndef MW_OPERATORS_CONVOLUTION_H
#define MW_OPERATORS_CONVOLUTION_H

#include "base/team.h"
#include "operators/time_basis.h"

/** A panel for each operator. NULL leaves the operator out. */
typedef struct mw_panels {
    double *of[MW_OPERATORS];
} mw_panels;

/** The past of one march, for some waves side by side. Each function takes `state` first. */
typedef struct mw_convolution {
    void *state;
    int depth; /**< No lag reaches this. */
    /** Gives the terms of all lags from 1 on, for the next step. Call it once before each record. */
    void (*past)(void *state, mw_team *team, const mw_panels *terms);
    /** Appends a step's inputs: the current for Ā and M, and the charge for V. */
    void (*record)(void *state, mw_team *team, const mw_panels *inputs);
    /** sums += (the lag-0 matrices) inputs */
    void (*add_instant)(void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums);
    /** Drops what was worked out ahead, so that the next terms come from the recorded inputs alone. */
    void (*restart)(void *state);
} mw_convolution;

#endif
