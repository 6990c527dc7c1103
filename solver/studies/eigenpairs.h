/* The eigenpairs of one step of the march: the two ways to find them, and what those share. */
#ifndef MW_STUDIES_EIGENPAIRS_H
#define MW_STUDIES_EIGENPAIRS_H

#include "studies/spectrum.h"

/** What to look for. */
typedef struct mw_eigenproblem {
    const mw_system *system;
    mw_spectrum *spectrum;     /**< Where the pairs go. */
    int depth;                 /**< The steps in a state. */
    int wanted, most_restarts; /**< For the Arnoldi iteration. The dense method has 0 for `wanted`. */
} mw_eigenproblem;

/** Each is an mw_team_job on an eigenproblem, and fills `pairs` in any order: by LAPACK, and by ARPACK. */
mw_status mw_find_all_eigenpairs(mw_team *team, void *context, mw_error *error);
mw_status mw_find_slowest_eigenpairs(mw_team *team, void *context, mw_error *error);

/** A matrix's eigenvalues and vectors, as LAPACK packs them. */
typedef struct mw_decomposition {
    int size;
    double *real, *imaginary, *vectors;
} mw_decomposition;

/** Overwrites the matrix. */
mw_status mw_decompose(mw_arena *scratch, int size, double *by_columns, mw_decomposition *result, mw_error *error);

/** Entry `row` of eigenvector `index`, from columns of `length` that are packed as the decomposition's are. */
double complex mw_eigenvector_entry(const mw_decomposition *packing, const double *columns, size_t length, int index,
                                    size_t row);

/** Appends pair `index`, with its vector from such columns. A lack of memory shows in the spectrum's arena. */
mw_eigenpair *mw_add_eigenpair(mw_spectrum *spectrum, const mw_decomposition *found, int index, const double *columns,
                               size_t length);

#endif
