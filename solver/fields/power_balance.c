#include "fields/power_balance.h"

#include <lapacke.h>
#include <string.h>

#include "base/constants.h"
#include "motwave/quantity.h"
#include "motwave/settings.h"
#include "plan/survey.h"

enum { MOST_FREQUENCIES = 16, MOST_RINGS = 400 };

static const double poor_balance = 0.05, gross_balance = 0.25;

/* Gauss-Legendre in cos θ, by the eigenvectors of Jacobi's matrix, and the trapezoid rule in φ. */
static mw_status integrate_power(mw_arena *scratch, const mw_radiator *radiator, int rings, double *power,
                                 mw_error *error) {
    double *cosines = MW_NEW(scratch, double, rings), *couplings = MW_NEW(scratch, double, rings);
    double *vectors = MW_NEW(scratch, double, (rings * rings));
    for (int n = 1; n < rings && !scratch->failed; n++) {
        couplings[n - 1] = n / sqrt(4.0 * n * n - 1);
    }
    if (scratch->failed || LAPACKE_dstev(LAPACK_COL_MAJOR, 'V', rings, cosines, couplings, vectors, rings) != 0) {
        return MW_OUT_OF_MEMORY(error);
    }
    *power = 0;
    for (int i = 0; i < 2 * rings * rings; i++) {
        const int ring = i / (2 * rings);
        const mw_view view = mw_view_at(acos(cosines[ring]) * 180 / MW_PI, 180.0 * (i % (2 * rings)) / rings);
        double amplitude[4];
        mw_radiate(radiator, &view, amplitude);
        *power += pow(vectors[ring * rings], 2) * (mw_cross_section(amplitude) + mw_cross_section(amplitude + 2)) /
                  (2 * rings);
    }
    return MW_OK;
}

mw_status mw_add_balance(const mw_radiator *radiator, mw_vec3 polarization, mw_balance *balance, mw_error *error) {
    const double wave_number = 2 * MW_PI * radiator->frequency / MW_LIGHT_SPEED;
    const double size = wave_number * mw_length(mw_longest_arm(radiator->spaces->surface));
    double scattering = 0;
    mw_arena scratch = {0};
    const mw_status status =
        integrate_power(&scratch, radiator, (int)fmin(size + cbrt(size) + 4, MOST_RINGS), &scattering, error);
    mw_arena_free(&scratch);
    MW_TRY(status);
    const mw_view ahead = {radiator->direction, {polarization, mw_cross(radiator->direction, polarization)}};
    double amplitude[4];
    mw_radiate(radiator, &ahead, amplitude);
    balance->extinction -= 4 * MW_PI / wave_number * amplitude[1];
    balance->scattering += scattering;
    balance->scale += 4 * MW_PI / wave_number * fmax(hypot(amplitude[0], amplitude[1]), sqrt(scattering / (4 * MW_PI)));
    return MW_OK;
}

void mw_store_balance(const mw_balance *balance, double values[3]) {
    values[0] = balance->extinction;
    values[1] = balance->scattering;
    values[2] = balance->scale > 0 ? fabs(balance->extinction - balance->scattering) / balance->scale : 0;
}

bool mw_is_balanced_at(size_t frequency, size_t count) {
    return frequency < count && (count - 1 - frequency) % ((count - 1) / MOST_FREQUENCIES + 1) == 0;
}

static mw_status refuse_unsound(const mw_surface *surface, const mw_settings *settings, double frequency,
                                const double values[3], mw_error *error) {
    if (!(values[2] > gross_balance) || frequency > mw_surface_highest_frequency(surface)) {
        return MW_OK;
    }
    mw_arena scratch = {0};
    mw_body body;
    const char *formulation = mw_settings_text(settings, "formulation");
    mw_status status = mw_survey_body(surface, settings, &scratch, &body, error);
    if (status == MW_OK && formulation != NULL) {
        const char *doubt = mw_scheme_of(formulation, &body).traits.needs_thick_body ? mw_why_not_thick(&body) : NULL;
        if (doubt != NULL) {
            status =
                MW_FAIL(error, MW_INACCURATE,
                        "The RCS at %s is withheld: its power balance is off by %.0f%%. %s fails on %s, since %s. "
                        "Use `formulation=qhp-hybrid`.",
                        mw_format_quantity(frequency, "Hz").text, 100 * values[2], formulation, surface->name, doubt);
        }
    }
    mw_arena_free(&scratch);
    return status;
}

static void warn_of_balance(const mw_settings *settings, double frequency, const double values[3],
                            const mw_progress *progress) {
    const char *formulation = mw_settings_text(settings, "formulation");
    const bool hybrid = formulation == NULL || strcmp(formulation, "qhp-hybrid") == 0;
    mw_warn(progress,
            "The power balance at %s is off by %.0f%%, and the RCS by about as much or more: the body takes %s out of "
            "the wave, and scatters %s. Use %s.",
            mw_format_quantity(frequency, "Hz").text, 100 * values[2], mw_format_quantity(values[0], "m^2").text,
            mw_format_quantity(values[1], "m^2").text,
            !hybrid ? "`formulation=qhp-hybrid`"
            : mw_settings_number(settings, "time-order") == 1
                ? "`time-order=2`"
                : "a shorter `dt` or a finer mesh, and unite parts that overlap");
}

mw_status mw_judge_balance(const mw_transform *transform, const mw_settings *settings, size_t frequency,
                           const double values[3], const mw_progress *progress, mw_error *error) {
    if (values[2] > poor_balance && mw_transform_error(transform, frequency) < poor_balance) {
        MW_TRY(refuse_unsound(transform->surface, settings, transform->frequencies[frequency], values, error));
        warn_of_balance(settings, transform->frequencies[frequency], values, progress);
    }
    return MW_OK;
}
