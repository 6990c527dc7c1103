#include "base/scratch.h"

#include <string.h>

#include "base/poison.h"

enum { GUARD = MW_GUARD_BYTES / sizeof(double), MOST_VECTORS = 32 };

mw_scratch mw_scratch_create(mw_arena *arena, size_t count) {
    count += (size_t)MOST_VECTORS * GUARD;
    double *values = MW_NEW(arena, double, count);
    return (mw_scratch){values, values != NULL ? values + count : NULL};
}

double *mw_take(mw_scratch *scratch, size_t count) {
    double *taken = scratch->next;
    scratch->next += count + GUARD;
    /* A vector that overruns the stack meets the poison behind the arena's block. */
    if (scratch->next <= scratch->end) {
        MW_UNPOISON(taken, count * sizeof *taken);
        MW_POISON(taken + count, MW_GUARD_BYTES);
    }
    return taken;
}

double *mw_take_zeros(mw_scratch *scratch, size_t count) {
    return memset(mw_take(scratch, count), 0, count * sizeof(double));
}
