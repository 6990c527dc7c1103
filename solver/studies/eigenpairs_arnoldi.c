/* The slowest eigenpairs of the march, by the Arnoldi iteration on many steps at once. */
#include <cblas.h>
#include <lapacke.h>
#include <string.h>

#include "algebra/arnoldi.h"
#include "studies/eigenpairs.h"

/* The march, less a family of dc modes, whose hundreds of equal eigenvalues would hide all others. */
typedef struct deflated_march {
    mw_undriven march;
    const mw_spaces *spaces;
    mw_family family;
    int step_count;
    double *mean, *work;
} deflated_march;

static void deflate(const deflated_march *job, double *state) {
    const int count = job->spaces->function_count, depth = job->march.depth;
    memset(job->mean, 0, count * sizeof(double));
    for (size_t age = 0; age < (size_t)depth; age++) {
        cblas_daxpy(count, 1.0 / depth, state + age * count, 1, job->mean, 1);
    }
    mw_keep_family(job->spaces, job->family, job->mean, job->work);
    for (size_t age = 0; age < (size_t)depth; age++) {
        cblas_daxpy(count, -1, job->mean, 1, state + age * count, 1);
    }
}

static void advance_deflated(void *context, mw_team *team, double *state) {
    deflated_march *job = context;
    mw_undriven_advance(&job->march, team, job->step_count, state);
    deflate(job, state);
}

/* If a step leaves a random member of the family as it is, it leaves them all. */
static bool is_constant(deflated_march *job, mw_team *team, mw_family family, double *state) {
    const int count = job->spaces->function_count;
    int seed[4] = {3, 1, 4, 1};
    LAPACKE_dlarnv(2, seed, count, job->mean);
    mw_keep_family(job->spaces, family, job->mean, job->work);
    for (size_t age = 0; age < (size_t)job->march.depth; age++) {
        cblas_dcopy(count, job->mean, 1, state + age * count, 1);
    }
    mw_undriven_advance(&job->march, team, 1, state);
    cblas_daxpy(count, -1, job->mean, 1, state, 1);
    /* Loose, because the classical EFIE loses digits at long time steps. A decaying mode changes by about r. */
    const double tolerance = 1e-3 * fmin(job->march.problem.basis.dt, 1);
    return cblas_dnrm2(count, state, 1) < tolerance * cblas_dnrm2(count, job->mean, 1);
}

static size_t size_of_family(const mw_spaces *spaces, mw_family family) {
    const int stars = mw_projector_rank(&spaces->stars);
    return family == MW_NO_FAMILY ? 0 : family == MW_ALL_STARS ? stars : spaces->function_count - stars;
}

/* One step within the subspace tells apart the eigenvalues whose powers the iteration found. */
static mw_status resolve_subspace(mw_arena *scratch, mw_team *team, deflated_march *job, const mw_arnoldi *subspace,
                                  mw_spectrum *spectrum, mw_error *error) {
    const int size = subspace->size, count = subspace->found, functions = job->spaces->function_count;
    double *images = MW_NEW(scratch, double, (size_t)size *count), *small = MW_NEW(scratch, double, count *count);
    double *vectors = MW_NEW(scratch, double, (size_t)size *count),
           *stepped = MW_NEW(scratch, double, (size_t)size *count);
    if (scratch->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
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

    /* The powers of the fastest modes drown in rounding. The list ends before the first that is not an eigenpair. */
    double doubtful = 0;
    for (int i = 0; i < count; i++) {
        const double complex value = found.real[i] + I * found.imaginary[i];
        double residual = 0;
        for (int row = 0; row < size; row++) {
            const double complex left = mw_eigenvector_entry(&found, stepped, size, i, row) -
                                        value * mw_eigenvector_entry(&found, vectors, size, i, row);
            residual += creal(left * conj(left));
        }
        doubtful = sqrt(residual) < 1e-4 * cabs(value) ? doubtful : fmax(doubtful, cabs(value));
    }
    for (int i = 0; i < count; i++) {
        if (hypot(found.real[i], found.imaginary[i]) > doubtful * (1 + 1e-12)) {
            const mw_eigenpair *pair = mw_add_eigenpair(spectrum, &found, i, vectors, size);
            /* Deflation left a constant in every entry. The change from the one before is free of it. */
            for (int row = 0; row < functions && job->family != MW_NO_FAMILY && pair->vector != NULL; row++) {
                pair->vector[row] -= mw_eigenvector_entry(&found, vectors, size, i, functions + row);
            }
        }
    }
    if (spectrum->count == 0) {
        return MW_FAIL(error, MW_NO_SOLUTION, "The Arnoldi iteration did not converge to an eigenvalue.");
    }
    return spectrum->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

mw_status mw_find_slowest_eigenpairs(mw_arena *scratch, mw_team *team, const mw_eigenproblem *problem,
                                     mw_spectrum *spectrum, mw_error *error) {
    const mw_spaces *spaces = spectrum->spaces;
    const int depth = problem->depth, wanted = problem->wanted;
    /* Many steps at once pull the moduli apart, and cost little more than one. An odd number keeps λ from -λ. */
    deflated_march job = {.spaces = spaces,
                          .step_count = depth < MW_LONGEST_BLOCK / 2 ? 2 * depth - 1 : MW_LONGEST_BLOCK - 1,
                          .mean = MW_NEW(scratch, double, spaces->function_count),
                          .work = MW_NEW(scratch, double, 3 * spaces->function_count)};
    mw_undriven_start(scratch, problem->system, depth, 1, &job.march);
    double *state = MW_NEW(scratch, double, spectrum->full_count);
    spectrum->pairs = MW_NEW(&spectrum->arena, mw_eigenpair, spaces->function_count + wanted + 1);
    if (scratch->failed || spectrum->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (mw_family family = MW_ALL_LOOPS; family <= MW_ALL_STARS && job.march.holds_y; family++) {
        if (size_of_family(spaces, family) > 0 && is_constant(&job, team, family, state)) {
            job.family = spectrum->family = family;
        }
    }
    mw_arnoldi subspace = {.size = (int)spectrum->full_count,
                           .wanted = wanted,
                           .most_restarts = problem->most_restarts,
                           .tolerance = 1e-7,
                           .apply = advance_deflated,
                           .context = &job};
    mw_team_begin(team, "finding the eigenvalues", 6.0 * mw_arnoldi_room(wanted));
    MW_TRY(mw_arnoldi_run(scratch, team, &subspace, error));
    MW_TRY(resolve_subspace(scratch, team, &job, &subspace, spectrum, error));
    for (size_t i = 0; i < size_of_family(spaces, job.family); i++) {
        spectrum->pairs[spectrum->count++] = (mw_eigenpair){1, NULL};
    }
    return MW_OK;
}
