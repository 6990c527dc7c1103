/* The march with no incident field, as a linear map on its state. */
#ifndef MW_STUDIES_UNDRIVEN_H
#define MW_STUDIES_UNDRIVEN_H

#include "march/stepper.h"

/**
 * A state is the last `depth` unknowns, newest first, each a panel. The classical EFIE's running charge would not fit
 * in that, so its state holds the rescaled current y. That changes no eigenvalue, where differencing the equations
 * would.
 */
typedef struct mw_undriven {
    mw_problem problem;
    mw_stepper stepper;
    int depth;
    bool holds_rescaled;
    double *stars; /**< The star part P^Σ y of the last step. */
    mw_scratch scratch;
} mw_undriven;

int mw_state_depth(const mw_problem *problem);

/** A lack of memory sets `arena->failed`. */
void mw_undriven_start(mw_arena *arena, const mw_system *system, int depth, int width, mw_undriven *march);

/** Replaces `states` by what they become in `step_count` steps. */
void mw_undriven_advance(mw_undriven *march, mw_team *team, int step_count, double *states);

#endif
