#include "march/step.h"

#include <stdlib.h>
#include <string.h>

size_t mw_step_number(const mw_step *step) {
    return step->number;
}

double mw_step_time(const mw_step *step) {
    return step->time;
}

size_t mw_step_iterations(const mw_step *step) {
    return step->iterations;
}

mw_status mw_step_require_surface(const mw_step *step, const mw_surface *surface, mw_error *error) {
    if (step == NULL || step->spaces->surface != surface) {
        return MW_FAIL(error, MW_BAD_INPUT, "The step was not solved on %s.", surface->name);
    }
    return MW_OK;
}

size_t mw_step_bytes(const mw_surface *surface) {
    return sizeof(mw_step) + sizeof(double) * (2 * (size_t)mw_function_count(surface) + surface->triangle_count);
}

mw_status mw_step_copy(const mw_step *step, mw_step **copy, mw_error *error) {
    const size_t functions = step->spaces->function_count, cells = step->spaces->cell_count;
    mw_step *made = *copy = malloc(mw_step_bytes(step->spaces->surface));
    if (made == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    *made = *step;
    made->unknown = NULL;
    made->spaces = mw_spaces_share(step->spaces);
    double *values = (double *)(made + 1);
    made->sources.solenoidal = memcpy(values, step->sources.solenoidal, functions * sizeof *values);
    made->sources.irrotational = memcpy(values + functions, step->sources.irrotational, functions * sizeof *values);
    made->sources.charge = memcpy(values + 2 * functions, step->sources.charge, cells * sizeof *values);
    return MW_OK;
}

void mw_step_destroy(mw_step *step) {
    if (step != NULL) {
        mw_spaces_destroy(step->spaces);
        free(step);
    }
}
