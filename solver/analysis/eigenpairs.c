/* The eigenpairs of one step of the march: all of them by LAPACK, or the slowest by ARPACK. */
#include <cblas.h>
#include <lapacke.h>
#include <string.h>

#include "analysis/arnoldi.h"
#include "analysis/spectrum.h"

/* A small matrix's eigenvalues and vectors, as LAPACK packs them. */
typedef struct decomposition {
    int size;
    double *real, *imaginary, *vectors;
} decomposition;

static mw_status decompose(mw_arena *scratch, int size, double *by_columns, decomposition *result, mw_error *error) {
    *result = (decomposition){size, MW_NEW(scratch, double, size), MW_NEW(scratch, double, size),
                              MW_NEW(scratch, double, (size_t)size *size)};
    if (scratch->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', size, by_columns, size, result->real, result->imaginary, NULL, 1,
                      result->vectors, size) != 0) {
        return MW_FAIL(error, MW_NO_SOLUTION, "LAPACK's eigenvalue iteration did not converge.");
    }
    return MW_OK;
}

/* Entry `row` of eigenvector `index`, from columns of `length` that are packed as the decomposition's are. */
static double complex unpack(const decomposition *packing, const double *columns, size_t length, int index,
                             size_t row) {
    const double *at = columns + index * length + row;
    if (packing->imaginary[index] == 0) {
        return *at;
    }
    return packing->imaginary[index] > 0 ? *at + I * at[length] : *(at - length) - I * *at;
}

static mw_eigenpair *add_pair(mw_spectrum *spectrum, const decomposition *found, int index, const double *columns,
                              size_t length) {
    mw_eigenpair *pair = &spectrum->pairs[spectrum->count++];
    pair->value = found->real[index] + I * found->imaginary[index];
    pair->vector = MW_NEW(&spectrum->arena, double complex, spectrum->spaces->function_count);
    for (int row = 0; row < spectrum->spaces->function_count && pair->vector != NULL; row++) {
        pair->vector[row] = unpack(found, columns, length, index, row);
    }
    return pair;
}

mw_status mw_find_all_eigenpairs(mw_arena *scratch, mw_team *team, const mw_system *system, int depth,
                                 mw_spectrum *spectrum, mw_error *error) {
    enum { WIDTH = MW_PANEL_WIDTH };
    const size_t size = spectrum->full_count;
    mw_undriven march;
    mw_undriven_start(scratch, system, depth, WIDTH, &march);
    double *matrix = MW_NEW(scratch, double, size *size), *states = MW_NEW(scratch, double, size *WIDTH);
    spectrum->pairs = MW_NEW(&spectrum->arena, mw_eigenpair, size);
    if (scratch->failed || spectrum->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_team_begin(team, "finding the eigenvalues", 4.0 * (double)size);
    for (size_t first = 0; first < size; first += WIDTH) {
        for (size_t i = 0; i < size * WIDTH; i++) {
            states[i] = i / WIDTH == first + i % WIDTH;
        }
        mw_undriven_advance(&march, team, 1, states);
        for (size_t j = 0; j < WIDTH && first + j < size; j++) {
            cblas_dcopy((int)size, states + j, WIDTH, matrix + (first + j) * size, 1);
        }
        mw_team_advance(team, 0, WIDTH);
        MW_TRY(mw_team_status(team, error));
    }
    decomposition found;
    MW_TRY(decompose(scratch, (int)size, matrix, &found, error));
    for (int i = 0; i < found.size; i++) {
        add_pair(spectrum, &found, i, found.vectors, size);
    }
    return spectrum->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

void mw_keep_family(const mw_spaces *spaces, mw_family family, double *vector, double *work) {
    mw_projector_scale(&spaces->stars, family == MW_ALL_STARS, family == MW_ALL_LOOPS, 1, vector, work);
}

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
    const double tolerance = 1e-3 * fmin(job->march.stepper.system->equations.step, 1);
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
    decomposition found;
    MW_TRY(decompose(scratch, count, small, &found, error));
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
            const double complex left =
                unpack(&found, stepped, size, i, row) - value * unpack(&found, vectors, size, i, row);
            residual += creal(left * conj(left));
        }
        doubtful = sqrt(residual) < 1e-4 * cabs(value) ? doubtful : fmax(doubtful, cabs(value));
    }
    for (int i = 0; i < count; i++) {
        if (hypot(found.real[i], found.imaginary[i]) > doubtful * (1 + 1e-12)) {
            const mw_eigenpair *pair = add_pair(spectrum, &found, i, vectors, size);
            /* Deflation left a constant in every entry. The change from the one before is free of it. */
            for (int row = 0; row < functions && job->family != MW_NO_FAMILY && pair->vector != NULL; row++) {
                pair->vector[row] -= unpack(&found, vectors, size, i, functions + row);
            }
        }
    }
    if (spectrum->count == 0) {
        return MW_FAIL(error, MW_NO_SOLUTION, "The Arnoldi iteration did not converge to an eigenvalue.");
    }
    return spectrum->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

mw_status mw_find_slowest_eigenpairs(mw_arena *scratch, mw_team *team, const mw_system *system, int depth, int wanted,
                                     mw_spectrum *spectrum, mw_error *error) {
    const mw_spaces *spaces = spectrum->spaces;
    /* Many steps at once pull the moduli apart, and cost little more than one. An odd number keeps λ from -λ. */
    deflated_march job = {.spaces = spaces,
                          .step_count = depth < MW_LONGEST_BLOCK / 2 ? 2 * depth - 1 : MW_LONGEST_BLOCK - 1,
                          .mean = MW_NEW(scratch, double, spaces->function_count),
                          .work = MW_NEW(scratch, double, 3 * spaces->function_count)};
    mw_undriven_start(scratch, system, depth, 1, &job.march);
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
    mw_arnoldi subspace = {(int)spectrum->full_count, wanted, 1e-7, advance_deflated, &job, 0, NULL};
    mw_team_begin(team, "finding the eigenvalues", 6.0 * mw_arnoldi_room(wanted));
    MW_TRY(mw_arnoldi_run(scratch, team, &subspace, error));
    MW_TRY(resolve_subspace(scratch, team, &job, &subspace, spectrum, error));
    for (size_t i = 0; i < size_of_family(spaces, job.family); i++) {
        spectrum->pairs[spectrum->count++] = (mw_eigenpair){1, NULL};
    }
    return MW_OK;
}
