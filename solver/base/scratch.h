/* Temporary vectors for code that runs at every step, and so may not allocate. */
#ifndef MW_BASE_SCRATCH_H
#define MW_BASE_SCRATCH_H

#include "base/arena.h"

/** A stack of numbers. It is passed by value, so whatever a function takes is free again when it returns. */
typedef struct mw_scratch {
    double *next, *end;
} mw_scratch;

/** Room for `count` numbers, in up to 32 vectors at a time. A lack of memory sets `arena->failed`. */
mw_scratch mw_scratch_create(mw_arena *arena, size_t count);

/** Each takes a vector of `count` numbers from the stack: uninitialised, or zeroed. */
double *mw_take(mw_scratch *scratch, size_t count);
double *mw_take_zeros(mw_scratch *scratch, size_t count);

#endif
