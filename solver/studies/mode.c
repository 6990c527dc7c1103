/* An eigenvector as a current and a charge. */
#include <cblas.h>
#include <lapacke.h>

#include "base/constants.h"
#include "march/step.h"
#include "studies/spectrum.h"

/* The complex arrays also serve as panels with two columns, the real and the imaginary part. */
typedef struct phasors {
    double complex *solenoidal, *irrotational, *charge, *current;
    mw_scratch scratch;
} phasors;

/* A mode in a dc subspace has no stored vector, so it gets a random one that is seeded by its index. */
static void take_vector(const mw_spectrum *spectrum, size_t index, const phasors *mode) {
    const int count = spectrum->spaces->function_count;
    const double complex *vector = spectrum->pairs[index].vector;
    mw_scratch scratch = mode->scratch;
    double *random_vector = mw_take_zeros(&scratch, count);
    if (vector == NULL) {
        int seed[4] = {0, (int)(index / 4096), (int)(index % 4096), 1};
        LAPACKE_dlarnv(2, seed, count, random_vector);
        mw_project_onto(spectrum->spaces, spectrum->dc_subspace, random_vector, mw_take(&scratch, 3 * (size_t)count));
    }
    for (int i = 0; i < count; i++) {
        mode->current[i] = vector != NULL ? vector[i] : random_vector[i];
    }
}

static void find_sources(const mw_spectrum *spectrum, size_t index, const phasors *mode) {
    const bool holds_rescaled = mw_carries_charge(&spectrum->scheme);
    take_vector(spectrum, index, mode);
    mw_densities_of(holds_rescaled ? MW_RESCALED_CURRENT : MW_CURRENT, spectrum->spaces, spectrum->dt, 2,
                    (const double *)mode->current,
                    &(mw_densities){(double *)mode->solenoidal, (double *)mode->irrotational, (double *)mode->charge},
                    mode->scratch);
    /* A step back in time is a division by λ. */
    const double complex value = spectrum->pairs[index].value, change = value == 0 ? 1 : 1 - 1 / value;
    for (int i = 0; i < spectrum->spaces->function_count; i++) {
        mode->irrotational[i] *= holds_rescaled ? change : 1;
        mode->current[i] = mode->solenoidal[i] + mode->irrotational[i];
    }
    for (int cell = 0; cell < spectrum->spaces->cell_count && !holds_rescaled && change != 0; cell++) {
        mode->charge[cell] /= change;
    }
}

/* The factor that makes the real part of the current as large as it gets, and 1 A in norm. */
static double complex unit_factor(const mw_spaces *spaces, const phasors *mode) {
    mw_scratch scratch = mode->scratch;
    double complex *weighted = (double complex *)mw_take(&scratch, 2 * (size_t)spaces->function_count);
    mw_sparse_multiply(&spaces->gram, 2, (const double *)mode->current, (double *)weighted);
    double complex square = 0;
    double energy = 0;
    for (int i = 0; i < spaces->function_count; i++) {
        square += mode->current[i] * weighted[i];
        energy += creal(conj(mode->current[i]) * weighted[i]);
    }
    const double norm = sqrt((energy + cabs(square)) / 2), charge = cblas_dznrm2(spaces->cell_count, mode->charge, 1);
    const double size = norm > 1e-13 * charge ? norm : charge;
    return size > 0 ? cexp(-I * carg(square) / 2) * MW_IMPEDANCE / (spaces->surface->diameter * size) : 1;
}

static double *real_part(int count, double complex factor, const double complex *values, mw_scratch *scratch) {
    double *real = mw_take(scratch, count);
    for (int i = 0; i < count; i++) {
        real[i] = creal(factor * values[i]);
    }
    return real;
}

mw_status mw_spectrum_mode(const mw_spectrum *spectrum, size_t index, double phase, mw_step **step, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, step);
    MW_REQUIRE(error, spectrum);
    if (index >= spectrum->count || !isfinite(phase)) {
        return MW_FAIL(error, MW_BAD_INPUT, "Choose a finite phase, and a mode from 0 to %zu.", spectrum->count - 1);
    }
    const int functions = spectrum->spaces->function_count, cells = spectrum->spaces->cell_count;
    MW_SCOPED(mw_arena) arena = {0};
    phasors mode = {MW_NEW(&arena, double complex, functions), MW_NEW(&arena, double complex, functions),
                    MW_NEW(&arena, double complex, cells), MW_NEW(&arena, double complex, functions),
                    mw_scratch_create(&arena, 6 * (size_t)functions)};
    MW_TRY(MW_ARENA_STATUS(error, &arena));
    find_sources(spectrum, index, &mode);
    const double complex factor = unit_factor(spectrum->spaces, &mode) * cexp(I * phase * MW_PI / 180);
    const mw_step borrowed = {.spaces = spectrum->spaces,
                              .densities = {real_part(functions, factor, mode.solenoidal, &mode.scratch),
                                            real_part(functions, factor, mode.irrotational, &mode.scratch),
                                            real_part(cells, factor, mode.charge, &mode.scratch)}};
    return mw_step_copy(&borrowed, step, error);
}
