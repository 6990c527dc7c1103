#include "fields/transform.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

#include "base/constants.h"
#include "base/largest.h"
#include "fields/footprints.h"
#include "motwave/quantity.h"

enum { BLOCK = MW_TRANSFORM_BLOCK };

/* An error of the current beyond this is worth a warning. */
static const double doubtful_error = 3e-3;

mw_signature mw_linear_signature(const mw_surface *surface, const mw_settings *settings) {
    const mw_pulse pulse = mw_pulse_of(surface, settings);
    mw_signature signature = mw_signature_of(&pulse);
    signature.peak = NAN;
    return signature;
}

mw_status mw_transform_start(const mw_surface *surface, const mw_settings *settings, const char *name, int wave_count,
                             bool with_charge, mw_transform *transform, mw_error *error) {
    *transform = (mw_transform){0};
    MW_TRY(mw_require_room_for(settings, mw_transform_footprint(surface, settings, name, 0), error));
    const mw_pulse pulse = mw_pulse_of(surface, settings);
    mw_transform made = {.surface = mw_surface_share(surface),
                         .pulse = mw_linear_signature(surface, settings),
                         .direction = pulse.direction,
                         .current_size = (size_t)mw_function_count(surface) * wave_count,
                         .charge_size = with_charge ? (size_t)surface->triangle_count * wave_count : 0};
    const double *frequencies = mw_settings_numbers(settings, name, &made.frequency_count);
    made.row_size = 2 * made.current_size + made.charge_size + 1;
    made.frequencies = MW_NEW(&made.arena, double, made.frequency_count);
    made.recent = mw_pulse_ending_filter(&pulse).taps[0] != 0 ? MW_NEW(&made.arena, double, 2 * made.row_size) : NULL;
    made.rows = MW_NEW(&made.arena, double, made.row_size *BLOCK);
    made.snapshots = MW_NEW(&made.arena, double, made.frequency_count > 0 ? made.row_size * MW_MOST_LAGS : 0);
    made.phases = MW_NEW(&made.arena, double, 2 * made.frequency_count * BLOCK);
    made.sums = MW_NEW(&made.arena, double, 2 * made.frequency_count * made.row_size);
    const mw_transform_cache cache = {
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .ringing = mw_ringing_start(&made.arena, surface, &pulse, wave_count, made.frequency_count, frequencies),
        .response = MW_NEW(&made.arena, double complex, made.row_size)};
    made.cache = MW_NEW(&made.arena, mw_transform_cache, 1);
    *transform = made;
    MW_TRY(MW_ARENA_STATUS(error, &made.arena));
    *made.cache = cache;
    cblas_dcopy((int)made.frequency_count, frequencies, 1, made.frequencies, 1);
    return MW_OK;
}

void mw_transform_free(mw_transform *transform) {
    mw_spaces_destroy(transform->spaces);
    mw_surface_destroy(transform->surface);
    mw_arena_free(&transform->arena);
    *transform = (mw_transform){0};
}

double mw_transform_bytes_per_wave(const mw_surface *surface, size_t frequency_count) {
    return 2.0 * mw_function_count(surface) * sizeof(double) * (BLOCK + MW_MOST_LAGS + 2 * (double)frequency_count + 4);
}

mw_footprint mw_transform_footprint(const mw_surface *surface, const mw_settings *settings, const char *name,
                                    double steps) {
    const double sum_seconds = 0.3e-9, sketch_seconds = 0.4e-6, read_seconds = 60e-9, tail_seconds = 0.2e-3;
    const bool of_phasors = strcmp(name, "phasor") == 0;
    const double row = 2.0 * mw_function_count(surface) + of_phasors * surface->triangle_count + 1;
    const double count = mw_count_of(settings, name);
    const mw_pulse pulse = mw_pulse_of(surface, settings);
    /* The march watches the same frequencies with sketches of its own. */
    return (mw_footprint){
        of_phasors ? "the phasors" : "the RCS",
        of_phasors ? "fewer frequencies in `phasor`" : "fewer frequencies in `rcs`",
        .seconds = count * (steps * (row * sum_seconds + sketch_seconds) + row * read_seconds + tail_seconds),
        .memory = sizeof(double) * (row * (BLOCK + MW_MOST_LAGS + 2 * count + 6) + count * (2 * BLOCK + 1)) +
                  2 * mw_ringing_bytes(&pulse, count)};
}

/* The row of `back` steps before the last. */
static double *row_of(const mw_transform *transform, size_t back) {
    return transform->rows + (transform->step_count + BLOCK - 1 - back) % BLOCK * transform->row_size;
}

static double *snapshot_of(const mw_transform *transform, long step_index) {
    return transform->snapshots + step_index / transform->cache->ringing.stride % MW_MOST_LAGS * transform->row_size;
}

static double complex phase_after(const mw_transform *transform, size_t frequency, double steps) {
    return cexp(-2 * MW_PI * I * transform->frequencies[frequency] * transform->seconds_per_step * steps);
}

/* Adds a block of steps to the sums in one matrix product, which reads them once and not at every step. */
static void add_block(mw_transform *transform) {
    for (size_t frequency = 0; frequency < transform->frequency_count; frequency++) {
        for (size_t row = 0; row < BLOCK; row++) {
            const double complex phase =
                phase_after(transform, frequency, (double)(transform->step_count - BLOCK + 1 + row));
            transform->phases[2 * frequency * BLOCK + row] = creal(phase);
            transform->phases[(2 * frequency + 1) * BLOCK + row] = cimag(phase);
        }
    }
    const int size = (int)transform->row_size;
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, 2 * (int)transform->frequency_count, size, BLOCK, 1,
                transform->phases, BLOCK, transform->rows, size, 1, transform->sums, size);
    transform->block_is_nonzero = false;
}

mw_status mw_transform_add(mw_transform *transform, const mw_step *step, mw_error *error) {
    MW_TRY(mw_step_require(step, transform->surface, &transform->pulse, transform->step_count + 1, error));
    if (transform->step_count++ == 0) {
        transform->spaces = mw_spaces_share(step->spaces);
        transform->seconds_per_step = step->time;
    }
    transform->grown |= step->grown;
    if (transform->frequency_count == 0) {
        return MW_OK;
    }
    mw_ringing *ringing = &transform->cache->ringing;
    mw_ringing_add(ringing, &step->densities);
    const size_t count = transform->current_size;
    double *row = row_of(transform, 0);
    memcpy(row, step->densities.solenoidal, count * sizeof *row);
    memcpy(row + count, step->densities.irrotational, count * sizeof *row);
    memcpy(row + 2 * count, step->densities.charge, transform->charge_size * sizeof *row);
    row[transform->row_size - 1] = step->incident;

    const double size = mw_largest(2 * (int)count, row, 1);
    transform->peak = fmax(transform->peak, size);
    if (size < 1e-100 * transform->peak && step->incident == 0) {
        memset(row, 0, transform->row_size * sizeof *row); /* adds nothing, and denormals are slow */
    } else {
        transform->block_is_nonzero = true;
    }
    if (transform->recent != NULL) {
        mw_filter_ending(&ringing->filter, transform->row_size, row, transform->recent, row);
        transform->block_is_nonzero = true;
    }
    if (ringing->step_count % ringing->stride == 0) {
        memcpy(snapshot_of(transform, ringing->step_count), row, transform->row_size * sizeof *row);
    }
    if (transform->step_count % BLOCK == 0 && transform->block_is_nonzero) {
        add_block(transform);
    }
    return MW_OK;
}

MW_WIDE static void add_row(size_t count, double complex weight, const double *row, double complex *sums) {
    for (size_t i = 0; i < count; i++) {
        sums[i] += weight * row[i];
    }
}

/* The transform of the steps so far, plus the extrapolated tail of the current. The incident signal gets no tail. */
static void read_sums(const mw_transform *transform, size_t frequency, double complex *sums) {
    const size_t size = transform->row_size, last = transform->step_count;
    const double *real = transform->sums + 2 * frequency * size, *imaginary = real + size;
    for (size_t i = 0; i < size; i++) {
        sums[i] = real[i] + I * imaginary[i];
    }
    for (size_t back = 0; back < last % BLOCK; back++) {
        add_row(size, phase_after(transform, frequency, (double)(last - back)), row_of(transform, back), sums);
    }
    const mw_tail tail = mw_ringing_tail(&transform->cache->ringing, frequency);
    for (int i = 0; i < tail.count; i++) {
        add_row(size - 1, tail.weights[i], i == 0 ? row_of(transform, 0) : snapshot_of(transform, tail.steps[i]), sums);
    }
}

double mw_transform_error(const mw_transform *transform, size_t frequency) {
    pthread_mutex_lock(&transform->cache->lock);
    const double error = mw_ringing_tail(&transform->cache->ringing, frequency).error;
    pthread_mutex_unlock(&transform->cache->lock);
    return error;
}

bool mw_transform_has_estimate(const mw_transform *transform) {
    return transform->step_count > 0 && (long)transform->step_count >= transform->cache->ringing.free_step;
}

void mw_transform_check(const mw_transform *transform, const char *subject, const mw_progress *progress) {
    double worst = 0, at = 0;
    for (size_t frequency = 0; frequency < transform->frequency_count; frequency++) {
        const double error = mw_transform_error(transform, frequency);
        at = error > worst ? transform->frequencies[frequency] : at;
        worst = fmax(worst, error);
    }
    if (worst <= doubtful_error || transform->grown) {
        return;
    }
    /* The irrotational current shrinks with the frequency, and the truncation error does not. */
    const bool far_too_low = at * transform->seconds_per_step * (double)transform->step_count < 1e-2;
    mw_warn(progress,
            "%s at %s is unreliable: the current has not settled by step %zu, where it still moved the result by %s%%. "
            "Give more `steps`%s.",
            subject, mw_format_quantity(at, "Hz").text, transform->step_count, mw_format_quantity(100 * worst, "").text,
            far_too_low ? ", or give so low a frequency a run of its own, with no `width` and no `dt`" : "");
}

static mw_status update_response(const mw_transform *transform, size_t frequency, mw_error *error) {
    mw_transform_cache *cache = transform->cache;
    if (cache->step_count == transform->step_count && cache->frequency == frequency && cache->step_count > 0) {
        return MW_OK;
    }
    cache->step_count = 0;
    read_sums(transform, frequency, cache->response);
    const double complex incident = cache->response[transform->row_size - 1];
    if (!(cabs(incident) > 1e-300)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "There is no result at %s, because the pulse did not reach the body during the march. Check "
                       "`delay` and `steps`.",
                       mw_format_quantity(transform->frequencies[frequency], "Hz").text);
    }
    const double complex scale = 1 / incident;
    for (size_t i = 0; i < transform->row_size; i++) {
        cache->response[i] *= scale;
    }
    cache->frequency = frequency;
    cache->step_count = transform->step_count;
    return MW_OK;
}

mw_status mw_transform_response(const mw_transform *transform, size_t frequency, double complex **response,
                                mw_error *error) {
    *response = NULL;
    if (frequency >= transform->frequency_count) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no frequency %zu.", frequency);
    }
    if (transform->grown) {
        return MW_FAIL(error, MW_UNSTABLE, "There is no result at %s, because the march was unstable.",
                       mw_format_quantity(transform->frequencies[frequency], "Hz").text);
    }
    const size_t bytes = transform->row_size * sizeof **response;
    pthread_mutex_lock(&transform->cache->lock);
    mw_status status = update_response(transform, frequency, error);
    if (status == MW_OK && (*response = malloc(bytes)) == NULL) {
        status = MW_OUT_OF_MEMORY(error);
    } else if (status == MW_OK) {
        memcpy(*response, transform->cache->response, bytes);
    }
    pthread_mutex_unlock(&transform->cache->lock);
    return status;
}
