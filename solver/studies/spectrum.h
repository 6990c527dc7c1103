/* The inside of a spectrum. */
#ifndef MW_STUDIES_SPECTRUM_H
#define MW_STUDIES_SPECTRUM_H

#include <complex.h>

#include "motwave/stability.h"
#include "studies/undriven.h"

/** A subspace that consists of dc modes. It is deflated, so its modes have no stored eigenvectors. */
typedef enum mw_dc_subspace { MW_NO_SUBSPACE, MW_ALL_LOOPS, MW_ALL_STARS } mw_dc_subspace;

typedef struct mw_eigenpair {
    double complex value;
    double complex *vector; /**< The newest step of the eigenvector's state, or NULL in a dc subspace. */
} mw_eigenpair;

struct mw_spectrum {
    mw_arena arena;
    mw_settings *settings;
    mw_spaces *spaces;
    mw_scheme scheme;
    double dt; /**< In the solver's units. */
    size_t count, full_count;
    mw_eigenpair *pairs;
    mw_dc_subspace dc_subspace;
    mw_sentences verdict;
};

/** mw_spectrum_create, with a limit of one's own on the restarts of the Arnoldi iteration. */
mw_status mw_spectrum_create_within(int most_restarts, const mw_surface *surface, const mw_settings *settings,
                                    const mw_progress *progress, mw_spectrum **spectrum, mw_error *error);

/** Replaces `vector` by its projection onto the subspace. `work` holds three vectors. */
void mw_project_onto(const mw_spaces *spaces, mw_dc_subspace dc_subspace, double *vector, double *work);

void mw_write_verdict(mw_spectrum *spectrum);

#endif
