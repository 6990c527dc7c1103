/* The inside of a step. */
#ifndef MW_MARCH_STEP_H
#define MW_MARCH_STEP_H

#include "base/report.h"
#include "equations/unknown.h"
#include "motwave/solve.h"
#include "sources/pulse.h"

/** In the solver's units, where the current is η times the SI one and so is in V/m. */
struct mw_step {
    mw_spaces *spaces;
    unsigned long march; /**< A serial number. 0 for a mode or a phasor, which has no `pulse` either. */
    mw_signature pulse;
    size_t number;
    double time;     /**< In seconds. */
    double incident; /**< The pulse at the body's centre, in V/m. */
    int iterations;
    bool grown;            /**< Whether the march had proved unstable by then. */
    const double *unknown; /**< Only while a march hands the step on. */
    mw_densities densities;
};

/** Fails unless the step was solved on `surface`. */
mw_status mw_step_require_surface(const mw_step *step, const mw_surface *surface, mw_error *error);

/** Also fails unless it is step `number` of a march of that pulse. */
mw_status mw_step_require(const mw_step *step, const mw_surface *surface, const mw_signature *pulse, size_t number,
                          mw_error *error);

unsigned long mw_next_march_number(void);

/** A copy whose densities are still to be filled in, or NULL for lack of memory. */
mw_step *mw_step_like(const mw_step *step);

/** The bytes that a copy of a step takes. */
size_t mw_step_bytes(const mw_surface *surface);

#endif
