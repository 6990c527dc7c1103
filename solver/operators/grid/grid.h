/* The operators of a surface with far pairs through a grid: the time-domain adaptive integral method. */
#ifndef MW_OPERATORS_GRID_GRID_H
#define MW_OPERATORS_GRID_GRID_H

#include "operators/grid/fft.h"
#include "operators/integrals/near_blocks.h"
#include "operators/kernels.h"

/** Most are the exact operator less what the grid gives. The retarded ones come first, as mw_operator numbers them. */
typedef enum mw_near_kind {
    MW_NEAR_LATER_MAGNETIC = MW_OPERATOR_KINDS, /**< The sum of M's lags from 1 on. */
    MW_NEAR_YUKAWA_VECTOR,
    MW_NEAR_YUKAWA_SCALAR,
    MW_NEAR_SCREENING, /**< The transpose of Md. */
    MW_NEAR_KINDS
} mw_near_kind;

/** Which operators a grid holds. It has room for one term of each kind. */
typedef struct mw_grid_needs {
    bool electric, magnetic;
    bool yukawa;       /**< For whichever of the two there are. */
    bool static_layer; /**< M0, whose kernel reaches across the body. */
    bool damping;      /**< A resistance in V, for equations that do not damp the grid's errors by themselves. */
} mw_grid_needs;

typedef struct mw_grid {
    mw_arena arena;
    const mw_ranks *ranks;
    const mw_spaces *spaces;
    const mw_kernels *kernels;
    mw_time_basis basis;
    mw_terms terms;
    mw_grid_needs needs;
    mw_lattice lattice;
    mw_point_weights families[MW_SPACE_COUNT];
    mw_footprint *stencils; /**< For each point of each cell. */
    int (*planes)[2];       /**< For each cell, the first x index that it is spread over, and the end of them. */

    mw_range cells; /**< Whose near blocks this rank holds. */
    mw_near near[MW_NEAR_KINDS];
    int near_lag_count, near_arena_count;
    mw_arena *near_arenas;

    mw_fft quick;                          /**< For lag 0 and the Yukawa kernel, which need less padding. */
    double *octants[MW_YUKAWA_KERNEL + 1]; /**< Their spectra. */
    mw_fft whole;                          /**< For the later lags. */
    int lag_count;
    size_t first_spectrum_row;
    double *later_spectra; /**< For the sheets of this rank: by row of the octant, lag less 1, operator and z. */
} mw_grid;

/** The distance that the transform `quick` must serve. */
double mw_quick_range(const mw_lattice *lattice, const mw_grid_needs *needs, const mw_time_basis *basis);

mw_grid_needs mw_grid_needs_of(const mw_operator_request *request);

/** Free the grid even after a failure. */
mw_status mw_grid_assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                           const mw_dual *dual, mw_grid *grid, mw_error *error);
void mw_grid_free(mw_grid *grid);

#endif
