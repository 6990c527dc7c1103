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

/** Those of the bands alone, with no statics. */
mw_products mw_retarded_products(mw_arena *arena, const mw_retarded *retarded, const mw_product_options *options);

/** The bands alone, for that share of all pairs of cells, none of which is farther apart than `farthest`. */
mw_backend_cost mw_banded_cost(const mw_operator_request *request, double pair_share, double farthest);

extern const mw_backend mw_banded_backend;

#endif
