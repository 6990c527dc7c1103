/* The retarded operators of a surface, with every pair of functions exact. */
#ifndef MW_OPERATORS_RETARDED_H
#define MW_OPERATORS_RETARDED_H

#include "operators/banded/bands.h"
#include "operators/banded/row_share.h"
#include "spaces/dual.h"

typedef struct mw_retarded {
    mw_arena arena;
    const mw_spaces *spaces;
    const mw_kernels *kernels;
    mw_time_basis basis;

    mw_bands bands[MW_OPERATORS];
} mw_retarded;

/** Assembles this rank's rows of Ā and V if `electric`, and M if there is a `dual`. Free the operators even after a
 * failure. */
mw_status mw_retarded_assemble(mw_team *team, const mw_ranks *ranks, const mw_kernels *kernels, const mw_spaces *spaces,
                               bool electric, const mw_dual *dual, const mw_time_basis *basis, mw_retarded *operators,
                               mw_error *error);
void mw_retarded_free(mw_retarded *operators);

static inline bool mw_retarded_has(const mw_retarded *operators, mw_operator which) {
    return operators->bands[which].slabs != NULL;
}

/** No lag of an operator on a body of unit diameter reaches this. */
static inline double mw_lag_count(mw_operator which, const mw_time_basis *basis) {
    return floor(1.000001 / basis->step) + mw_piece_count(which, basis);
}

/** The columns that a slab has at most. */
enum { MW_SLAB_COLUMNS = 128 };

#endif
