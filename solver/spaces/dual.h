/* What only a closed surface has: BC functions, their Gram matrix, and a basis of the global loops. */
#ifndef MW_SPACES_DUAL_H
#define MW_SPACES_DUAL_H

#include "mesh/shells.h"
#include "spaces/spaces.h"

/**
 * BC function m runs along the edge of the closed surface's RWG function m, towards the end that makes ∫ (n × g)·f
 * positive. That surface is the whole one, or the shells within it.
 */
typedef struct mw_dual {
    int function_count;
    mw_sparse bc, bc_transposed; /**< Nine rows to a cell, by functions: the coefficient of each BC shape. */
    mw_sparse rwg;               /**< Sides by functions: the closed surface's own RWG functions. */
    mw_sparse gram;              /**< G = ∫ (n × g)·f, with a column for each RWG function of the whole surface. */
    mw_sparse square_gram;       /**< For shells: G with a column for each of their own functions. */
    mw_factor gram_inverse;      /**< Of the square G. */

    /* Not for shells. */
    mw_factor gram_inverse_transposed;
    mw_sparse corner_charges; /**< Corners by nodes: how a node's unit charge is shared among its corners. */
    int global_loop_count;
    double *global_loops; /**< H, as a panel of orthonormal vectors. */
} mw_dual;

/** For a surface that is closed. */
mw_status mw_dual_create(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual, mw_error *error);

/** For the shells of any surface. There must be one at least. */
mw_status mw_dual_on_shells(mw_arena *arena, const mw_spaces *spaces, const mw_shells *shells, mw_dual *dual,
                            mw_error *error);

#endif
