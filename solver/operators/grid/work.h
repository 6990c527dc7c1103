/* The stages of applying a grid's operators, and the memory that they need. */
#ifndef MW_OPERATORS_GRID_WORK_H
#define MW_OPERATORS_GRID_WORK_H

#include "operators/grid/grid.h"

/** For one caller at a time. */
typedef struct mw_grid_work {
    const mw_grid *grid;
    int shares;
    mw_fft_work transforms;
    mw_quad *points, *nodes[MW_MOST_OUTPUTS];
    double *shapes[MW_FAMILIES]; /**< The coefficients of the shapes that were last spread. */
    double *tested[MW_FAMILIES]; /**< What the shapes last felt. */
    double *share_sums;
} mw_grid_work;

/** A lack of memory sets `arena->failed`. */
mw_grid_work mw_grid_work_for(mw_arena *arena, const mw_grid *grid, int threads);

/** Currents, and charges of the family that follows theirs. Either may be NULL. */
typedef struct mw_grid_vectors {
    mw_family_kind family;
    double *currents, *charges;
} mw_grid_vectors;

/** Replaces the first nodes by these sources. */
void mw_grid_spread(const mw_grid_work *work, mw_team *team, const mw_grid_vectors *sources);

/** Adds the tested potentials of `nodes` to the sums, or with `curl`, minus the curl of the vector potential. */
void mw_grid_test(const mw_grid_work *work, mw_team *team, const mw_quad *nodes, bool curl,
                  const mw_grid_vectors *sums);

/** sums += a near operator times `inputs`, which are coefficients of shapes for each lag from `first_lag` on. */
void mw_grid_add_near(const mw_grid_work *work, mw_team *team, int kind, int first_lag, int lag_count,
                      const double *const *inputs, double *sums);

/** sums += the transpose of a near operator times a vector of its rows. */
void mw_grid_add_near_transposed(const mw_grid_work *work, mw_team *team, int kind, const double *inputs, double *sums);

/** sum += mode, with one factor for its current and one for its charge. */
static inline __attribute__((always_inline)) void mw_add_mode(mw_mode *sum, const mw_mode *mode, double for_current,
                                                              double for_charge) {
    sum->x_and_y += mode->x_and_y * for_current;
    sum->z_and_charge += mode->z_and_charge * (mw_quad){for_current, for_current, for_charge, for_charge};
}

#endif
