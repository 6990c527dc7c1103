/* A sparse factorisation in single precision, in tiles that the kernels read at the speed of memory. */
#ifndef MW_SOLVERS_PACKED_FACTOR_H
#define MW_SOLVERS_PACKED_FACTOR_H

#include "algebra/factor.h"
#include "base/scratch.h"
#include "operators/kernels.h"

typedef struct mw_packed_factor {
    int size;
    const mw_kernels *kernels;
    mw_sparse enter, turn, leave; /**< As in mw_factor. */
    mw_tiled_entries lower, upper;
} mw_packed_factor;

/** A lack of memory sets `arena->failed`. */
mw_packed_factor mw_pack_factor(mw_arena *arena, const mw_factor *factor, const mw_kernels *kernels);

enum { MW_MOST_PACKED_WIDTH = 32 };

/** As mw_factor_solve. `scratch` has room for two panels. */
void mw_packed_solve(const mw_packed_factor *factor, int width, double *panel, mw_scratch scratch);

#endif
