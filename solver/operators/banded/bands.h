/* One retarded operator in memory: for each pair of functions, a short band of lags. */
#ifndef MW_OPERATORS_BANDS_H
#define MW_OPERATORS_BANDS_H

#include "algebra/sparse.h"
#include "base/team.h"
#include "operators/kernels.h"
#include "operators/products.h"

/**
 * A lag of B or more can be applied to the next B steps at once, because that history is known. So lags are sorted
 * into levels: 0, 1 to 2, 3 to 4, 5 to 8, 9 to 16, 17 to 32, and the rest, which is read once in 32 steps. From level
 * 1 on, an entry holds two lags, the older first.
 */
enum { MW_LEVELS = 7 };

/** The number of steps that a level serves at once. */
static inline int mw_level_block(int level) {
    return level < MW_LEVELS - 1 ? (1 << level) / 2 : MW_LONGEST_BLOCK;
}

static inline int mw_level_first_lag(int level) {
    return level < 2 ? level : mw_level_block(level) + 1;
}

static inline int mw_lags_per_entry(int level) {
    return level == 0 ? 1 : 2;
}

/** Some of the columns: few enough that their history stays in cache. */
typedef struct mw_slab {
    mw_arena arena;
    mw_tiled_entries levels[MW_LEVELS];
} mw_slab;

/** An entry's place is its column at lag 0, and otherwise column `window` + `lag_count` - its older lag. */
typedef struct mw_bands {
    int row_count, column_count, tile_count;
    const int *rows; /**< The number of each row in the whole operator, of which a rank holds a part. */
    int lag_count;   /**< No lag reaches this, except as padding. */
    int window;      /**< The steps of history that are kept for each column. */
    int slab_count;
    mw_slab *slabs;
} mw_bands;

/** Empty bands. */
mw_bands mw_bands_create(mw_arena *arena, int row_count, const int *rows, int column_count, int lag_count,
                         int slab_count);
void mw_bands_free(mw_bands *bands);

/** Makes one slab of all. False for lack of memory. */
bool mw_bands_merge_slabs(mw_bands *bands);

/** A lack of memory sets `arena->failed`. */
mw_sparse mw_bands_lag(mw_arena *arena, const mw_bands *bands, int lag);

/** Bands whose lag 0 is the sum of the other lags of `bands`, and which serve mw_bands_add_lag0 alone. */
mw_bands mw_bands_later_lags(mw_arena *arena, const mw_bands *bands);

/** sum += (the lag-0 matrix) panel, in the rows of tiles `first_tile` up to `end_tile`. */
void mw_bands_add_lag0(const mw_bands *bands, const mw_kernels *kernels, int first_tile, int end_tile, int width,
                       const double *panel, double *sum);

/** Adds Σ_k weights[k] (the matrix of lag k) to a dense matrix, stored by rows. NULL weights are all 1. */
void mw_bands_add_to_dense(const mw_bands *bands, mw_team *team, const double *weights, double *dense);

#endif
