/* Marching the waves of a monostatic sweep, a batch at a time. */
#include <stdlib.h>

#include "analysis/monostatic.h"
#include "analysis/radiation.h"
#include "analysis/transform.h"
#include "march/march.h"

/* A wider batch no longer saves reads of the operators, and its histories crowd each other out of the cache. */
enum { MOST_WAVES = 32, MOST_ANGLES = MOST_WAVES / MW_WAVES_PER_ANGLE };

typedef struct batch {
    mw_monostatic *sweep;
    const mw_progress *outer;
    mw_progress progress; /* passes on the fraction of the whole sweep, and the first warning */
    bool warned;
    int wave_count;
    mw_view views[MOST_ANGLES];
    mw_pulse pulses[MOST_WAVES];
    mw_transform transform;
} batch;

/* Where a march ends is not known, so the earlier ones stand in, or else a typical ringing of the body. */
static double expected_steps(const mw_monostatic *sweep) {
    const mw_plan *plan = sweep->plan;
    const double pulse = mw_settings_number(plan->settings, "width") / plan->surface->diameter;
    if (sweep->most_steps > 0) {
        return (double)sweep->most_steps;
    }
    return fmin((double)plan->step_count, plan->stops_early ? (2.5 * pulse + 10) / plan->basis.step : INFINITY);
}

static bool report(void *context, const char *phase, double fraction) {
    (void)phase;
    (void)fraction;
    const batch *job = context;
    const mw_monostatic *sweep = job->sweep;
    const double within = fmin((double)job->transform.step_count / expected_steps(sweep), 0.99);
    const double angles = (double)sweep->angles_done + within * job->wave_count / MW_WAVES_PER_ANGLE;
    return mw_report(job->outer, "marching", angles / (double)sweep->angle_count, NULL) == MW_OK;
}

static void warn(void *context, const char *message) {
    batch *job = context;
    if (!job->warned) {
        mw_warn(job->outer, "%s", message);
    }
    job->warned = true;
}

static mw_status receive(void *context, const mw_step *step, mw_error *error) {
    return mw_transform_add(context, step, error);
}

static mw_status aim(batch *job, mw_error *error) {
    for (int wave = 0; wave < job->wave_count; wave++) {
        mw_view *view = &job->views[wave / MW_WAVES_PER_ANGLE];
        double degrees[2];
        MW_TRY(mw_monostatic_angles(job->sweep, job->sweep->angles_done + wave / MW_WAVES_PER_ANGLE, degrees, error));
        *view = mw_view_at(degrees[0], degrees[1]);
        job->pulses[wave] = mw_pulse_aimed(&job->sweep->plan->pulse, mw_scale(-1, view->outward),
                                           view->axes[wave % MW_WAVES_PER_ANGLE]);
    }
    return MW_OK;
}

static mw_status gather_echoes(const batch *job, size_t frequency, mw_error *error) {
    const mw_monostatic *sweep = job->sweep;
    double complex *response = NULL;
    MW_TRY(mw_transform_response(&job->transform, frequency, &response, error));
    for (int wave = 0; wave < job->wave_count; wave++) {
        const mw_view *view = &job->views[wave / MW_WAVES_PER_ANGLE];
        const mw_radiator radiator = {job->transform.spaces, job->transform.frequencies[frequency],
                                      mw_scale(-1, view->outward), response + wave, job->wave_count};
        mw_radiate(&radiator, view, mw_echo_of(sweep, MW_WAVES_PER_ANGLE * sweep->angles_done + wave, frequency));
    }
    free(response);
    return MW_OK;
}

static mw_status march_batch(batch *job, const mw_system *system, mw_error *error) {
    mw_monostatic *sweep = job->sweep;
    const mw_plan *plan = sweep->plan;
    MW_TRY(mw_transform_start(plan->surface, plan->settings, "rcs", job->wave_count, false, &job->transform, error));
    MW_TRY(aim(job, error));
    MW_TRY(mw_march_waves(system, plan, job->wave_count, job->pulses, &job->progress, receive, &job->transform, error));
    mw_transform_check(&job->transform, "The RCS", &job->progress);
    for (size_t frequency = 0; frequency < sweep->frequency_count; frequency++) {
        MW_TRY(mw_report(&job->progress, "marching", 1, error));
        MW_TRY(gather_echoes(job, frequency, error));
    }
    sweep->angles_done += job->wave_count / MW_WAVES_PER_ANGLE;
    if (job->transform.step_count > sweep->most_steps) {
        sweep->most_steps = job->transform.step_count;
    }
    return MW_OK;
}

static size_t most_angles_at_once(const mw_monostatic *sweep, const mw_system *system) {
    const double room = mw_settings_number(sweep->settings, "max-memory") - mw_plan_memory(sweep->plan);
    const double per_wave = mw_march_bytes_per_wave(system, sweep->plan);
    int waves = MOST_WAVES;
    while (waves > MW_WAVES_PER_ANGLE && mw_monostatic_bytes(sweep, waves) + waves * per_wave > room) {
        waves -= MW_WAVES_PER_ANGLE;
    }
    return waves / MW_WAVES_PER_ANGLE;
}

mw_status mw_monostatic_march(mw_monostatic *sweep, const mw_system *system, const mw_progress *progress,
                              mw_error *error) {
    MW_TRY(mw_require_serving(system, sweep->plan, error));
    const size_t most = most_angles_at_once(sweep, system);
    batch job = {.sweep = sweep, .outer = progress, .progress = {report, warn, &job}};
    while (sweep->angles_done < sweep->angle_count) {
        /* Even batches, so that the last is not a narrow and wasteful one. */
        const size_t left = sweep->angle_count - sweep->angles_done, batches = (left + most - 1) / most;
        job.wave_count = MW_WAVES_PER_ANGLE * (int)((left + batches - 1) / batches);
        const mw_status status = march_batch(&job, system, error);
        mw_transform_free(&job.transform);
        MW_TRY(status);
    }
    return mw_settings_set_number(sweep->settings, "steps", (double)sweep->most_steps, error);
}
