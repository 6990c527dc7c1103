/* T_0⁻¹ times the left factors, so that a step's dense work is one pass over one matrix. */
#ifndef MW_MARCH_UPDATE_H
#define MW_MARCH_UPDATE_H

#include "algebra/dense.h"
#include "operators/kernels.h"

typedef struct mw_update {
    mw_arena arena;
    mw_dense matrix; /**< Its values are NULL once it is packed. */
    const mw_kernels *kernels;
    mw_tiled_entries packed;  /**< The first tile. The others follow it. */
    mw_tiled_entries columns; /**< The same values, with one column to an entry. */
} mw_update;

/** Goes over to single precision, which halves the time of a pass. Without the memory for that, it stays as it is. */
void mw_update_pack(mw_update *update, mw_team *team, const mw_kernels *kernels);

/** unknown = -update rows. One more finite number must follow the rows. */
void mw_update_apply(const mw_update *update, mw_team *team, int width, const double *rows, double *unknown);

#endif
