/* Instruments for the stability of a march: its eigenvalues, and the condition number of its matrix. */
#ifndef MOTWAVE_STABILITY_H
#define MOTWAVE_STABILITY_H

#include "motwave/solve.h"

/** The factors λ by which the modes of an undriven march grow in one step, largest modulus first. */
typedef struct mw_spectrum mw_spectrum;

/**
 * Makes `*spectrum` of the march on `surface` that `settings` describe, or the defaults if that is NULL. Those of
 * MW_STAGE_SPECTRUM choose the method. A problem that is too large for it is refused before any long work, with
 * MW_TOO_LARGE. An iteration that does not converge gives MW_NO_SOLUTION.
 */
MW_API mw_status mw_spectrum_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                                    mw_spectrum **spectrum, mw_error *error);
MW_API void mw_spectrum_destroy(mw_spectrum *spectrum);

/** Every value that was used, given or picked. */
MW_API const mw_settings *mw_spectrum_settings(const mw_spectrum *spectrum);

/** How many eigenvalues were found, and how many the march has. The list is partial if these differ. */
MW_API size_t mw_spectrum_count(const mw_spectrum *spectrum);
MW_API size_t mw_spectrum_full_count(const mw_spectrum *spectrum);

/** The parts of an eigenvalue. Later releases may add more. */
typedef enum mw_eigenvalue_part {
    MW_EIGENVALUE_REAL,
    MW_EIGENVALUE_IMAGINARY,
    MW_EIGENVALUE_MODULUS,
    MW_EIGENVALUE_FREQUENCY, /**< In hertz, with the sign of the imaginary part. */
    MW_EIGENVALUE_DECAY      /**< In 1/s: the mode falls as exp(-decay t). Negative if it grows. */
} mw_eigenvalue_part;

/** A `part` of eigenvalue `index`, or NaN if there is none. Of a conjugate pair, the upper one comes first. */
MW_API double mw_spectrum_value(const mw_spectrum *spectrum, size_t index, mw_eigenvalue_part part);

/** Whether eigenvalue `index` is 1 to rounding error: a mode that stays constant for ever. */
MW_API bool mw_spectrum_is_dc(const mw_spectrum *spectrum, size_t index);

/** The sentences of the verdict: the spectral radius, dc modes, resonances, and whether the list is partial. */
MW_API size_t mw_spectrum_verdict_count(const mw_spectrum *spectrum);

/** Sentence `index` of the verdict, or NULL past the last. */
MW_API const char *mw_spectrum_verdict(const mw_spectrum *spectrum, size_t index);

/**
 * Makes `*step`, for mw_fields, of the current and charge of mode `index`, `phase` degrees after its current is
 * largest. At phase 0 the norm of the current is 1 A, unless the mode is a static charge. End it with mw_step_destroy.
 */
MW_API mw_status mw_spectrum_mode(const mw_spectrum *spectrum, size_t index, double phase, mw_step **step,
                                  mw_error *error);

/**
 * `conditions` gets the 2-norm condition number of T_0 on `surface` for `count` `formulations`, by name, at the time
 * step of `settings`. They share one assembly. A singular matrix gives infinity, or a huge number that rounding sets.
 * With NULL there it only checks that the job can be done, which is quick. After a cancel or a failure, the numbers
 * that were finished stand, and the rest are NaN.
 */
MW_API mw_status mw_condition_numbers(const mw_surface *surface, const mw_settings *settings, size_t count,
                                      const char *const *formulations, const mw_progress *progress, double *conditions,
                                      mw_error *error);

#endif
