/* The compressed backend: exact bands for the near pairs, and nested skeletons for the far ones. */
#ifndef MW_OPERATORS_COMPRESSED_BACKEND_H
#define MW_OPERATORS_COMPRESSED_BACKEND_H

#include "operators/compressed/far.h"
#include "operators/compressed/near_statics.h"

typedef struct mw_compressed {
    mw_near_pairs near_pairs;
    mw_retarded near;
    bool has_statics;
    mw_near_statics near_statics;
    mw_far far;
} mw_compressed;

extern const mw_backend mw_compressed_backend;

#endif
