/* What one node of the grid does to another. */
#ifndef MW_OPERATORS_GRID_NODE_KERNELS_H
#define MW_OPERATORS_GRID_NODE_KERNELS_H

#include "operators/grid/lattice.h"
#include "operators/time_basis.h"

typedef enum mw_kernel_kind {
    /* The retarded operators come first, as mw_operator numbers them. */
    MW_STATIC_KERNEL = MW_OPERATOR_KINDS, /**< 1 / 4πR, which is the sum of M's lags. */
    MW_YUKAWA_KERNEL,                     /**< exp(-κR) / 4πR, with κ = 1 / Δt. */
    MW_SCREENING_KERNEL                   /**< The second less the first. */
} mw_kernel_kind;

typedef struct mw_node_kernel {
    const mw_lattice *lattice;
    const mw_time_basis *basis;
    int kind;
} mw_node_kernel;

/** The kernel at one lag, between nodes that lie so many spacings apart along each axis. */
double mw_node_kernel_at(const mw_node_kernel *kernel, int lag, int x, int y, int z);

/** No lag reaches this, up to that distance. */
int mw_node_lag_count(const mw_lattice *lattice, const mw_time_basis *basis, double distance);

/** No lag below this is left, from that distance on. */
int mw_node_first_lag(const mw_lattice *lattice, const mw_time_basis *basis, double distance);

/** The distance from which lag 0 of this kernel, and of the retarded ones, is zero. */
double mw_node_kernel_range(const mw_node_kernel *kernel);

#endif
