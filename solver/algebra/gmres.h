/* Restarted GMRES, preconditioned from the right so that the residual is that of the equations themselves. */
#ifndef MW_MARCH_GMRES_H
#define MW_MARCH_GMRES_H

#include "base/arena.h"
#include "base/team.h"

typedef void (*mw_linear_map)(void *context, mw_team *team, const double *vector, double *image);

typedef struct mw_gmres {
    int size, most_iterations;
    double tolerance;                  /**< Of the residual, as a share of the right side. */
    mw_linear_map apply, precondition; /**< The second may be NULL. */
    void *context;
    double *basis, *work;
} mw_gmres;

/** The iterations between restarts. */
enum { MW_GMRES_CYCLE = 60 };

/** Gives a solver whose other fields are set its memory. A lack of it sets `arena->failed`. */
void mw_gmres_prepare(mw_arena *arena, mw_gmres *solver);

typedef struct mw_convergence {
    int iterations;
    double residual, tolerance; /**< As shares of the right side. */
} mw_convergence;

/** Improves `solution`, which holds a guess. It stops early when the team is cancelled. */
mw_convergence mw_gmres_solve(const mw_gmres *solver, mw_team *team, const double *right, double *solution);

#endif
