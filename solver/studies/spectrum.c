#include "studies/spectrum.h"

#include <stdlib.h>
#include <string.h>

#include "algebra/arnoldi.h"
#include "base/constants.h"
#include "studies/eigenpairs.h"
#include "studies/footprints.h"

/* Sizes of the dense eigenproblem. LAPACK takes about 2 s for the first, minutes for the second, and has no cancel. */
static const double quick_dense_size = 1200, largest_dense_size = 6000;

/* The dense method steps each unit vector once. The iteration has no fixed length, so its time is a typical one. */
static mw_footprint eigenproblem_footprint(const mw_plan *plan, double size, bool dense, int wanted) {
    const double dense_seconds = 1.2e-9, orthogonal_seconds = 1e-9, products_per_vector = 2;
    const double room = dense ? size : mw_arnoldi_room(wanted), kept = dense ? size : wanted + 1;
    const double columns = dense ? 4 * size : room + 3 * kept, small = dense ? 0 : 3 * (room * room + kept * kept);
    const double step = mw_work_seconds(&plan->cost.step, 1), depth = size / mw_function_count(plan->surface);
    return (mw_footprint){
        "the eigenvectors", "fewer `eigenvalues`, a longer `dt` or a coarser mesh",
        .seconds = dense ? size * step + dense_seconds * pow(size, 3)
                         : products_per_vector * room * (depth * step + orthogonal_seconds * room * size),
        .memory = sizeof(double) * (columns * size + small + 2 * kept * size / depth)};
}

static mw_status choose_method(const mw_plan *plan, mw_eigenproblem *job, mw_forecast *forecast, mw_error *error) {
    mw_settings *settings = plan->settings;
    const char *method = mw_settings_text(settings, "eigensolver");
    job->depth = mw_state_depth(&plan->problem);
    job->wanted = (int)mw_settings_number(settings, "eigenvalues");
    const double size = (double)job->depth * mw_function_count(plan->surface);
    const bool too_many = job->wanted + 2 > size / 2;
    const bool dense =
        strcmp(method, "auto") == 0 ? size <= quick_dense_size || too_many : strcmp(method, "dense") == 0;
    if (dense && size > largest_dense_size) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "This march has %.0f eigenvalues (%d unknowns times %d lags), and the dense method takes up to "
                       "%.0f. Use `eigensolver=arnoldi` for the slowest few, a longer `dt` or a coarser mesh.",
                       size, mw_function_count(plan->surface), job->depth, largest_dense_size);
    }
    if (!dense && too_many) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "This march has only %.0f eigenvalues. Use `eigensolver=dense`, or fewer `eigenvalues`.", size);
    }
    if (size > 5e8) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "This march has %.0f eigenvalues, and the limit is 5e8. Use a longer `dt` or a coarser mesh.",
                       size);
    }
    *forecast = mw_forecast_of_march(plan);
    forecast->seconds = mw_work_seconds(&plan->cost.setup, 1) / plan->problem.threads;
    mw_forecast_add(forecast, eigenproblem_footprint(plan, size, dense, job->wanted));
    MW_TRY(mw_forecast_require_room(forecast, NULL, NULL, error));
    job->wanted = dense ? 0 : job->wanted;
    job->spectrum->full_count = (size_t)size;
    return mw_settings_set(settings, "eigensolver", dense ? "dense" : "arnoldi", error);
}

mw_status mw_forecast_of_spectrum(const mw_surface *surface, const mw_settings *settings, mw_forecast *forecast,
                                  double *count, mw_error *error) {
    MW_SCOPED(mw_plan) *plan = NULL;
    mw_eigenproblem job = {.spectrum = &(mw_spectrum){.count = 0}};
    MW_TRY(mw_plan_with_matrices(surface, settings, &plan, error));
    MW_TRY(choose_method(plan, &job, forecast, error));
    *count = job.wanted == 0 ? (double)job.spectrum->full_count : mw_function_count(surface) + job.wanted + 1;
    return MW_OK;
}

static mw_status find_eigenpairs(int threads, mw_eigenproblem *job, const mw_progress *progress, mw_error *error) {
    const mw_team_job find = job->wanted == 0 ? mw_find_all_eigenpairs : mw_find_slowest_eigenpairs;
    const mw_status status = mw_team_run(threads, progress, find, job, error);
    if (status == MW_NO_SOLUTION && job->wanted > 0 && error != NULL) {
        const mw_error cause = *error;
        return MW_FAIL(
            error, status,
            "%s Many modes probably decay equally slowly. Try other `eigenvalues`, or `eigensolver=dense` on "
            "a coarser mesh.",
            cause.message);
    }
    return status;
}

static int compare_pairs(const void *first, const void *second) {
    const double complex a = ((const mw_eigenpair *)first)->value, b = ((const mw_eigenpair *)second)->value;
    return cabs(a) != cabs(b) ? (cabs(a) < cabs(b)) - (cabs(a) > cabs(b))
                              : (cimag(a) < cimag(b)) - (cimag(a) > cimag(b));
}

static mw_status analyse(mw_spectrum *spectrum, int most_restarts, const mw_surface *surface,
                         const mw_settings *settings, const mw_progress *progress, mw_error *error) {
    MW_SCOPED(mw_plan) *plan = NULL;
    MW_SCOPED(mw_system) *system = NULL;
    mw_eigenproblem job = {.spectrum = spectrum, .most_restarts = most_restarts};
    MW_TRY(mw_plan_with_matrices(surface, settings, &plan, error));
    MW_TRY(choose_method(plan, &job, &(mw_forecast){0}, error));
    MW_TRY(mw_settings_copy(plan->settings, &spectrum->settings, error));
    MW_TRY(mw_system_create(plan, progress, &system, error));
    job.system = system;
    spectrum->spaces = mw_spaces_share(system->equations.spaces);
    spectrum->scheme = plan->problem.scheme;
    spectrum->dt = plan->problem.basis.dt;
    MW_TRY(find_eigenpairs(plan->problem.threads, &job, progress, error));
    qsort(spectrum->pairs, spectrum->count, sizeof *spectrum->pairs, compare_pairs);
    mw_write_verdict(spectrum);
    return MW_OK;
}

mw_status mw_spectrum_create_within(int most_restarts, const mw_surface *surface, const mw_settings *settings,
                                    const mw_progress *progress, mw_spectrum **spectrum, mw_error *error) {
    *spectrum = mw_arena_new_owner(sizeof **spectrum);
    MW_RETURN_FILLED(error, spectrum, mw_spectrum_destroy,
                     analyse(*spectrum, most_restarts, surface, settings, progress, error));
}

mw_status mw_spectrum_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                             mw_spectrum **spectrum, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, spectrum);
    MW_REQUIRE(error, surface);
    return mw_spectrum_create_within(MW_MOST_RESTARTS, surface, settings, progress, spectrum, error);
}

void mw_spectrum_destroy(mw_spectrum *spectrum) {
    if (spectrum != NULL) {
        mw_settings_destroy(spectrum->settings);
        mw_spaces_destroy(spectrum->spaces);
        mw_arena_free(&spectrum->arena);
    }
}

const mw_settings *mw_spectrum_settings(const mw_spectrum *spectrum) {
    return spectrum != NULL ? spectrum->settings : NULL;
}

size_t mw_spectrum_count(const mw_spectrum *spectrum) {
    return spectrum != NULL ? spectrum->count : 0;
}

size_t mw_spectrum_full_count(const mw_spectrum *spectrum) {
    return spectrum != NULL ? spectrum->full_count : 0;
}

double mw_spectrum_value(const mw_spectrum *spectrum, size_t index, mw_eigenvalue_part part) {
    if (index >= mw_spectrum_count(spectrum)) {
        return NAN;
    }
    const double complex value = spectrum->pairs[index].value;
    const double seconds = mw_settings_number(spectrum->settings, "dt");
    const double parts[] = {creal(value), cimag(value), cabs(value), carg(value) / (2 * MW_PI * seconds),
                            0 - log(fmax(cabs(value), 1e-300)) / seconds};
    return (size_t)part < sizeof parts / sizeof *parts ? parts[part] : NAN;
}

bool mw_spectrum_is_dc(const mw_spectrum *spectrum, size_t index) {
    return index < mw_spectrum_count(spectrum) && cabs(spectrum->pairs[index].value - 1) < 1e-7;
}

size_t mw_spectrum_verdict_count(const mw_spectrum *spectrum) {
    return spectrum != NULL ? spectrum->verdict.count : 0;
}

const char *mw_spectrum_verdict(const mw_spectrum *spectrum, size_t index) {
    return spectrum != NULL ? mw_sentence_at(&spectrum->verdict, index) : NULL;
}
