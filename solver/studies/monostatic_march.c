/* Marching the waves of a monostatic sweep, a batch at a time. A batch marches only as many as span the rest. */
#include <cblas.h>
#include <stdlib.h>
#include <string.h>

#include "base/constants.h"
#include "base/largest.h"
#include "fields/power_balance.h"
#include "fields/transform.h"
#include "march/march.h"
#include "studies/monostatic.h"
#include "studies/wave_basis.h"

enum { MOST_ANGLES = 1024 };

/* Of the sums of waves that stand in for others. They need be no more accurate than the operators. */
static const double exact_wave_tolerance = 1e-5, wave_tolerance = 5e-4;

typedef struct batch {
    mw_monostatic *sweep;
    const mw_progress *outer;
    mw_progress progress; /* passes on the fraction of the whole sweep, and the first warning */
    mw_error warning;     /* the first, or empty */
    size_t round_angles;  /* that all ranks march at once */
    size_t first_angle;
    int angle_count;
    mw_spherical_basis *views;
    mw_wave *waves;
    mw_wave_basis basis;
    size_t frequency;         /* whose echoes are being gathered */
    double complex *response; /* of the basis, at that frequency */
    double complex *combined; /* for each thread, that of one wave */
    mw_balance balances[MW_WAVES_PER_ANGLE];
    atomic_bool out_of_memory;
    mw_transform transform;
} batch;

static bool report(void *context, const char *phase, double fraction) {
    const batch *job = context;
    const double angles = (double)job->sweep->angles_done + fraction * (double)job->round_angles;
    return mw_report(job->outer, phase, angles / (double)job->sweep->angle_count, NULL) == MW_OK;
}

static void warn(void *context, const char *message) {
    batch *job = context;
    if (job->warning.message[0] == '\0') {
        mw_describe_error(&job->warning, MW_OK, "%s", message);
        mw_warn(job->outer, "%s", message);
    }
}

static mw_status receive(void *transform, const mw_step *step, mw_error *error) {
    return mw_transform_add(transform, step, error);
}

static void aim(batch *job, int angle_count) {
    for (int wave = 0; wave < MW_WAVES_PER_ANGLE * angle_count; wave++) {
        mw_spherical_basis *view = &job->views[wave / MW_WAVES_PER_ANGLE];
        double degrees[2] = {0, 0};
        (void)mw_monostatic_angles(job->sweep, job->first_angle + wave / MW_WAVES_PER_ANGLE, degrees, NULL);
        *view = mw_spherical_basis_at(degrees[0], degrees[1]);
        job->waves[wave].direction = mw_scale(-1, view->outward);
        job->waves[wave].polarization = view->axes[wave % MW_WAVES_PER_ANGLE];
    }
}

/* By bisection, as many angles from `first` on as `most_waves` span, up to `most_angles`. */
static void choose_angles(batch *job, size_t first, size_t most_angles, int most_waves) {
    job->first_angle = first;
    const mw_monostatic *sweep = job->sweep;
    const double highest =
        mw_largest((int)sweep->frequency_count, mw_settings_numbers(sweep->settings, "rcs", NULL), 1);
    const double size = 2 * MW_PI * highest / MW_LIGHT_SPEED * mw_length(mw_longest_arm(sweep->plan->surface));
    const double tolerance = mw_is_exact(sweep->plan->problem.backend) ? exact_wave_tolerance : wave_tolerance;
    int possible = (int)fmin((double)most_angles, MOST_ANGLES);
    aim(job, possible);
    job->angle_count = 1;
    for (int tried = possible; job->angle_count < possible; tried = (job->angle_count + possible + 1) / 2) {
        if (mw_choose_waves(MW_WAVES_PER_ANGLE * tried, job->waves, size, tolerance, most_waves, &job->basis)) {
            job->angle_count = tried;
        } else {
            possible = tried - 1;
        }
    }
    (void)mw_choose_waves(MW_WAVES_PER_ANGLE * job->angle_count, job->waves, size, tolerance, most_waves, &job->basis);
}

static bool needs_balance(const batch *job) {
    return job->first_angle == 0 && mw_is_balanced_at(job->frequency, job->sweep->frequency_count);
}

static void gather_echo(void *context, int wave, int thread) {
    batch *job = context;
    const mw_transform *transform = &job->transform;
    const int size = 2 * transform->spaces->function_count, width = job->basis.count;
    double complex weights[MW_MOST_BASIS_WAVES], *combined = job->combined + (size_t)thread * size;
    for (int i = 0; i < width; i++) {
        weights[i] = job->waves[wave].weights[i];
    }
    cblas_zgemv(CblasRowMajor, CblasNoTrans, size, width, &(double complex){1}, job->response, width, weights, 1,
                &(double complex){0}, combined, 1);
    const mw_radiator radiator = {transform->spaces, transform->frequencies[job->frequency], job->waves[wave].direction,
                                  combined};
    mw_radiate(&radiator, 1, &job->views[wave / MW_WAVES_PER_ANGLE],
               mw_echo_of(job->sweep, MW_WAVES_PER_ANGLE * job->first_angle + wave, job->frequency));
    if (wave < MW_WAVES_PER_ANGLE && needs_balance(job)) {
        job->balances[wave] = (mw_balance){0};
        job->out_of_memory |=
            mw_add_balance(&radiator, job->waves[wave].polarization, &job->balances[wave], NULL) != MW_OK;
    }
}

static mw_status keep_balance(batch *job, mw_error *error) {
    const mw_balance *both = job->balances;
    double *values = job->sweep->balances[job->frequency];
    mw_store_balance(&(mw_balance){both[0].extinction + both[1].extinction, both[0].scattering + both[1].scattering,
                                   both[0].scale + both[1].scale},
                     values);
    return mw_judge_balance(&job->transform, job->sweep->settings, job->frequency, values, &job->progress, error);
}

/* It reports, and is never cancelled: that would lose the march. */
static mw_status gather_echoes(mw_team *team, void *context, mw_error *error) {
    batch *job = context;
    for (job->frequency = 0; job->frequency < job->sweep->frequency_count; job->frequency++) {
        MW_TRY(mw_transform_response(&job->transform, job->frequency, &job->response, error));
        mw_team_for(team, MW_WAVES_PER_ANGLE * job->angle_count, gather_echo, job);
        free(job->response);
        mw_team_leave(team);
        const mw_status status = needs_balance(job) ? keep_balance(job, error) : MW_OK;
        (void)report(job, "marching", 1);
        mw_team_return();
        MW_TRY(status);
    }
    return job->out_of_memory ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

static mw_status march_batch(batch *job, const mw_system *system, mw_error *error) {
    mw_monostatic *sweep = job->sweep;
    const mw_plan *plan = sweep->plan;
    const int width = job->basis.count;
    mw_pulse pulses[MW_MOST_BASIS_WAVES];
    for (int i = 0; i < width; i++) {
        const mw_wave *wave = &job->waves[job->basis.chosen[i]];
        pulses[i] = mw_pulse_aimed(&plan->pulse, wave->direction, wave->polarization);
    }
    MW_TRY(mw_transform_start(plan->surface, plan->settings, "rcs", width, false, &job->transform, error));
    /* The steps carry the signature of the first wave, which comes from another side than the plan's. */
    job->transform.pulse = mw_signature_of(pulses);
    mw_problem problem = plan->problem;
    problem.source_count = width;
    problem.sources = pulses;
    const mw_status status = mw_march_waves(system, &problem, &job->progress, receive, &job->transform, error);
    if (status != MW_OK && (status != MW_CANCELLED || !mw_transform_has_estimate(&job->transform))) {
        return status;
    }
    mw_transform_check(&job->transform, "The RCS", &job->progress);
    MW_TRY(mw_team_run(plan->problem.threads, NULL, gather_echoes, job, error));
    sweep->angles_estimated = status == MW_OK || job->first_angle != sweep->angles_done ? 0 : job->angle_count;
    return status;
}

/* What a rank's batch came to, in numbers that the ranks can exchange. */
typedef struct outcome {
    double unstable, waves, steps;
    double warning[sizeof(mw_error)];
} outcome;

/* Takes note of the batch of `rank`, which all ranks learn of. */
static mw_status take_outcome(batch *job, int rank, mw_status own_status, mw_error *error) {
    mw_monostatic *sweep = job->sweep;
    const mw_ranks *ranks = sweep->plan->use.ranks;
    outcome told = {0};
    if (ranks == NULL || rank == ranks->rank) {
        told = (outcome){own_status == MW_UNSTABLE, job->basis.count, .steps = (double)job->transform.step_count};
        for (size_t i = 0; job->warning.message[i] != '\0'; i++) {
            told.warning[i] = job->warning.message[i];
        }
    }
    if (!mw_allreduce(ranks, NULL, sizeof told / sizeof(double), (double *)&told)) {
        return MW_FAIL(error, MW_CANCELLED, "Another rank has stopped.");
    }
    char warning[sizeof(mw_error)];
    for (size_t i = 0; i < sizeof warning; i++) {
        warning[i] = (char)told.warning[i];
    }
    if (warning[0] != '\0') {
        warn(job, warning);
    }
    sweep->waves_marched += (size_t)told.waves;
    sweep->most_steps = (size_t)fmax(told.steps, (double)sweep->most_steps);
    if (told.unstable == 0) {
        return MW_OK;
    }
    sweep->angles_done = sweep->angles_estimated = sweep->waves_marched = sweep->most_steps = 0;
    return own_status == MW_UNSTABLE
               ? own_status
               : MW_FAIL(error, MW_UNSTABLE, "The current grows on rank %d, so the march is unstable. %s", rank,
                         sweep->plan->problem.duration.cure_for_growth);
}

/* Each rank marches one batch. All of them work out where each batch begins. */
static mw_status march_round(batch *job, const mw_system *system, int most_waves, mw_error *error) {
    mw_monostatic *sweep = job->sweep;
    const mw_ranks *ranks = sweep->plan->use.ranks;
    const int rank_count = mw_rank_count(ranks), own_rank = ranks != NULL ? ranks->rank : 0;
    size_t next = sweep->angles_done, own_first = 0, own_count = 0;
    for (int rank = 0; rank < rank_count && next < sweep->angle_count; rank++) {
        choose_angles(job, next, 1 + (sweep->angle_count - next - 1) / (rank_count - rank), most_waves);
        own_first = rank == own_rank ? next : own_first;
        own_count = rank == own_rank ? (size_t)job->angle_count : own_count;
        next += job->angle_count;
    }
    job->round_angles = next - sweep->angles_done;
    double *echoes = mw_echo_of(sweep, MW_WAVES_PER_ANGLE * sweep->angles_done, 0);
    const size_t echo_size = mw_echo_of(sweep, MW_WAVES_PER_ANGLE * next, 0) - echoes;
    if (ranks != NULL) {
        memset(echoes, 0, echo_size * sizeof *echoes);
        sweep->angles_estimated = job->basis.count = 0;
    }
    if (ranks != NULL && own_count > 0) {
        choose_angles(job, own_first, own_count, most_waves);
    }
    const mw_status status = own_count > 0 ? march_batch(job, system, error) : MW_OK;
    MW_TRY(status == MW_UNSTABLE ? MW_OK : status);
    for (int rank = 0; rank < rank_count; rank++) {
        MW_TRY(take_outcome(job, rank, status, error));
    }
    MW_TRY(mw_allreduce(ranks, NULL, echo_size, echoes) ? MW_OK
                                                        : MW_FAIL(error, MW_CANCELLED, "Another rank has stopped."));
    sweep->angles_done = next;
    (void)report(job, "marching", 0); /* so that the caller can save them */
    return MW_OK;
}

static int most_waves_at_once(const mw_monostatic *sweep, const mw_system *system) {
    const double room = mw_settings_number(sweep->settings, "max-memory") - mw_plan_memory(sweep->plan);
    const double per_wave = mw_march_bytes_per_wave(system, &sweep->plan->problem);
    int waves = MW_MOST_BASIS_WAVES;
    while (waves > MW_WAVES_PER_ANGLE && mw_monostatic_bytes(sweep, waves) + waves * per_wave > room) {
        waves--;
    }
    return waves;
}

mw_status mw_monostatic_march(mw_monostatic *sweep, const mw_system *system, const mw_progress *progress,
                              mw_error *error) {
    MW_REQUIRE(error, sweep, system);
    const mw_plan *plan = sweep->plan;
    MW_TRY(mw_require_serving(system, plan, error));
    /* Only the first rank may have restored some angles. */
    double agreed[2] = {most_waves_at_once(sweep, system), (double)sweep->angles_done};
    if (!mw_broadcast(plan->use.ranks, NULL, 2, agreed)) {
        return MW_FAIL(error, MW_CANCELLED, "Another rank has stopped.");
    }
    sweep->angles_done = (size_t)agreed[1];
    mw_arena arena = {0};
    batch job = {.sweep = sweep,
                 .outer = progress,
                 .progress = {report, warn, &job},
                 .views = MW_NEW(&arena, mw_spherical_basis, MOST_ANGLES),
                 .waves = MW_NEW(&arena, mw_wave, MOST_ANGLES * MW_WAVES_PER_ANGLE),
                 .combined = MW_NEW(&arena, double complex,
                                    2 * (size_t)mw_function_count(plan->surface) * plan->problem.threads)};
    mw_status status = arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
    while (status == MW_OK && sweep->angles_done < sweep->angle_count) {
        status = march_round(&job, system, (int)agreed[0], error);
        mw_transform_free(&job.transform);
    }
    mw_arena_free(&arena);
    MW_TRY(status);
    return mw_settings_set_number(sweep->settings, "steps", (double)sweep->most_steps, error);
}
