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

/** A mode's current times one factor, and its charge times another. */
#define MW_MODE_FACTORS(for_current, for_charge) \
    ((for_current) * (mw_mode){1, 1, 1, 1, 1, 1, 0, 0} + (for_charge) * (mw_mode){0, 0, 0, 0, 0, 0, 1, 1})

#endif
