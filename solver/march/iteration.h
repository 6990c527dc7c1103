/* Solves for a step's unknown by GMRES, from a guess that the earlier steps give. */
#ifndef MW_MARCH_ITERATION_H
#define MW_MARCH_ITERATION_H

#include "algebra/gmres.h"
#include "equations/step_operator.h"
#include "march/system.h"

/** The earlier steps that make a guess. */
enum { MW_GUESS_STEPS = 6 };

/** It must stay where it is once started. */
typedef struct mw_iteration {
    const mw_system *system;
    int width;

    mw_step_operator step;
    mw_gmres solver;
    double tolerance;     /**< As it was asked for. The solver's may be tighter. */
    double current_share; /**< The size of the last current over that of its unknown. */
    double *earlier;      /**< Panels of unknowns, the newest first. */
    double *rows, *right, *solution;
} mw_iteration;

/** A lack of memory sets `arena->failed`. */
void mw_iteration_start(mw_arena *arena, const mw_system *system, int width, mw_iteration *iteration);

/** unknown = -T_0⁻¹ (the left factors) rows. Gives the worst among the waves. */
mw_convergence mw_iteration_solve(mw_iteration *iteration, mw_team *team, const double *rows, double *unknown);

/** Takes note of each step's unknown, and of the current that it makes. */
void mw_iteration_remember(mw_iteration *iteration, const double *unknown, const double *current);

#endif
