/* The retarded operators of a surface, with every pair of functions exact. */
#ifndef MW_OPERATORS_RETARDED_H
#define MW_OPERATORS_RETARDED_H

#include "operators/backend.h"
#include "operators/banded/bands.h"
#include "operators/banded/row_share.h"
#include "operators/integrals/batches.h"

typedef struct mw_retarded {
    mw_arena arena;
    const mw_spaces *spaces;
    const mw_kernels *kernels;
    mw_time_basis basis;
    mw_terms terms;
    const mw_near_pairs *near; /**< NULL for all pairs. */
    mw_bands bands[MW_MOST_TERMS];
} mw_retarded;

/** Assembles this rank's rows of each term, for the `near` pairs or with NULL for all. Free the operators even after a
 * failure. */
mw_status mw_retarded_assemble(mw_team *team, const mw_operator_request *request, const mw_spaces *spaces,
                               const mw_dual *dual, const mw_near_pairs *near, mw_retarded *operators, mw_error *error);
void mw_retarded_free(mw_retarded *operators);

/** The columns that a slab has at most. */
enum { MW_SLAB_COLUMNS = 128 };

#endif
