/* The forecast for the compressed backend. It builds the tree of clusters, and guesses the sizes of the skeletons. */
#ifndef MW_OPERATORS_COMPRESSED_COST_H
#define MW_OPERATORS_COMPRESSED_COST_H

#include "operators/backend.h"

mw_backend_cost mw_compressed_cost(const mw_operator_request *request);

#endif
