/* The incident field, tested with the functions of the rows, a block of steps at a time. */
#ifndef MW_MARCH_EXCITATION_H
#define MW_MARCH_EXCITATION_H

#include "equations/equations.h"
#include "sources/pulse.h"

enum { MW_EXCITATION_BLOCK = 16 };

/** Each panel has the steps of the present block side by side. */
typedef struct mw_excitation {
    const mw_equations *equations;
    mw_pulse pulse;
    double at_centre[MW_EXCITATION_BLOCK]; /**< The signal as it reaches the body's centre. */
    double *uniform; /**< ∫ f·e for a constant signal, which no loop feels: one vector, to be scaled by `at_centre`. */
    double *varying;  /**< ∫ f·e, less that. */
    double *summed;   /**< What the loops feel of `varying`, summed over all steps so far. Zero if no row needs it. */
    double *magnetic; /**< ∫ g·h */

    bool is_on_body;   /**< During this block. If not, the panels are stale. */
    long travel_steps; /**< From a dipole to the centre. */
    long margin;       /**< How many steps to either side of the block the body reaches. */
    double *signal;    /**< At the centre, for the block and its margins. */
    double *sums;      /**< Of `signal`, from its start. */
    double *rwg_shapes, *summed_shapes, *bc_shapes;
} mw_excitation;

/** Prepares a march. It borrows the shapes of `other` unless that is NULL, since waves take turns. A lack of memory
 * sets `arena->failed`. */
void mw_excitation_start(mw_arena *arena, const mw_equations *equations, const mw_pulse *pulse,
                         const mw_excitation *other, mw_excitation *excitation);

/** Moves on to `step_index`, which follows the last, and returns its column in the panels. */
int mw_excitation_advance(mw_excitation *excitation, mw_team *team, long step_index);

#endif
