/* What only a closed surface has: BC functions, their Gram matrix, and a basis of the global loops. */
#ifndef MW_SPACES_DUAL_H
#define MW_SPACES_DUAL_H

#include "spaces/spaces.h"

/** BC function m runs along the edge of RWG function m, towards the end that makes ∫ (n × g)·f positive. */
typedef struct mw_dual {
    mw_sparse bc, bc_transposed; /**< Nine rows to a cell, by functions: the coefficient of each BC shape. */
    mw_sparse corner_charges;    /**< Corners by nodes: how a node's unit charge is shared among its corners. */
    mw_sparse gram;              /**< G = ∫ (n × g)·f */
    mw_factor gram_inverse, gram_inverse_transposed;
    int global_loop_count;
    double *global_loops; /**< H, as a panel of orthonormal vectors. */
} mw_dual;

mw_status mw_dual_create(mw_arena *arena, const mw_spaces *spaces, mw_dual *dual, mw_error *error);

#endif
