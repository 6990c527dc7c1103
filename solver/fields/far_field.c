#include "motwave/far_field.h"

#include <stdlib.h>

#include "fields/power_balance.h"
#include "fields/transform.h"

struct mw_far_field {
    mw_transform transform;
    mw_settings *settings;
    mw_pulse pulse;
};

static mw_status fill(mw_far_field *far_field, const mw_surface *surface, const mw_settings *settings,
                      mw_error *error) {
    MW_TRY(mw_settings_copy(settings, &far_field->settings, error));
    far_field->pulse = mw_pulse_of(surface, far_field->settings);
    return mw_transform_start(surface, settings, "rcs", 1, false, &far_field->transform, error);
}

mw_status mw_far_field_create(const mw_surface *surface, const mw_settings *settings, mw_far_field **far_field,
                              mw_error *error) {
    MW_REQUIRE_OUTPUT(error, far_field);
    MW_REQUIRE(error, surface, settings);
    *far_field = calloc(1, sizeof **far_field);
    MW_RETURN_FILLED(error, far_field, mw_far_field_destroy, fill(*far_field, surface, settings, error));
}

void mw_far_field_destroy(mw_far_field *far_field) {
    if (far_field != NULL) {
        mw_transform_free(&far_field->transform);
        mw_settings_destroy(far_field->settings);
        free(far_field);
    }
}

mw_status mw_far_field_add(mw_far_field *far_field, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, far_field, step);
    return mw_transform_add(&far_field->transform, step, error);
}

void mw_far_field_check(const mw_far_field *far_field, const mw_progress *progress) {
    if (far_field != NULL) {
        mw_transform_check(&far_field->transform, "The RCS", progress);
    }
}

mw_status mw_far_field_amplitude(const mw_far_field *far_field, size_t frequency, double theta, double phi,
                                 double amplitude[4], mw_error *error) {
    MW_REQUIRE(error, far_field, amplitude);
    MW_TRY(mw_require_angles(theta, phi, error));
    const mw_transform *transform = &far_field->transform;
    double complex *response = NULL;
    MW_TRY(mw_transform_response(transform, frequency, &response, error));
    const mw_spherical_basis basis = mw_spherical_basis_at(theta, phi);
    mw_radiate(&(mw_radiator){transform->spaces, transform->frequencies[frequency], transform->direction, response}, 1,
               &basis, amplitude);
    free(response);
    return MW_OK;
}

mw_status mw_far_field_require_rcs(const mw_far_field *far_field, mw_error *error) {
    MW_REQUIRE(error, far_field);
    if (!mw_pulse_is_plane_wave(&far_field->pulse)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "A radar cross section needs a plane wave, and the source is a dipole. Leave out `rcs`, and use "
                       "`far-field-time` or `phasor`.");
    }
    return MW_OK;
}

mw_status mw_far_field_power_balance(const mw_far_field *far_field, size_t frequency, const mw_progress *progress,
                                     double balance[3], mw_error *error) {
    MW_REQUIRE(error, far_field, balance);
    const mw_transform *transform = &far_field->transform;
    double complex *response = NULL;
    MW_TRY(mw_far_field_require_rcs(far_field, error));
    MW_TRY(mw_transform_response(transform, frequency, &response, error));
    const mw_radiator radiator = {transform->spaces, transform->frequencies[frequency], transform->direction, response};
    mw_balance sums = {0};
    const mw_status status = mw_add_balance(&radiator, far_field->pulse.polarization, &sums, error);
    free(response);
    mw_store_balance(&sums, balance);
    MW_TRY(status);
    return mw_judge_balance(transform, far_field->settings, frequency, balance, progress, error);
}

mw_status mw_far_field_rcs_parts(const mw_far_field *far_field, size_t frequency, double theta, double phi,
                                 double rcs[2], mw_error *error) {
    MW_REQUIRE(error, far_field, rcs);
    double amplitude[4];
    MW_TRY(mw_far_field_require_rcs(far_field, error));
    MW_TRY(mw_far_field_amplitude(far_field, frequency, theta, phi, amplitude, error));
    rcs[0] = mw_cross_section(amplitude);
    rcs[1] = mw_cross_section(amplitude + 2);
    return MW_OK;
}

mw_status mw_far_field_rcs(const mw_far_field *far_field, size_t frequency, double theta, double phi, double *rcs,
                           mw_error *error) {
    MW_REQUIRE(error, far_field, rcs);
    double parts[2];
    MW_TRY(mw_far_field_rcs_parts(far_field, frequency, theta, phi, parts, error));
    *rcs = parts[0] + parts[1];
    return MW_OK;
}
