/* A rank's rows of the operators that have no memory, beside its bands. */
#ifndef MW_OPERATORS_BANDED_STATICS_H
#define MW_OPERATORS_BANDED_STATICS_H

#include "operators/banded/retarded.h"
#include "operators/integrals/yukawa.h"
#include "operators/statics.h"

typedef struct mw_static_rows {
    const mw_retarded *operators;
    mw_row_share functions, nodes;
    mw_yukawa yukawa; /**< With M0 added to Md. */
    mw_dense layer;   /**< M0 */
} mw_static_rows;

/** For whichever of the electric and the magnetic operators there are. With no `dual`, lag 0 is all. */
mw_status mw_static_rows_assemble(mw_arena *arena, mw_team *team, const mw_ranks *ranks, const mw_retarded *operators,
                                  const mw_dual *dual, mw_static_rows *rows, mw_error *error);

/** Borrows `rows`. */
mw_statics mw_banded_statics(const mw_static_rows *rows);

#endif
