/* The slowest eigenpairs of the march, by the Arnoldi iteration on many steps at once. */
#include <cblas.h>
#include <lapacke.h>
#include <string.h>

#include "algebra/arnoldi.h"
#include "studies/eigenpairs.h"

/* The march with a subspace of dc modes deflated, whose hundreds of equal eigenvalues would hide all others. */
typedef struct deflated_march {
    mw_undriven march;
    const mw_spaces *spaces;
    mw_dc_subspace dc_subspace;
    int step_count;
    double *mean, *work;
} deflated_march;

static void deflate(const deflated_march *job, double *state) {
    const int count = job->spaces->function_count, depth = job->march.depth;
    memset(job->mean, 0, count * sizeof(double));
    for (size_t age = 0; age < (size_t)depth; age++) {
        cblas_daxpy(count, 1.0 / depth, state + age * count, 1, job->mean, 1);
    }
    mw_project_onto(job->spaces, job->dc_subspace, job->mean, job->work);
    for (size_t age = 0; age < (size_t)depth; age++) {
        cblas_daxpy(count, -1, job->mean, 1, state + age * count, 1);
    }
}

static void advance_deflated(void *context, mw_team *team, double *state) {
    deflated_march *job = context;
    mw_undriven_advance(&job->march, team, job->step_count, state);
    deflate(job, state);
}

/* Whether a subspace consists of dc modes. If a step leaves a random vector in it unchanged, it leaves them all. */
static bool is_constant(deflated_march *job, mw_team *team, mw_dc_subspace dc_subspace, double *state) {
    const int count = job->spaces->function_count;
    int seed[4] = {3, 1, 4, 1};
    LAPACKE_dlarnv(2, seed, count, job->mean);
    mw_project_onto(job->spaces, dc_subspace, job->mean, job->work);
    for (size_t age = 0; age < (size_t)job->march.depth; age++) {
        cblas_dcopy(count, job->mean, 1, state + age * count, 1);
    }
    mw_undriven_advance(&job->march, team, 1, state);
    cblas_daxpy(count, -1, job->mean, 1, state, 1);
    /* Loose, because the classical EFIE loses digits at long time steps. A decaying mode changes by about dt. */
    const double tolerance = 1e-3 * fmin(job->march.problem.basis.dt, 1);
    return cblas_dnrm2(count, state, 1) < tolerance * cblas_dnrm2(count, job->mean, 1);
}

static size_t dimension_of(const mw_spaces *spaces, mw_dc_subspace dc_subspace) {
    const int stars = mw_projector_rank(&spaces->stars);
    return dc_subspace == MW_NO_SUBSPACE ? 0 : dc_subspace == MW_ALL_STARS ? stars : spaces->function_count - stars;
}

/* The iteration found an invariant subspace of a power of the step. Rayleigh-Ritz on one step gives the eigenvalues. */
static mw_status resolve_subspace(mw_arena *scratch, mw_team *team, deflated_march *job, const mw_arnoldi *subspace,
                                  mw_spectrum *spectrum, mw_error *error) {
    const int size = subspace->size, count = subspace->found, functions = job->spaces->function_count;
    double *images = MW_NEW(scratch, double, (size_t)size *count), *small = MW_NEW(scratch, double, count *count);
    double *vectors = MW_NEW(scratch, double, (size_t)size *count),
           *stepped = MW_NEW(scratch, double, (size_t)size *count);
    MW_TRY(MW_ARENA_STATUS(error, scratch));
    job->step_count = 1;
    for (size_t i = 0; i < (size_t)count && mw_team_advance(team, 0, 1); i++) {
        advance_deflated(job, team, memcpy(images + i * size, subspace->basis + i * size, size * sizeof(double)));
    }
    MW_TRY(mw_team_status(team, error));
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, count, count, size, 1, subspace->basis, size, images, size, 0,
                small, count);
    mw_decomposition found;
    MW_TRY(mw_decompose(scratch, count, small, &found, error));
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, size, count, count, 1, subspace->basis, size, found.vectors,
                count, 0, vectors, size);
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, size, count, count, 1, images, size, found.vectors, count, 0,
                stepped, size);

    /* Fast modes vanish in rounding when raised to a power, so the list ends before the first with a large residual. */
    double largest_spurious = 0;
    for (int i = 0; i < count; i++) {
        const double complex value = found.real[i] + I * found.imaginary[i];
        double residual = 0;
        for (int row = 0; row < size; row++) {
            const double complex left = mw_eigenvector_entry(&found, stepped, size, i, row) -
                                        value * mw_eigenvector_entry(&found, vectors, size, i, row);
            residual += creal(left * conj(left));
        }
        largest_spurious = sqrt(residual) < 1e-4 * cabs(value) ? largest_spurious : fmax(largest_spurious, cabs(value));
    }
    for (int i = 0; i < count; i++) {
        if (hypot(found.real[i], found.imaginary[i]) > largest_spurious * (1 + 1e-12)) {
            const mw_eigenpair *pair = mw_add_eigenpair(spectrum, &found, i, vectors, size);
            /* Deflation shifts every step of the state by one constant vector, which the difference of two cancels. */
            for (int row = 0; row < functions && job->dc_subspace != MW_NO_SUBSPACE && pair->vector != NULL; row++) {
                pair->vector[row] -= mw_eigenvector_entry(&found, vectors, size, i, functions + row);
            }
        }
    }
    if (spectrum->count == 0) {
        return MW_FAIL(error, MW_NO_SOLUTION, "The Arnoldi iteration did not converge to an eigenvalue.");
    }
    return MW_ARENA_STATUS(error, &spectrum->arena);
}

mw_status mw_find_slowest_eigenpairs(mw_team *team, void *context, mw_error *error) {
    const mw_eigenproblem *problem = context;
    mw_spectrum *spectrum = problem->spectrum;
    MW_SCOPED(mw_arena) scratch = {0};
    const mw_spaces *spaces = spectrum->spaces;
    const int depth = problem->depth, wanted = problem->wanted;
    /* A power of the step separates the moduli, and costs little more than one step. An odd one tells λ from -λ. */
    deflated_march job = {.spaces = spaces,
                          .step_count = depth < MW_LONGEST_BLOCK / 2 ? 2 * depth - 1 : MW_LONGEST_BLOCK - 1,
                          .mean = MW_NEW(&scratch, double, spaces->function_count),
                          .work = MW_NEW(&scratch, double, 3 * spaces->function_count)};
    mw_undriven_start(&scratch, problem->system, depth, 1, &job.march);
    double *state = MW_NEW(&scratch, double, spectrum->full_count);
    spectrum->pairs = MW_NEW(&spectrum->arena, mw_eigenpair, spaces->function_count + wanted + 1);
    MW_TRY(MW_ARENA_STATUS(error, &scratch));
    MW_TRY(MW_ARENA_STATUS(error, &spectrum->arena));
    for (mw_dc_subspace dc_subspace = MW_ALL_LOOPS; dc_subspace <= MW_ALL_STARS && job.march.holds_rescaled;
         dc_subspace++) {
        if (dimension_of(spaces, dc_subspace) > 0 && is_constant(&job, team, dc_subspace, state)) {
            job.dc_subspace = spectrum->dc_subspace = dc_subspace;
        }
    }
    mw_arnoldi subspace = {.size = (int)spectrum->full_count,
                           .wanted = wanted,
                           .most_restarts = problem->most_restarts,
                           .tolerance = 1e-7,
                           .apply = advance_deflated,
                           .context = &job};
    mw_team_begin(team, "finding the eigenvalues", 6.0 * mw_arnoldi_room(wanted));
    MW_TRY(mw_arnoldi_run(&scratch, team, &subspace, error));
    MW_TRY(resolve_subspace(&scratch, team, &job, &subspace, spectrum, error));
    for (size_t i = 0; i < dimension_of(spaces, job.dc_subspace); i++) {
        spectrum->pairs[spectrum->count++] = (mw_eigenpair){1, NULL};
    }
    return MW_OK;
}
