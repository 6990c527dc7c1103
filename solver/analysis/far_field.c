#include "motwave/far_field.h"

#include <cblas.h>
#include <complex.h>

#include "base/constants.h"
#include "march/decay.h"
#include "march/step.h"
#include "motwave/quantity.h"

enum { SOLENOIDAL, IRROTATIONAL, PARTS };

struct mw_far_field {
    mw_arena arena;
    mw_surface *surface;
    mw_spaces *spaces; /* from the first step */
    mw_vec3 direction;
    size_t frequency_count, step_count;
    double *frequencies;
    double *transforms;       /* by frequency, part, real or imaginary, and function */
    double complex *incident; /* by frequency */
    double peak, recent;
};

mw_status mw_far_field_create(const mw_surface *surface, const mw_settings *settings, mw_far_field **far_field,
                              mw_error *error) {
    mw_far_field made = {.direction = mw_unit(mw_load3(mw_settings_numbers(settings, "direction", NULL)))};
    const double *frequencies = mw_settings_numbers(settings, "rcs", &made.frequency_count);
    made.frequencies = MW_NEW(&made.arena, double, made.frequency_count);
    made.transforms = MW_NEW(&made.arena, double, made.frequency_count *PARTS * 2 * mw_function_count(surface));
    made.incident = MW_NEW(&made.arena, double complex, made.frequency_count);
    *far_field = MW_NEW(&made.arena, mw_far_field, 1);
    if (made.arena.failed) {
        mw_arena_free(&made.arena);
        return MW_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < made.frequency_count; i++) {
        made.frequencies[i] = frequencies[i];
    }
    made.surface = mw_surface_share(surface);
    **far_field = made;
    return MW_OK;
}

void mw_far_field_destroy(mw_far_field *far_field) {
    if (far_field != NULL) {
        mw_spaces_destroy(far_field->spaces);
        mw_surface_destroy(far_field->surface);
        mw_arena_free(&far_field->arena);
    }
}

static double *transform_of(const mw_far_field *far_field, size_t frequency, int part, bool imaginary) {
    return far_field->transforms + ((frequency * PARTS + part) * 2 + imaginary) * far_field->spaces->function_count;
}

mw_status mw_far_field_add(mw_far_field *far_field, const mw_step *step, mw_error *error) {
    MW_TRY(mw_step_require_surface(step, far_field->surface, error));
    if (step->number != far_field->step_count + 1) {
        return MW_FAIL(error, MW_BAD_INPUT, "The far field needs step %zu next, and was given step %zu.",
                       far_field->step_count + 1, step->number);
    }
    if (far_field->step_count++ == 0) {
        far_field->spaces = mw_spaces_share(step->spaces);
    }
    const int count = step->spaces->function_count;
    const double *parts[PARTS] = {step->sources.solenoidal, step->sources.irrotational};
    const double size = mw_largest(count, parts[SOLENOIDAL], 1) + mw_largest(count, parts[IRROTATIONAL], 1);
    far_field->peak = fmax(far_field->peak, size);
    far_field->recent = fmax(0.8 * far_field->recent, size); /* bridges a zero crossing */
    if (size < 1e-100 * far_field->peak && step->incident == 0) {
        return MW_OK; /* adds nothing, and denormals are slow */
    }
    for (size_t frequency = 0; frequency < far_field->frequency_count; frequency++) {
        const double complex phase = cexp(-2 * MW_PI * I * far_field->frequencies[frequency] * step->time);
        far_field->incident[frequency] += phase * step->incident;
        for (int part = 0; part < PARTS; part++) {
            cblas_daxpy(count, creal(phase), parts[part], 1, transform_of(far_field, frequency, part, false), 1);
            cblas_daxpy(count, cimag(phase), parts[part], 1, transform_of(far_field, frequency, part, true), 1);
        }
    }
    return MW_OK;
}

void mw_far_field_check(const mw_far_field *far_field, const mw_progress *progress) {
    if (far_field->frequency_count > 0 && far_field->recent > 1e-3 * far_field->peak) {
        mw_warn(progress,
                "The RCS is unreliable: the current has not died down, and is still %s of its peak at step %zu. Give "
                "more --steps.",
                mw_format_quantity(far_field->recent / far_field->peak, "").text, far_field->step_count);
    }
}

/* ∫ j·axis exp(jk outward·x) for both axes. The loops sum to nothing against a constant, so they take exp - 1. */
static void radiate(const mw_far_field *far_field, size_t frequency, mw_vec3 wave_vector, const mw_vec3 axes[2],
                    double complex sums[2]) {
    const mw_spaces *spaces = far_field->spaces;
    const mw_rule *rule = &spaces->rules[MW_FAR];
    for (int index = 0; index < spaces->cell_count; index++) {
        const mw_cell *cell = &spaces->cells[index];
        double complex shapes[MW_RWG_SHAPES][2] = {{0}};
        for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
            const mw_vec3 point = mw_cell_point(cell, at->u, at->v);
            const double half = mw_dot(wave_vector, point) / 2;
            const double complex change = 2 * at->weight * sin(half) * (I * cos(half) - sin(half));
            for (int i = 0; i < 2 * MW_RWG_SHAPES; i++) {
                shapes[i / 2][i % 2] += change * mw_dot(mw_sub(point, cell->corner[i / 2]), axes[i % 2]) / 2;
            }
        }
        for (int shape = 0; shape < MW_RWG_SHAPES; shape++) {
            const mw_sparse *rwg = &spaces->rwg;
            double complex parts[PARTS] = {0};
            for (int entry = rwg->start[3 * index + shape]; entry < rwg->start[3 * index + shape + 1]; entry++) {
                for (int part = 0; part < PARTS; part++) {
                    parts[part] +=
                        rwg->value[entry] * (transform_of(far_field, frequency, part, false)[rwg->column[entry]] +
                                             I * transform_of(far_field, frequency, part, true)[rwg->column[entry]]);
                }
            }
            for (int axis = 0; axis < 2; axis++) {
                sums[axis] += (parts[SOLENOIDAL] + parts[IRROTATIONAL]) * shapes[shape][axis] +
                              parts[IRROTATIONAL] * mw_dot(mw_sub(cell->centroid, cell->corner[shape]), axes[axis]) / 2;
            }
        }
    }
}

mw_status mw_far_field_amplitude(const mw_far_field *far_field, size_t frequency, double theta, double phi,
                                 double amplitude[4], mw_error *error) {
    if (frequency >= far_field->frequency_count) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no frequency %zu.", frequency);
    }
    if (far_field->incident[frequency] == 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "There is no RCS, because the pulse did not reach the body during the march. Check --delay and "
                       "--steps.");
    }
    const double polar = theta * MW_PI / 180, azimuth = phi * MW_PI / 180;
    const mw_vec3 axes[2] = {{cos(polar) * cos(azimuth), cos(polar) * sin(azimuth), -sin(polar)},
                             {-sin(azimuth), cos(azimuth), 0}};
    const mw_vec3 outward = mw_cross(axes[0], axes[1]);
    const mw_surface *surface = far_field->surface;
    const double wave_number = 2 * MW_PI * far_field->frequencies[frequency] / MW_LIGHT_SPEED;
    double complex sums[2] = {0, 0};
    radiate(far_field, frequency, mw_scale(wave_number * surface->diameter, outward), axes, sums);
    const double complex to_origin =
        cexp(I * wave_number * mw_dot(mw_sub(outward, far_field->direction), surface->centre));
    for (int axis = 0; axis < 2; axis++) {
        const double complex value = -I * wave_number / (4 * MW_PI) * surface->diameter * surface->diameter *
                                     to_origin * (sums[axis] / far_field->incident[frequency]);
        amplitude[2 * axis] = creal(value);
        amplitude[2 * axis + 1] = cimag(value);
    }
    return MW_OK;
}

mw_status mw_far_field_rcs(const mw_far_field *far_field, size_t frequency, double theta, double phi, double *rcs,
                           mw_error *error) {
    double amplitude[4];
    MW_TRY(mw_far_field_amplitude(far_field, frequency, theta, phi, amplitude, error));
    *rcs = 4 * MW_PI * cblas_ddot(4, amplitude, 1, amplitude, 1);
    return MW_OK;
}
