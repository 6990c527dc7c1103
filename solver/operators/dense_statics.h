/* Static operators that are held as dense matrices. */
#ifndef MW_OPERATORS_DENSE_STATICS_H
#define MW_OPERATORS_DENSE_STATICS_H

#include "algebra/dense.h"
#include "operators/products.h"

typedef struct mw_dense_statics {
    mw_dense matrices[MW_STATIC_KINDS];
    const int *rows[MW_STATIC_KINDS]; /**< Their numbers in the whole operator, or NULL if a matrix has them all. */
} mw_dense_statics;

/** Borrows `dense`. */
mw_statics mw_statics_from(const mw_dense_statics *dense);

#endif
