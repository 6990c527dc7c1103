/* The Yukawa operators of a closed surface, as dense matrices. */
#ifndef MW_OPERATORS_YUKAWA_H
#define MW_OPERATORS_YUKAWA_H

#include "algebra/dense.h"
#include "operators/integrals/batches.h"
#include "spaces/dual.h"

/** Each starts as zero. One whose values are NULL is left out. */
typedef struct mw_yukawa {
    mw_dense vector;   /**< ∬ g·g exp(-κR) / 4πR, so that Zs is -κ times this. */
    mw_dense scalar;   /**< The kernel between the unit charges of nodes, so that Zh is -Λ (this) Λᵀ / κ. */
    mw_dense magnetic; /**< Md: the double layer with the kernel (exp(-κR) - 1) / 4πR. */
    const mw_sparse *function_rows, *node_rows; /**< The shapes by the rows, if the matrices hold only some. */
} mw_yukawa;

/** In units of 1 / κ. What is cut off beyond it only moves the weights with which the equations are combined. */
enum { MW_YUKAWA_RANGE = 12 };

/** The reach with which the Yukawa kernel integrates a pair. */
mw_reach mw_yukawa_reach(const mw_cell *first, const mw_cell *second, double kappa);

mw_status mw_yukawa_assemble(mw_team *team, const mw_kernels *kernels, const mw_spaces *spaces, const mw_dual *dual,
                             double kappa, const mw_yukawa *matrices, mw_error *error);

#endif
