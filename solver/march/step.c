#include "march/step.h"

#include <stdlib.h>
#include <string.h>

size_t mw_step_number(const mw_step *step) {
    return step != NULL ? step->number : 0;
}

double mw_step_time(const mw_step *step) {
    return step != NULL ? step->time : NAN;
}

size_t mw_step_iterations(const mw_step *step) {
    return step != NULL ? step->iterations : 0;
}

const double *mw_step_unknowns(const mw_step *step) {
    return step != NULL ? step->unknown : NULL;
}

mw_status mw_step_require_surface(const mw_step *step, const mw_surface *surface, mw_error *error) {
    if (step == NULL || step->spaces->surface != surface) {
        return MW_FAIL(error, MW_BAD_INPUT, "The step was not solved on %s.", surface->name);
    }
    return MW_OK;
}

mw_status mw_step_require(const mw_step *step, const mw_surface *surface, const mw_signature *pulse, size_t number,
                          mw_error *error) {
    MW_TRY(mw_step_require_surface(step, surface, error));
    if (step->march != 0 && !mw_signatures_match(pulse, &step->pulse)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "Step %zu is not of the march that this was made for: its source or its time step differs.",
                       step->number);
    }
    if (step->number != number) {
        return MW_FAIL(error, MW_BAD_INPUT, "This needs step %zu next, and was given step %zu.", number, step->number);
    }
    return MW_OK;
}

size_t mw_step_bytes(const mw_surface *surface) {
    return sizeof(mw_step) + sizeof(double) * (2 * (size_t)mw_function_count(surface) + surface->triangle_count);
}

unsigned long mw_next_march_number(void) {
    static atomic_ulong marches_begun;
    return ++marches_begun;
}

mw_step *mw_step_like(const mw_step *step) {
    const size_t functions = step->spaces->function_count;
    mw_step *made = malloc(mw_step_bytes(step->spaces->surface));
    if (made != NULL) {
        double *values = (double *)(made + 1);
        *made = *step;
        made->unknown = NULL;
        made->spaces = mw_spaces_share(step->spaces);
        made->densities = (mw_densities){values, values + functions, values + 2 * functions};
    }
    return made;
}

mw_status mw_step_copy(const mw_step *step, mw_step **copy, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, copy);
    MW_REQUIRE(error, step);
    if ((*copy = mw_step_like(step)) == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    const size_t bytes = step->spaces->function_count * sizeof(double);
    memcpy((*copy)->densities.solenoidal, step->densities.solenoidal, bytes);
    memcpy((*copy)->densities.irrotational, step->densities.irrotational, bytes);
    memcpy((*copy)->densities.charge, step->densities.charge, step->spaces->cell_count * sizeof(double));
    return MW_OK;
}

void mw_step_destroy(mw_step *step) {
    if (step != NULL) {
        mw_spaces_destroy(step->spaces);
        free(step);
    }
}
