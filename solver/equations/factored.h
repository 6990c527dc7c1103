/*
 * A time-independent matrix, stated once by its factors:
 *
 *     left (Σ weight · left · static operator · right) right
 *
 * An iterative solver applies the factors to a vector. A dense solver forms the matrix, in O(N²) operations, since each
 * left and right link costs O(N) for a vector.
 */
#ifndef MW_EQUATIONS_FACTORED_H
#define MW_EQUATIONS_FACTORED_H

#include "algebra/dense.h"
#include "operators/products.h"

/** One of the four kinds below, or as {0} the identity. */
typedef struct mw_link {
    const mw_sparse *matrix;
    const mw_factor *inverse, *inverse_transposed;
    const mw_projector *projector; /**< The link is inside P + outside (I - P). */
    double inside, outside;
    const mw_dual *loops; /**< The link is H core Hᵀ, with its global loops H. */
    const double *core;
} mw_link;

static inline mw_link mw_sparse_link(const mw_sparse *matrix) {
    return (mw_link){.matrix = matrix};
}

static inline mw_link mw_inverse_link(const mw_factor *inverse, const mw_factor *transposed) {
    return (mw_link){.inverse = inverse, .inverse_transposed = transposed};
}

static inline mw_link mw_projector_link(const mw_projector *projector, double inside, double outside) {
    return (mw_link){.projector = projector, .inside = inside, .outside = outside};
}

/** A static operator, another factored matrix, or as {0} the identity. */
typedef struct mw_middle {
    bool is_static;
    mw_static kind;
    const struct mw_factored *nested;
} mw_middle;

#define MW_STATIC(operator) ((mw_middle){.is_static = true, .kind = (operator)})

typedef struct mw_addend {
    double weight;
    mw_link left;
    mw_middle middle;
    mw_link right;
} mw_addend;

/**
 * Square. Each static operator is in one addend at most, and a nested matrix has no links around it. The outer links,
 * and those around a static operator of full size, are projectors or inverses.
 */
typedef struct mw_factored {
    mw_link left;
    int count;
    mw_addend addends[3];
    mw_link right;
} mw_factored;

/** The vectors that mw_factored_add takes from its scratch. */
enum { MW_FACTORED_SCRATCH = 16 };

/** sum += weight `matrix` vector, for vectors of `size` numbers. */
void mw_factored_add(const mw_factored *matrix, mw_team *team, const mw_statics *statics, int size, double weight,
                     const double *vector, double *sum, mw_scratch scratch);

/**
 * Forms `matrix` in `result`, and overwrites the `statics` of full size that it uses. `result` starts as zero, or is
 * that of the first addend. `nested` is the nested matrix, formed before.
 */
mw_status mw_factored_form(const mw_factored *matrix, mw_team *team, const mw_dense statics[MW_STATIC_KINDS],
                           const mw_dense *nested, const mw_dense *result, mw_error *error);

#endif
