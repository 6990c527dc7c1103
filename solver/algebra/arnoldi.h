/* ARPACK's restarted Arnoldi iteration. */
#ifndef MW_ANALYSIS_ARNOLDI_H
#define MW_ANALYSIS_ARNOLDI_H

#include "base/arena.h"
#include "base/team.h"

enum { MW_MOST_RESTARTS = 100 };

typedef struct mw_arnoldi {
    int size, wanted, most_restarts;
    double tolerance;
    void (*apply)(void *context, mw_team *team, double *vector); /**< The operator, in place. */
    void *context;

    int found;     /**< 0 after a failure. */
    double *basis; /**< `found` orthonormal vectors, one after another, that span the dominant eigenvectors. */
} mw_arnoldi;

/** The number of vectors that the iteration keeps. It must not exceed their size. */
static inline int mw_arnoldi_room(int wanted) {
    return 3 * wanted + 20;
}

/** Advances the progress by one unit for each product. Gives MW_NO_SOLUTION if the iteration does not converge. */
mw_status mw_arnoldi_run(mw_arena *arena, mw_team *team, mw_arnoldi *problem, mw_error *error);

#endif
