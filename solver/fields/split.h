/* The Helmholtz decomposition of a current, in either of two forms. */
#ifndef MW_FIELDS_SPLIT_H
#define MW_FIELDS_SPLIT_H

#include "march/step.h"

typedef enum mw_part { MW_TOTAL, MW_SOLENOIDAL, MW_IRROTATIONAL, MW_GLOBAL_LOOPS, MW_LOCAL_LOOPS } mw_part;

/**
 * The algebraic split makes the parts' coefficients orthogonal, and so depends on the mesh. The Hodge split makes the
 * currents themselves orthogonal over the surface.
 */
typedef struct mw_split {
    mw_spaces *spaces;
    bool hodge;
    mw_factor divergence_free; /**< The saddle-point matrix [Gff Σ; Σᵀ 0], factorised. */
    mw_factor loop_gram;       /**< The loops' Gram matrix Λᵀ Gff Λ, factorised. */
    double *coefficients, *stream, *right, *work;
} mw_split;

/** Shares `spaces`, which the caller releases in the end, even after a failure. */
mw_status mw_split_prepare(mw_arena *arena, const mw_spaces *spaces, bool hodge, mw_split *split, mw_error *error);

/** The RWG coefficients of a part, in the split's own storage. */
double *mw_split_part(mw_split *split, const mw_step *step, mw_part part);

/** The strength of the local loop around each corner's node. It has zero mean on a closed body, and is zero on a rim.
 */
void mw_split_stream_function(mw_split *split, const mw_step *step, double *at_corners);

#endif
