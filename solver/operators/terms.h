/* The integral operators that equations are made of, and the spaces between which they act. */
#ifndef MW_OPERATORS_TERMS_H
#define MW_OPERATORS_TERMS_H

#include "spaces/dual.h"

typedef enum mw_space {
    MW_RWG_SPACE,  /**< Currents f. */
    MW_CELL_SPACE, /**< Their charges, constant on each cell. */
    MW_BC_SPACE,   /**< Dual currents g. */
    MW_NODE_SPACE, /**< Their charges, around each node. */
    MW_SPACE_COUNT
} mw_space;

/** The number of shapes on a cell that a space's functions are sums of. */
static inline int mw_shape_count(mw_space space) {
    return space == MW_CELL_SPACE ? 1 : space == MW_BC_SPACE ? MW_BC_SHAPES : 3;
}

/** The number of functions. */
int mw_space_size(const mw_spaces *spaces, const mw_dual *dual, mw_space space);

/** The shapes of all cells, by functions. A lack of memory sets `arena->failed`. */
mw_sparse mw_space_shapes(mw_arena *arena, const mw_spaces *spaces, const mw_dual *dual, mw_space space);

/** The retarded operators at lag k, with h the causal interpolator in time and q its mean over the last step. */
typedef enum mw_operator {
    MW_VECTOR_POTENTIAL, /**< Ā_k = A_0 + … + A_k, where A_k = ∬ f·f h'(kΔt - R) / 4πR. */
    MW_SCALAR_POTENTIAL, /**< V_k = ∬ q(kΔt - R) / 4πR, as a mean over both cells. */
    MW_MAGNETIC_FIELD,   /**< M_k = -∫ g·curl ∫ f h(kΔt - R) / 4πR. */
    MW_OPERATOR_KINDS
} mw_operator;

/** The number of shapes on the test cell and on the source cell that the integrals of an operator are between. */
static inline int mw_test_shape_count(mw_operator which) {
    return which == MW_VECTOR_POTENTIAL ? MW_RWG_SHAPES : which == MW_MAGNETIC_FIELD ? MW_BC_SHAPES : 1;
}

static inline int mw_source_shape_count(mw_operator which) {
    return which == MW_SCALAR_POTENTIAL ? 1 : MW_RWG_SHAPES;
}

/** One retarded operator between two spaces. */
typedef struct mw_term {
    mw_operator kind;
    mw_space test, trial;
} mw_term;

// clang-format off
#define MW_TERM_A {MW_VECTOR_POTENTIAL, .test = MW_RWG_SPACE, .trial = MW_RWG_SPACE}
#define MW_TERM_V {MW_SCALAR_POTENTIAL, .test = MW_CELL_SPACE, .trial = MW_CELL_SPACE}
#define MW_TERM_M {MW_MAGNETIC_FIELD, .test = MW_BC_SPACE, .trial = MW_RWG_SPACE}
// clang-format on

enum { MW_MOST_TERMS = 8 };

/** Threads take the terms in this order, so the largest should come first. */
typedef struct mw_terms {
    int count;
    mw_term at[MW_MOST_TERMS];
} mw_terms;

/** The index of the first term of a kind, or -1. */
int mw_find_term(const mw_terms *terms, mw_operator kind);

static inline bool mw_has_term(const mw_terms *terms, mw_operator kind) {
    return mw_find_term(terms, kind) >= 0;
}

/** The operators that do not depend on time. The Yukawa kernel is exp(-κR) / 4πR, with κ = 1 / Δt. */
typedef enum mw_static {
    MW_DOUBLE_LAYER,        /**< M0, the sum of M's lags. BC by RWG functions. */
    MW_YUKAWA_DOUBLE_LAYER, /**< Mκ, the same with the Yukawa kernel. */
    MW_YUKAWA_VECTOR,       /**< Aκ = ∬ g·g times that kernel. */
    MW_YUKAWA_SCALAR,       /**< Vκ, that kernel between the unit charges of nodes. */
    MW_STATIC_KINDS
} mw_static;

/** The space of its rows. Its columns are as many. */
static inline mw_space mw_static_space(mw_static kind) {
    return kind == MW_YUKAWA_SCALAR ? MW_NODE_SPACE : MW_BC_SPACE;
}

#endif
