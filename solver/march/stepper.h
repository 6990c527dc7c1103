/* One time step of any formulation, for several incident waves side by side. */
#ifndef MW_MARCH_STEPPER_H
#define MW_MARCH_STEPPER_H

#include "equations/excitation.h"
#include "march/iteration.h"

/** All vectors are panels with a column for each wave. */
typedef struct mw_stepper {
    const mw_system *system;
    int wave_count;
    long step; /**< The last one taken. */
    mw_excitation *excitations;
    mw_convolution convolution;
    mw_iteration *iteration;    /**< NULL where the system has its update. */
    mw_convergence convergence; /**< Of the last step. */
    mw_sources sources;         /**< Of the last step. */
    double *current;            /**< Their sum. */
    double *carried;        /**< What the last step adds to the next: to its current for y, and to its charge for J. */
    double *last_potential; /**< Σ Ā J at the last step. Its change is the EFIE's Σ A J. */
    mw_panels terms;
    double *varying, *summed, *uniform, *rows, *unknown, *work;
} mw_stepper;

/** With `pulses` NULL nothing drives the march. A lack of memory sets `arena->failed`. */
void mw_stepper_start(mw_arena *arena, const mw_system *system, int threads, int wave_count, const mw_pulse *pulses,
                      mw_stepper *stepper);

void mw_stepper_advance(mw_stepper *stepper, mw_team *team);

/**
 * In place of an advance, takes the step whose `unknown` is filled in, one of those up to `last_known`. It does no more
 * than the steps after that need to come out as they would have.
 */
void mw_stepper_replay(mw_stepper *stepper, mw_team *team, long last_known);

/** Fails if the team is cancelled, or if the last step did not converge. */
mw_status mw_stepper_status(const mw_stepper *stepper, const mw_team *team, mw_error *error);

/** To start from a chosen past: forget, then fill `unknown` and impose it for each step of that past, oldest first. */
void mw_stepper_forget(mw_stepper *stepper);
void mw_stepper_impose(mw_stepper *stepper, mw_team *team, bool newest);

#endif
