/* The banded backend: every pair of functions is integrated exactly, and stored as a short band of lags. */
#ifndef MW_OPERATORS_BANDED_BACKEND_H
#define MW_OPERATORS_BANDED_BACKEND_H

#include "operators/banded/retarded.h"
#include "operators/dense_statics.h"

typedef struct mw_banded {
    mw_retarded retarded;
    const mw_dual *dual;
    mw_dense_statics statics; /**< This rank's rows of those that were requested. */
} mw_banded;

extern const mw_backend mw_banded_backend;

#endif
