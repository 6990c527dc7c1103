/* The inside of a spectrum. */
#ifndef MW_ANALYSIS_SPECTRUM_H
#define MW_ANALYSIS_SPECTRUM_H

#include <complex.h>

#include "motwave/stability.h"
#include "studies/undriven.h"

/** A family of dc modes that was found whole, and so has no vectors of its own. */
typedef enum mw_family { MW_NO_FAMILY, MW_ALL_LOOPS, MW_ALL_STARS } mw_family;

typedef struct mw_eigenpair {
    double complex value;
    double complex *vector; /**< The newest entry of its state. */
} mw_eigenpair;

struct mw_spectrum {
    mw_arena arena;
    mw_settings *settings;
    mw_spaces *spaces;
    mw_scheme scheme;
    double dt; /**< In the solver's units. */
    size_t count, full_count;
    mw_eigenpair *pairs;
    mw_family family;
    mw_sentences verdict;
};

/** mw_spectrum_create, with a limit of one's own on the restarts of the Arnoldi iteration. */
mw_status mw_spectrum_create_within(int most_restarts, const mw_surface *surface, const mw_settings *settings,
                                    const mw_progress *progress, mw_spectrum **spectrum, mw_error *error);

/** vector = its part in the family. `work` holds three vectors. */
void mw_keep_family(const mw_spaces *spaces, mw_family family, double *vector, double *work);

void mw_write_verdict(mw_spectrum *spectrum);

#endif
