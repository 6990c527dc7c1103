/* One level of one operator's bands, applied to many waves as products of spectra. */
#ifndef MW_OPERATORS_SPECTRAL_LEVEL_H
#define MW_OPERATORS_SPECTRAL_LEVEL_H

#include "operators/banded/history.h"

/**
 * A block of B steps takes up to B lags at a time, a part, from up to 2B steps of history. Their spectra multiply in at
 * most four operations a step, where a band takes one for each of its lags. The bands are transformed afresh for each
 * block, so they need no more memory, and the waves share that work.
 */
typedef struct mw_spectral_level mw_spectral_level;

/** B must be 8 or more, and the history in single precision. A lack of memory sets `arena->failed`. */
mw_spectral_level *mw_spectral_level_create(mw_arena *arena, const mw_kernels *kernels, int level,
                                            const mw_history *history, int threads);

/** Adds the level's terms for its next block. The sums of a tile are by step, wave and row. */
void mw_spectral_level_add(mw_spectral_level *level, mw_team *team, double *sums, size_t tile_stride);

#endif
