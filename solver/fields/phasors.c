#include "motwave/phasors.h"

#include <stdlib.h>

#include "base/constants.h"
#include "fields/radiation.h"
#include "fields/transform.h"

struct mw_phasors {
    mw_transform transform;
};

mw_status mw_phasors_create(const mw_surface *surface, const mw_settings *settings, mw_phasors **phasors,
                            mw_error *error) {
    MW_REQUIRE_OUTPUT(error, phasors);
    MW_REQUIRE(error, surface, settings);
    *phasors = malloc(sizeof **phasors);
    MW_RETURN_FILLED(error, phasors, mw_phasors_destroy,
                     mw_transform_start(surface, settings, "phasor", 1, true, &(*phasors)->transform, error));
}

void mw_phasors_destroy(mw_phasors *phasors) {
    if (phasors != NULL) {
        mw_transform_free(&phasors->transform);
        free(phasors);
    }
}

mw_status mw_phasors_add(mw_phasors *phasors, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, phasors, step);
    return mw_transform_add(&phasors->transform, step, error);
}

void mw_phasors_check(const mw_phasors *phasors, const mw_progress *progress) {
    if (phasors != NULL) {
        mw_transform_check(&phasors->transform, "The phasor", progress);
    }
}

mw_status mw_phasors_step(const mw_phasors *phasors, size_t frequency, double phase, mw_step **step, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, step);
    MW_REQUIRE(error, phasors);
    const mw_transform *transform = &phasors->transform;
    if (!isfinite(phase)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The phase must be a finite number of degrees.");
    }
    double complex *response = NULL;
    MW_TRY(mw_transform_response(transform, frequency, &response, error));
    const double complex factor =
        cexp(I * phase * MW_PI / 180) *
        mw_phase_at_centre(transform->surface, transform->direction, transform->frequencies[frequency]);
    /* A step's charge is the running sum of the currents up to and including its own, so it leads by half a step. */
    const double half_step = MW_PI * transform->frequencies[frequency] * transform->seconds_per_step;
    const double complex charge_factor = factor * cexp(-I * half_step) * sin(half_step) / half_step;
    double *real = (double *)response; /* packed in place */
    for (size_t i = 0; i < transform->row_size; i++) {
        real[i] = creal((i < 2 * transform->current_size ? factor : charge_factor) * response[i]);
    }
    const mw_step borrowed = {.spaces = transform->spaces,
                              .densities = {real, real + transform->current_size, real + 2 * transform->current_size}};
    const mw_status status = mw_step_copy(&borrowed, step, error);
    free(response);
    return status;
}
