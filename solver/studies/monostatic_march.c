/* Marching the waves of a monostatic sweep, a batch at a time. A batch marches only as many as span the rest. */
#include <string.h>

#include "base/ownership.h"
#include "march/march.h"
#include "studies/batch.h"

typedef struct batch {
    mw_monostatic *sweep;
    const mw_progress *outer;
    mw_progress progress; /* passes on the fraction of the whole sweep, and the first warning */
    mw_error warning;     /* the first, or empty */
    size_t round_angles;  /* that all ranks march at once */
    mw_angle_batch angles;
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

static mw_status march_batch(batch *job, const mw_system *system, mw_error *error) {
    mw_monostatic *sweep = job->sweep;
    const mw_plan *plan = sweep->plan;
    const int width = job->angles.basis.count;
    mw_pulse pulses[MW_MOST_BASIS_WAVES];
    for (int i = 0; i < width; i++) {
        const mw_wave *wave = &job->angles.set.waves[job->angles.basis.chosen[i]];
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
    MW_TRY(mw_gather_echoes(&job->angles, &job->transform, &job->progress, sweep, error));
    sweep->angles_estimated =
        status == MW_OK || job->angles.first_angle != sweep->angles_done ? 0 : job->angles.angle_count;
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
        told =
            (outcome){own_status == MW_UNSTABLE, job->angles.basis.count, .steps = (double)job->transform.step_count};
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
        mw_choose_angles(&job->angles, sweep, next, 1 + (sweep->angle_count - next - 1) / (rank_count - rank),
                         most_waves);
        own_first = rank == own_rank ? next : own_first;
        own_count = rank == own_rank ? (size_t)job->angles.angle_count : own_count;
        next += job->angles.angle_count;
    }
    job->round_angles = next - sweep->angles_done;
    double *echoes = mw_echo_of(sweep, MW_WAVES_PER_ANGLE * sweep->angles_done, 0);
    const size_t echo_size = mw_echo_of(sweep, MW_WAVES_PER_ANGLE * next, 0) - echoes;
    if (ranks != NULL) {
        memset(echoes, 0, echo_size * sizeof *echoes);
        sweep->angles_estimated = job->angles.basis.count = 0;
    }
    if (ranks != NULL && own_count > 0) {
        mw_choose_angles(&job->angles, sweep, own_first, own_count, most_waves);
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
    MW_SCOPED(mw_arena) arena = {0};
    batch job = {.sweep = sweep,
                 .outer = progress,
                 .progress = {report, warn, &job},
                 .angles = mw_angle_batch_for(&arena, sweep, plan->surface, mw_is_exact(plan->problem.backend))};
    mw_status status = arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
    while (status == MW_OK && sweep->angles_done < sweep->angle_count) {
        status = march_round(&job, system, (int)agreed[0], error);
        mw_transform_free(&job.transform);
    }
    MW_TRY(status);
    return mw_settings_set_number(sweep->settings, "steps", (double)sweep->most_steps, error);
}
