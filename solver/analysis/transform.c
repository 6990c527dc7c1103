#include "analysis/transform.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

#include "base/constants.h"
#include "base/largest.h"
#include "motwave/quantity.h"

enum { BLOCK = MW_TRANSFORM_BLOCK };

mw_status mw_transform_start(const mw_surface *surface, const mw_settings *settings, const char *name, int wave_count,
                             bool with_charge, mw_transform *transform, mw_error *error) {
    const mw_pulse pulse = mw_pulse_of(surface, settings);
    mw_transform made = {
        .surface = mw_surface_share(surface),
        .current_size = (size_t)mw_function_count(surface) * wave_count,
        .charge_size = with_charge ? (size_t)surface->triangle_count * wave_count : 0,
        .dies_out = mw_pulse_dies_out(&pulse),
        .steady_frequency = mw_pulse_steady_wave_number(&pulse) * MW_LIGHT_SPEED / (2 * MW_PI * surface->diameter)};
    const double *frequencies = mw_settings_numbers(settings, name, &made.frequency_count);
    made.row_size = 2 * made.current_size + made.charge_size + 1;
    made.frequencies = MW_NEW(&made.arena, double, made.frequency_count);
    made.rows = MW_NEW(&made.arena, double, made.row_size *BLOCK);
    made.phases = MW_NEW(&made.arena, double, 2 * made.frequency_count * BLOCK);
    made.sums = MW_NEW(&made.arena, double, 2 * made.frequency_count * made.row_size);
    for (size_t i = 0; i < made.frequency_count && !made.arena.failed; i++) {
        made.frequencies[i] = frequencies[i];
    }
    *transform = made;
    return made.arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

void mw_transform_free(mw_transform *transform) {
    mw_spaces_destroy(transform->spaces);
    mw_surface_destroy(transform->surface);
    mw_arena_free(&transform->arena);
}

double mw_transform_bytes_per_wave(const mw_surface *surface, size_t frequency_count) {
    return 2.0 * mw_function_count(surface) * sizeof(double) * (BLOCK + 2 * (double)frequency_count + 2);
}

/* The row of `back` steps before the last, which is zero before the first step. */
static double *row_of(const mw_transform *transform, size_t back) {
    return transform->rows + (transform->step_count + BLOCK - 1 - back) % BLOCK * transform->row_size;
}

static double incident_of(const mw_transform *transform, size_t back) {
    return row_of(transform, back)[transform->row_size - 1];
}

static double complex phase_after(const mw_transform *transform, size_t frequency, double steps) {
    return cexp(-2 * MW_PI * I * transform->frequencies[frequency] * transform->seconds_per_step * steps);
}

/* A block at a time, the sums are read once in place of at every step. */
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
    transform->block_is_loud = false;
}

mw_status mw_require_next_step(const mw_step *step, const mw_surface *surface, size_t taken, mw_error *error) {
    MW_TRY(mw_step_require_surface(step, surface, error));
    if (step->number != taken + 1) {
        return MW_FAIL(error, MW_BAD_INPUT, "This needs step %zu next, and was given step %zu.", taken + 1,
                       step->number);
    }
    return MW_OK;
}

mw_status mw_transform_add(mw_transform *transform, const mw_step *step, mw_error *error) {
    MW_TRY(mw_require_next_step(step, transform->surface, transform->step_count, error));
    if (transform->step_count++ == 0) {
        transform->spaces = mw_spaces_share(step->spaces);
        transform->seconds_per_step = step->time;
    }
    const size_t count = transform->current_size;
    double *row = row_of(transform, 0);
    memcpy(row, step->sources.solenoidal, count * sizeof *row);
    memcpy(row + count, step->sources.irrotational, count * sizeof *row);
    memcpy(row + 2 * count, step->sources.charge, transform->charge_size * sizeof *row);
    row[transform->row_size - 1] = step->incident;

    const double size = mw_largest(2 * (int)count, row, 1);
    transform->peak = fmax(transform->peak, size);
    transform->recent = fmax(0.8 * transform->recent, size); /* bridges a zero crossing */
    transform->incident_peak = fmax(transform->incident_peak, fabs(step->incident));
    if (size < 1e-100 * transform->peak && step->incident == 0) {
        memset(row, 0, transform->row_size * sizeof *row); /* adds nothing, and denormals are slow */
    } else {
        transform->block_is_loud = transform->frequency_count > 0;
    }
    if (transform->step_count % BLOCK == 0 && transform->block_is_loud) {
        add_block(transform);
    }
    return MW_OK;
}

/* x_n + taps[0] x_(n-1) + taps[1] x_(n-2), which cancels what the waveform has settled on: a sine, a constant or an
 * exponential. The body is linear, so filtering both signals leaves their ratio as it is, and makes both die out. */
typedef struct filter {
    double taps[2];
} filter;

static filter filter_for(const mw_transform *transform) {
    if (transform->steady_frequency > 0) {
        return (filter){{-2 * cos(2 * MW_PI * transform->steady_frequency * transform->seconds_per_step), 1}};
    }
    const double ratio = incident_of(transform, 0) / incident_of(transform, 1);
    const bool exponential = fabs(incident_of(transform, 0)) > 1e-9 * transform->incident_peak && ratio <= 1 &&
                             fabs(ratio - incident_of(transform, 1) / incident_of(transform, 2)) < 1e-6;
    return (filter){{exponential ? -ratio : transform->dies_out ? 0 : -1, 0}};
}

MW_WIDE static void add_row(size_t count, double complex weight, const double *row, double complex *sums) {
    for (size_t i = 0; i < count; i++) {
        sums[i] += weight * row[i];
    }
}

/* The transform of the filtered rows, up to the last step. */
static void read_sums(const mw_transform *transform, size_t frequency, double complex *sums) {
    const size_t size = transform->row_size, last = transform->step_count;
    const filter used = filter_for(transform);
    const double complex first = used.taps[0] * phase_after(transform, frequency, 1),
                         second = used.taps[1] * phase_after(transform, frequency, 2), gain = 1 + first + second;
    const double *real = transform->sums + 2 * frequency * size, *imaginary = real + size;
    for (size_t i = 0; i < size; i++) {
        sums[i] = gain * (real[i] + I * imaginary[i]);
    }
    const double complex past_the_end[2] = {first + second, second};
    for (size_t back = 0; back < 2 || back < last % BLOCK; back++) {
        const double complex weight = (back < last % BLOCK ? gain : 0) - (back < 2 ? past_the_end[back] : 0);
        add_row(size, weight * phase_after(transform, frequency, (double)last - (double)back), row_of(transform, back),
                sums);
    }
}

/* What the filtered current would still add, as a fraction of its transform, at the frequency where that is most. */
static double unsettled_fraction(const mw_transform *transform, filter used) {
    double left = 0, worst = 0;
    for (size_t back = 0; back < 8; back++) {
        const double *rows[3] = {row_of(transform, back), row_of(transform, back + 1), row_of(transform, back + 2)};
        for (size_t i = 0; i < 2 * transform->current_size; i++) {
            left = fmax(left, fabs(rows[0][i] + used.taps[0] * rows[1][i] + used.taps[1] * rows[2][i]));
        }
    }
    double complex *sums = malloc(transform->row_size * sizeof *sums);
    for (size_t frequency = 0; sums != NULL && left > 0 && frequency < transform->frequency_count; frequency++) {
        read_sums(transform, frequency, sums);
        worst = fmax(worst, left / cabs(1 - phase_after(transform, frequency, 1)) /
                                mw_largest(4 * (int)transform->current_size, (const double *)sums, 1));
    }
    free(sums);
    return worst;
}

static void check_decay(const mw_transform *transform, const char *subject, const mw_progress *progress) {
    double lowest = INFINITY;
    for (size_t i = 0; i < transform->frequency_count; i++) {
        lowest = fmin(lowest, transform->frequencies[i]);
    }
    if (transform->recent > 1e-3 * transform->peak) {
        mw_warn(progress,
                "%s is unreliable: the current has not died down, and is still %s of its peak at step %zu. Give more "
                "--steps.",
                subject, mw_format_quantity(transform->recent / transform->peak, "").text, transform->step_count);
    } else if (transform->recent > 2 * MW_PI * lowest * transform->seconds_per_step * transform->peak) {
        /* The current that moves charge shrinks with the frequency, and what the march leaves out does not. */
        mw_warn(progress,
                "%s at %s is unreliable: the pulse is far too short for it. Give more --steps, or give it a run of its "
                "own with no --width and no --dt.",
                subject, mw_format_quantity(lowest, "Hz").text);
    }
}

void mw_transform_check(const mw_transform *transform, const char *subject, const mw_progress *progress) {
    if (transform->frequency_count == 0) {
        return;
    }
    const filter used = filter_for(transform);
    if (used.taps[0] == 0 && used.taps[1] == 0) {
        check_decay(transform, subject, progress);
    } else if (unsettled_fraction(transform, used) > 0.01) {
        mw_warn(
            progress,
            "%s is unreliable: the current has not settled at step %zu, or the waveform is too weak at a frequency. "
            "Give more --steps, or use a pulse.",
            subject, transform->step_count);
    }
}

mw_status mw_transform_response(const mw_transform *transform, size_t frequency, double complex **response,
                                mw_error *error) {
    *response = NULL;
    if (frequency >= transform->frequency_count) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no frequency %zu.", frequency);
    }
    double complex *sums = calloc(transform->row_size, sizeof *sums);
    if (sums == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    read_sums(transform, frequency, sums);
    const double complex incident = sums[transform->row_size - 1];
    if (!(cabs(incident) > 1e-300)) {
        free(sums);
        return MW_FAIL(error, MW_BAD_INPUT,
                       "There is no result at %s, because the pulse did not reach the body during the march. Check "
                       "--delay and --steps.",
                       mw_format_quantity(transform->frequencies[frequency], "Hz").text);
    }
    const double complex scale = 1 / incident;
    for (size_t i = 0; i < transform->row_size; i++) {
        sums[i] *= scale;
    }
    *response = sums;
    return MW_OK;
}
