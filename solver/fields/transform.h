/* The Fourier transform of a march's current and charge, divided by that of the incident signal. */
#ifndef MW_FIELDS_TRANSFORM_H
#define MW_FIELDS_TRANSFORM_H

#include <complex.h>

#include <pthread.h>

#include "march/watch/ringing.h"
#include "plan/source_settings.h"

enum { MW_TRANSFORM_BLOCK = 16 };

/** What is computed when a transform is read, and kept. The lock lets several threads read one transform. */
typedef struct mw_transform_cache {
    pthread_mutex_t lock;
    mw_ringing ringing;
    size_t frequency, step_count; /**< The index and the steps that `response` was computed for. */
    double complex *response;
} mw_transform_cache;

/**
 * A step is one row: the solenoidal panel, the irrotational one, the charge if wanted, and the incident signal. Rows
 * pass through the filter that cancels the waveform's ending.
 */
typedef struct mw_transform {
    mw_arena arena;
    mw_surface *surface;
    mw_spaces *spaces; /**< From the first step. */
    mw_signature pulse;
    mw_vec3 direction; /**< In which the plane wave of the settings travels, or zero for a dipole. */
    size_t current_size, charge_size, row_size;
    size_t frequency_count, step_count;
    double *frequencies;
    double seconds_per_step;
    bool grown; /**< Whether the march has proved unstable. */

    double *recent;    /**< The last two rows before the filter, or NULL if that changes nothing. */
    double *rows;      /**< The last block of steps. Step n is row (n - 1) modulo the block. */
    double *snapshots; /**< A ring buffer of the earlier rows from which the tail is extrapolated. */
    double *phases;    /**< By frequency, real or imaginary, and row. */
    double *sums;      /**< Over the whole blocks so far: by frequency, real or imaginary, and place in the row. */
    bool block_is_nonzero;
    double peak;
    mw_transform_cache *cache;
} mw_transform;

/** At the frequencies of the setting `name`, for steps with `wave_count` columns. Free it even after a failure. */
mw_status mw_transform_start(const mw_surface *surface, const mw_settings *settings, const char *name, int wave_count,
                             bool with_charge, mw_transform *transform, mw_error *error);
void mw_transform_free(mw_transform *transform);

/** What a transform of the current alone takes for each wave, with a response read from it. */
double mw_transform_bytes_per_wave(const mw_surface *surface, size_t frequency_count);

/** The signature of the settings' pulse with its peak left open, for results that do not depend on the peak. */
mw_signature mw_linear_signature(const mw_surface *surface, const mw_settings *settings);

mw_status mw_transform_add(mw_transform *transform, const mw_step *step, mw_error *error);

/** An estimate of the relative error at a frequency that comes from truncating the march. */
double mw_transform_error(const mw_transform *transform, size_t frequency);

/** Whether the incident signal has passed, so that the steps so far give an estimate at all. */
bool mw_transform_has_estimate(const mw_transform *transform);

/** Warns that `subject`, such as "The RCS", is unreliable if the steps end before the current has settled. */
void mw_transform_check(const mw_transform *transform, const char *subject, const mw_progress *progress);

/** The phasors of a row for a unit incident signal, with time as exp(jωt) and with the tail. Release `*response` with
 * free. */
mw_status mw_transform_response(const mw_transform *transform, size_t frequency, double complex **response,
                                mw_error *error);

#endif
