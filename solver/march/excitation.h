/* The incident field, tested with the functions of the rows, a block of steps at a time. */
#ifndef MW_MARCH_EXCITATION_H
#define MW_MARCH_EXCITATION_H

#include "march/equations.h"
#include "march/pulse.h"

enum { MW_EXCITATION_BLOCK = 32 };

/** Each panel has the steps of the present block side by side. */
typedef struct mw_excitation {
    const mw_equations *equations;
    mw_pulse pulse;
    long first_step;
    double at_centre[MW_EXCITATION_BLOCK]; /**< In V/m. */
    double *uniform;                       /**< ∫ f·polarization: one vector, to be scaled by `at_centre`. */
    double *varying;                       /**< ∫ f·e, less that. */
    double *summed;                        /**< `varying`, summed over the steps so far. */
    double *magnetic;                      /**< ∫ g·h */

    double *rwg_shapes, *bc_shapes;
    long first_tail_block, tail_block_count; /**< The blocks after the peak, while the pulse lasts. */
    double *still_to_come;                   /**< For each of those, the sum of `varying` over all later blocks. */
} mw_excitation;

/** Prepares a march of up to `step_count` steps. A lack of memory sets `arena->failed`. */
void mw_excitation_start(mw_arena *arena, const mw_equations *equations, const mw_pulse *pulse, long step_count,
                         mw_excitation *excitation);

/** Moves on to `step`, which follows the last, and returns its column in the panels. */
int mw_excitation_reach(mw_excitation *excitation, mw_team *team, long step);

#endif
