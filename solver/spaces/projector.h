/* The orthogonal projector onto the range of a graph's incidence matrix. */
#ifndef MW_SPACES_PROJECTOR_H
#define MW_SPACES_PROJECTOR_H

#include "algebra/factor.h"

/** In place of a node: the edge ends on a boundary, which has no column in the incidence matrix. */
enum { MW_GROUND = -1 };

typedef struct mw_projector {
    mw_sparse incidence, incidence_transposed; /**< Edges by nodes: 1 at the first end and -1 at the second. */
    mw_sparse basis, basis_transposed;         /**< The same, less one column in each part that has no ground. */
    int *column_of_node;                       /**< In the basis, or MW_GROUND. */
    mw_factor laplacian;                       /**< Of basisᵀ basis. */
} mw_projector;

/** `ends` holds two nodes for each edge. */
mw_status mw_projector_create(mw_arena *arena, int edge_count, int node_count, const int *ends, mw_projector *projector,
                              mw_error *error);

/** The dimension of the range. */
static inline int mw_projector_rank(const mw_projector *projector) {
    return projector->basis.column_count;
}

/** sum += factor P panel, where `sum` may be `panel`. `work` holds three panels. */
void mw_projector_add(const mw_projector *projector, double factor, int width, const double *panel, double *sum,
                      double *work);

/** panel = (inside P + outside (I - P)) panel */
void mw_projector_scale(const mw_projector *projector, double inside, double outside, int width, double *panel,
                        double *work);

#endif
