/* The static operators between the near pairs of the compressed backend. */
#ifndef MW_OPERATORS_COMPRESSED_NEAR_STATICS_H
#define MW_OPERATORS_COMPRESSED_NEAR_STATICS_H

#include "operators/banded/retarded.h"
#include "operators/integrals/near_blocks.h"

typedef struct mw_near_statics {
    mw_arena arena;
    int arena_count;
    mw_arena *arenas; /**< Of the blocks, one for each thread. */
    const mw_retarded *retarded;
    mw_point_weights families[MW_SPACE_COUNT];
    mw_bands later_lags; /**< M0 less lag 0 of M. Kept apart, so that rounding leaves it as small as it is. */
    /** Transposed, since each cell's block tests that cell. Mκ has only its difference from M0, and M0 none. */
    mw_near blocks[MW_STATIC_KINDS];
} mw_near_statics;

/** This rank's part, for the near pairs of `retarded`. `statics` starts as zero. Free it even after a failure. */
mw_status mw_near_statics_assemble(mw_team *team, const mw_operator_request *request, const mw_retarded *retarded,
                                   const mw_dual *dual, mw_near_statics *statics, mw_error *error);
void mw_near_statics_free(mw_near_statics *statics);

/** For one caller at a time. A lack of memory sets `arena->failed`. */
mw_statics mw_near_static_products(mw_arena *arena, const mw_near_statics *statics);

#endif
