/*
 * A wave v is a sum B w of the marched ones, but for a rest r. The sum's current is x = X w. By reciprocity, the echo
 * of wave b in the polarization of wave a is
 *
 *     v_a·x_b + r_b·x_a
 *
 * to second order in r. So the basis need only be as accurate as the root of the error that the echoes may have.
 */
#include "studies/batch.h"

#include <cblas.h>
#include <stdlib.h>

#include "base/ownership.h"
#include "fields/footprints.h"
#include "fields/power_balance.h"
#include "plan/scales.h"

enum { MOST_ANGLES = 1024, WAVES = MW_WAVES_PER_ANGLE, MOST = MW_MOST_BASIS_WAVES };

/* The echoes need be no more accurate than the operators. */
static const double exact_wave_tolerance = 1e-3, wave_tolerance = 5e-2;

mw_angle_batch mw_angle_batch_for(mw_arena *arena, const mw_monostatic *sweep, const mw_surface *surface, bool exact) {
    const int angles = sweep->angle_count < MOST_ANGLES ? (int)sweep->angle_count : MOST_ANGLES;
    return (mw_angle_batch){.tolerance = exact ? exact_wave_tolerance : wave_tolerance,
                            .views = MW_NEW(arena, mw_spherical_basis, angles),
                            .set = mw_wave_set_on(arena, surface, WAVES * angles)};
}

double mw_angle_batch_bytes(const mw_monostatic *sweep) {
    return fmin((double)sweep->angle_count, MOST_ANGLES) * WAVES * (MW_MOST_WAVE_POINTS + MOST + 8) *
           sizeof(double complex);
}

double mw_echo_seconds(const mw_plan *plan, double waves) {
    const double phase_seconds = 25e-9, product_seconds = 1e-9;
    const double points = fmin(plan->surface->vertex_count + plan->surface->triangle_count, MW_MOST_WAVE_POINTS);
    const double shared =
        mw_radiation_seconds(plan->surface) + 2 * waves * (mw_function_count(plan->surface) + waves) * product_seconds;
    return points * (phase_seconds + waves * product_seconds) + shared / plan->problem.threads;
}

/* By bisection. */
void mw_choose_angles(mw_angle_batch *batch, const mw_monostatic *sweep, size_t first, size_t most_angles,
                      int most_waves) {
    int possible = most_angles < MOST_ANGLES ? (int)most_angles : MOST_ANGLES;
    batch->first_angle = first;
    batch->set.count = WAVES * possible;
    for (int wave = 0; wave < batch->set.count; wave++) {
        double degrees[2] = {0, 0};
        (void)mw_monostatic_angles(sweep, first + wave / WAVES, degrees, NULL);
        const mw_spherical_basis view = batch->views[wave / WAVES] = mw_spherical_basis_at(degrees[0], degrees[1]);
        batch->set.waves[wave] = (mw_wave){mw_scale(-1, view.outward), view.axes[wave % WAVES]};
    }
    mw_tune_waves(&batch->set, mw_wave_number_of(mw_highest_result_frequency(sweep->settings)));
    batch->angle_count = 1;
    for (int tried = possible; batch->angle_count < possible; tried = (batch->angle_count + possible + 1) / 2) {
        if (mw_choose_waves(&batch->set, WAVES * tried, batch->tolerance, most_waves, &batch->basis)) {
            batch->angle_count = tried;
        } else {
            possible = tried - 1;
        }
    }
    batch->set.count = WAVES * batch->angle_count;
    (void)mw_choose_waves(&batch->set, batch->set.count, batch->tolerance, most_waves, &batch->basis);
}

typedef struct gathering {
    const mw_angle_batch *batch;
    const mw_transform *transform;
    const mw_progress *progress;
    mw_monostatic *sweep;
    size_t frequency;
    double complex *response;  /* X, at that frequency */
    double complex *currents;  /* one for each thread */
    double complex *reactions; /* B·X, by current and wave */
    mw_balance balances[WAVES];
    atomic_bool out_of_memory;
} gathering;

static bool needs_balance(const gathering *job) {
    return job->batch->first_angle == 0 && mw_is_balanced_at(job->frequency, job->sweep->frequency_count);
}

static mw_radiator radiator_of(const gathering *job, int wave, int thread) {
    const int size = 2 * job->transform->spaces->function_count, width = job->batch->basis.count;
    double complex *current = job->currents + (size_t)thread * size;
    cblas_zgemv(CblasRowMajor, CblasNoTrans, size, width, &(double complex){1}, job->response, width,
                mw_weights_of(&job->batch->set, wave), 1, &(double complex){0}, current, 1);
    return (mw_radiator){job->transform->spaces, job->transform->frequencies[job->frequency],
                         job->batch->set.waves[wave].direction, current};
}

/* The phase that an echo has for being referred to the origin, and not to the body's centre. */
static double complex phase_of(const gathering *job, int sent, int received) {
    const mw_wave *waves = job->batch->set.waves;
    return mw_phase_at_centre(job->transform->surface, mw_add(waves[sent].direction, waves[received].direction),
                              job->transform->frequencies[job->frequency]);
}

static void find_reactions(void *context, int index, int thread) {
    const gathering *job = context;
    const mw_wave_basis *basis = &job->batch->basis;
    const mw_radiator radiator = radiator_of(job, basis->chosen[index], thread);
    for (int first = 0; first < basis->count; first += MW_DIRECTIONS_AT_ONCE) {
        const int count = basis->count - first < MW_DIRECTIONS_AT_ONCE ? basis->count - first : MW_DIRECTIONS_AT_ONCE;
        mw_spherical_basis views[MW_DIRECTIONS_AT_ONCE];
        double complex echoes[MW_DIRECTIONS_AT_ONCE][WAVES];
        for (int i = 0; i < count; i++) {
            views[i] = job->batch->views[basis->chosen[first + i] / WAVES];
        }
        mw_radiate(&radiator, count, views, (double *)echoes);
        for (int i = 0; i < count; i++) {
            const int wave = basis->chosen[first + i];
            job->reactions[index * MOST + first + i] =
                echoes[i][wave % WAVES] / phase_of(job, basis->chosen[index], wave);
        }
    }
}

/* (B w_received)·x_sent */
static double complex echo_within_basis(const gathering *job, int sent, int received) {
    const mw_wave_set *set = &job->batch->set;
    double complex sum = 0;
    for (int i = 0; i < job->batch->basis.count; i++) {
        double complex reaction = 0;
        cblas_zdotu_sub(job->batch->basis.count, job->reactions + i * MOST, 1, mw_weights_of(set, received), 1,
                        &reaction);
        sum += mw_weights_of(set, sent)[i] * reaction;
    }
    return sum * phase_of(job, sent, received);
}

static bool has_sums(const mw_angle_batch *batch) {
    return batch->basis.count < batch->set.count;
}

static void gather_angle(void *context, int angle, int thread) {
    gathering *job = context;
    const int first = WAVES * angle;
    double complex echoes[WAVES][WAVES];
    for (int sent = 0; sent < WAVES; sent++) {
        const mw_radiator radiator = radiator_of(job, first + sent, thread);
        mw_radiate(&radiator, 1, &job->batch->views[angle], (double *)echoes[sent]);
        if (angle == 0 && needs_balance(job)) {
            job->balances[sent] = (mw_balance){0};
            job->out_of_memory |= mw_add_balance(&radiator, job->batch->set.waves[sent].polarization,
                                                 &job->balances[sent], NULL) != MW_OK;
        }
    }
    for (int b = 0; b < WAVES; b++) {
        double complex *kept =
            (double complex *)mw_echo_of(job->sweep, WAVES * job->batch->first_angle + first + b, job->frequency);
        for (int a = 0; a < WAVES; a++) {
            kept[a] =
                echoes[b][a] + (has_sums(job->batch) ? echoes[a][b] - echo_within_basis(job, first + a, first + b) : 0);
        }
    }
}

static mw_status keep_balance(const gathering *job, mw_error *error) {
    const mw_balance *both = job->balances;
    double *values = job->sweep->balances[job->frequency];
    mw_store_balance(&(mw_balance){both[0].extinction + both[1].extinction, both[0].scattering + both[1].scattering,
                                   both[0].scale + both[1].scale},
                     values);
    return mw_judge_balance(job->transform, job->sweep->settings, job->frequency, values, job->progress, error);
}

/* It reports, and is never cancelled: that would lose the march. */
static mw_status gather(mw_team *team, void *context, mw_error *error) {
    gathering *job = context;
    const mw_angle_batch *batch = job->batch;
    for (job->frequency = 0; job->frequency < job->sweep->frequency_count; job->frequency++) {
        mw_tune_waves(&batch->set, mw_wave_number_of(job->transform->frequencies[job->frequency]));
        if (!mw_weigh_waves(&batch->set, &batch->basis, batch->tolerance)) {
            return MW_FAIL(error, MW_SYSTEM_FAILURE,
                           "LAPACK could not express the waves of the sweep by the marched ones.");
        }
        MW_TRY(mw_transform_response(job->transform, job->frequency, &job->response, error));
        mw_team_for(team, has_sums(batch) ? batch->basis.count : 0, find_reactions, job);
        mw_team_for(team, batch->angle_count, gather_angle, job);
        free(job->response);
        mw_team_leave(team);
        const mw_status status = needs_balance(job) ? keep_balance(job, error) : MW_OK;
        (void)mw_report(job->progress, "marching", 1, NULL);
        mw_team_return();
        MW_TRY(status);
    }
    return job->out_of_memory ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

mw_status mw_gather_echoes(const mw_angle_batch *batch, const mw_transform *transform, const mw_progress *progress,
                           mw_monostatic *sweep, mw_error *error) {
    const int threads = sweep->plan->problem.threads;
    MW_SCOPED(mw_arena) arena = {0};
    gathering job = {
        batch,
        transform,
        progress,
        sweep,
        .currents = MW_NEW(&arena, double complex, 2 * (size_t)mw_function_count(transform->surface) * threads),
        .reactions = MW_NEW(&arena, double complex, MOST *MOST)};
    return arena.failed ? MW_OUT_OF_MEMORY(error) : mw_team_run(threads, NULL, gather, &job, error);
}
