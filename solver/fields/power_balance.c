#include "fields/power_balance.h"

#include <lapacke.h>
#include <string.h>

#include "base/constants.h"
#include "motwave/quantity.h"
#include "motwave/settings.h"
#include "plan/survey.h"

enum { MOST_FREQUENCIES = 16, MOST_RINGS = 400 };

static const double poor_balance = 0.05, gross_balance = 0.25;

/* Gauss-Legendre in cos θ, by the Golub-Welsch algorithm, and the trapezoid rule in φ. */
static mw_status integrate_power(const mw_radiator *radiator, int rings, double *power, mw_error *error) {
    MW_SCOPED(mw_arena) scratch = {0};
    double *cosines = MW_NEW(&scratch, double, rings), *couplings = MW_NEW(&scratch, double, rings);
    double *vectors = MW_NEW(&scratch, double, (rings * rings));
    for (int n = 1; n < rings && !scratch.failed; n++) {
        couplings[n - 1] = n / sqrt(4.0 * n * n - 1);
    }
    if (scratch.failed || LAPACKE_dstev(LAPACK_COL_MAJOR, 'V', rings, cosines, couplings, vectors, rings) != 0) {
        return MW_OUT_OF_MEMORY(error);
    }
    *power = 0;
    for (int first = 0, total = 2 * rings * rings; first < total; first += MW_DIRECTIONS_AT_ONCE) {
        const int count = total - first < MW_DIRECTIONS_AT_ONCE ? total - first : MW_DIRECTIONS_AT_ONCE;
        mw_spherical_basis bases[MW_DIRECTIONS_AT_ONCE];
        double amplitudes[4 * MW_DIRECTIONS_AT_ONCE];
        for (int i = first; i < first + count; i++) {
            bases[i - first] =
                mw_spherical_basis_at(acos(cosines[i / (2 * rings)]) * 180 / MW_PI, 180.0 * (i % (2 * rings)) / rings);
        }
        mw_radiate(radiator, count, bases, amplitudes);
        for (int i = 0; i < 2 * count; i++) {
            const int ring = (first + i / 2) / (2 * rings);
            *power += pow(vectors[ring * rings], 2) * mw_cross_section(amplitudes + 2 * i) / (2 * rings);
        }
    }
    return MW_OK;
}

mw_status mw_add_balance(const mw_radiator *radiator, mw_vec3 polarization, mw_balance *balance, mw_error *error) {
    const double wave_number = 2 * MW_PI * radiator->frequency / MW_LIGHT_SPEED;
    const double size = wave_number * mw_length(mw_longest_arm(radiator->spaces->surface));
    double scattering = 0;
    MW_TRY(integrate_power(radiator, (int)fmin(size + cbrt(size) + 4, MOST_RINGS), &scattering, error));
    const mw_spherical_basis forward = {radiator->direction,
                                        {polarization, mw_cross(radiator->direction, polarization)}};
    double amplitude[4];
    mw_radiate(radiator, 1, &forward, amplitude);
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

static mw_status refuse_if_formulation_fails(const mw_surface *surface, const mw_settings *settings, double frequency,
                                             const double values[3], mw_error *error) {
    if (!(values[2] > gross_balance) || frequency > mw_surface_highest_frequency(surface)) {
        return MW_OK;
    }
    MW_SCOPED(mw_arena) scratch = {0};
    mw_body body;
    const char *formulation = mw_settings_text(settings, "formulation");
    MW_TRY(mw_survey_body(surface, settings, &scratch, &body, error));
    const bool needs_thick = formulation != NULL && mw_scheme_of(formulation, &body).traits.needs_thick_body;
    const char *doubt = needs_thick ? mw_why_not_thick(&body) : NULL;
    if (doubt != NULL) {
        return MW_FAIL(error, MW_INACCURATE,
                       "The RCS at %s is withheld: its power balance is off by %.0f%%. %s fails on %s, since %s. "
                       "Use `formulation=qhp-hybrid`.",
                       mw_format_quantity(frequency, "Hz").text, 100 * values[2], formulation, surface->name, doubt);
    }
    return MW_OK;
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
        MW_TRY(refuse_if_formulation_fails(transform->surface, settings, transform->frequencies[frequency], values,
                                           error));
        warn_of_balance(settings, transform->frequencies[frequency], values, progress);
    }
    return MW_OK;
}
