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
    double *shapes[MW_SPACE_COUNT]; /**< The coefficients of the shapes that were last spread. */
    double *tested[MW_SPACE_COUNT]; /**< What the shapes last felt. */
    double *share_sums;
    double *inputs[MW_SPACE_COUNT], *sums[MW_OPERATOR_KINDS]; /**< One wave of the caller's panels. */
} mw_grid_work;

/** A lack of memory sets `arena->failed`. */
mw_grid_work mw_grid_work_for(mw_arena *arena, const mw_grid *grid, int threads);

/** Copies one of `width` waves of the inputs to `work->inputs`. Gives those, with NULL for what the panels lack. */
mw_inputs mw_grid_take_inputs(const mw_grid_work *work, const mw_inputs *inputs, int width, int wave);

/** Adds `work->sums` to one of `width` waves of the outputs, or replaces it by them, and clears the sums. */
void mw_grid_give_sums(const mw_grid_work *work, const mw_outputs *outputs, int width, int wave, bool replace);

/** Currents, and charges of the family that follows theirs. Either may be NULL. */
typedef struct mw_grid_vectors {
    mw_space family;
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
