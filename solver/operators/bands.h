/* One retarded operator in memory: for each pair of functions, a short band of lags. */
#ifndef MW_OPERATORS_BANDS_H
#define MW_OPERATORS_BANDS_H

#include "base/arena.h"
#include "base/team.h"
#include "operators/kernels.h"

/**
 * A lag of B or more can be applied to the next B steps at once, because that history is known. So lags are sorted
 * into levels: 0, 1, 2 to 3, 4 to 7, 8 to 15, and the rest, which is read from memory once in 16 steps.
 */
enum { MW_LEVELS = 6, MW_LONGEST_BLOCK = 16 };

/** The first lag of a level, which is also the number of steps that it serves at once. */
static inline int mw_level_block(int level) {
    return (1 << level) / 2;
}

/** Some of the columns: few enough that their history stays in cache. */
typedef struct mw_slab {
    mw_arena arena;
    mw_tiled_entries levels[MW_LEVELS];
    size_t needed; /**< How many of the values are not padding. */
} mw_slab;

/** An entry's place is its column at lag 0, and otherwise column `window` + `lag_count` - lag. */
typedef struct mw_bands {
    int row_count, column_count, tile_count;
    int lag_count; /**< No lag reaches this. */
    int window;    /**< The steps of history that are kept for each column. */
    int slab_count;
    mw_slab *slabs; /**< NULL if the operator is not needed. */
} mw_bands;

/** Empty bands. */
mw_bands mw_bands_create(mw_arena *arena, int row_count, int column_count, int lag_count, int slab_count);
void mw_bands_free(mw_bands *bands);

/** The number of values stored, with and without padding. */
size_t mw_bands_stored(const mw_bands *bands);
size_t mw_bands_needed(const mw_bands *bands);

/** sum += (the lag-0 matrix) panel, in the rows of tiles `first_tile` up to `end_tile`. */
void mw_bands_add_instant(const mw_bands *bands, const mw_kernels *kernels, int first_tile, int end_tile, int width,
                          const double *panel, double *sum);

/** Adds Σ_k weights[k] (the matrix of lag k) to a dense matrix, stored by rows. NULL weights are all 1. */
void mw_bands_add_to_dense(const mw_bands *bands, mw_team *team, const double *weights, double *dense);

#endif
