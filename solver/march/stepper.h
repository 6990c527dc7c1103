/*
 * One time step of any scheme, for several waves side by side:
 *
 *     fields  = Σ_k Z_k (J, Q)_(i-k) for k ≥ 1, and Z_0 times what step i - 1 carries over
 *     rows    = the scheme's rows of those fields, less the incident ones
 *     unknown = -T_0⁻¹ Σ (left factor) rows
 *     (J, Q)_i follow from the unknown, and join the history
 */
#ifndef MW_MARCH_STEPPER_H
#define MW_MARCH_STEPPER_H

#include "equations/excitation.h"
#include "march/system.h"

/** All vectors are panels with a column for each wave. It must stay where it is once started. */
typedef struct mw_stepper {
    const mw_equations *equations;
    int wave_count;
    long step_index;            /**< Of the last step taken, from 1. */
    mw_excitation *excitations; /**< NULL if nothing drives the march. */
    mw_products products;
    const mw_step_solver *solver;
    void *solver_state;

    /* Of the last step. */
    mw_convergence convergence;
    double *unknown;
    mw_densities densities;
    double *current;        /**< The sum of its two parts. */
    double *last_potential; /**< Σ Ā J, whose change from step to step is the EFIE's Σ A J. */
    mw_carried carried;

    mw_tested fields;
    double *rows;
    int column;            /**< Of this step in the excitations' panels. */
    int groups;            /**< Of waves, which the threads share for the sparse work. */
    mw_scratch *scratches; /**< For each thread. */
} mw_stepper;

/** The problem's `sources` may be NULL, for undriven waves. A lack of memory sets `arena->failed`. */
void mw_stepper_start(mw_arena *arena, const mw_system *system, const mw_problem *problem, mw_stepper *stepper);

void mw_stepper_advance(mw_stepper *stepper, mw_team *team);

/**
 * In place of an advance, takes a step whose `unknown` is filled in, one of those up to `last_known`. It skips the
 * convolutions that cannot affect the steps after `last_known`.
 */
void mw_stepper_replay(mw_stepper *stepper, mw_team *team, long last_known);

/** Fails if the team is cancelled, or if the last step did not converge. */
mw_status mw_stepper_status(const mw_stepper *stepper, const mw_team *team, mw_error *error);

/** To start from a chosen history: clear `carried`, then fill `unknown` and impose it for each step, oldest first. */
void mw_stepper_impose(mw_stepper *stepper, mw_team *team, bool newest);

#endif
