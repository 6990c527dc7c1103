#include "march/march.h"

#include "march/step.h"
#include "march/stepper.h"
#include "march/watch/watch.h"
#include "operators/banded/interleaved_convolution.h"

typedef struct march {
    const mw_system *system;
    const mw_plan *plan;
    int wave_count;
    const mw_pulse *pulses;
    mw_known_steps known;
    mw_step_receiver receive;
    void *context;
    mw_arena arena;
    mw_watch watch;
} march;

/* Only the first rank has the known steps. */
static mw_status replay(const march *job, mw_team *team, mw_stepper *stepper, long known_count, mw_error *error) {
    if (job->known.recall != NULL) {
        MW_TRY(job->known.recall(job->context, stepper->unknown, &stepper->convergence.iterations, error));
    }
    mw_follow_first(job->plan->ranks, team, job->system->equations.spaces->function_count, stepper->unknown);
    mw_stepper_replay(stepper, team, known_count);
    return MW_OK;
}

static mw_status run(mw_team *team, void *context, mw_error *error) {
    march *job = context;
    const mw_plan *plan = job->plan;
    mw_spaces *spaces = job->system->equations.spaces;
    const double seconds_per_step = mw_settings_number(plan->settings, "dt");
    mw_stepper stepper;
    mw_stepper_start(&job->arena, job->system, mw_team_size(team), job->wave_count, job->pulses, &stepper);
    job->watch = mw_watch_start(&job->arena, plan, job->wave_count);
    if (job->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_team_begin(team, "marching", mw_watch_last_step(&job->watch));
    double known_count = (double)job->known.count;
    mw_follow_first(plan->ranks, team, 1, &known_count);
    while (!mw_watch_is_done(&job->watch)) {
        if ((double)stepper.step < known_count) {
            MW_TRY(replay(job, team, &stepper, (long)known_count, error));
        } else {
            mw_stepper_advance(&stepper, team);
        }
        MW_TRY(mw_stepper_status(&stepper, team, error));
        MW_TRY(mw_watch_step(&job->watch, team, &stepper.sources, stepper.current, error));
        const mw_step step = {.spaces = spaces,
                              .number = stepper.step,
                              .time = (double)stepper.step * seconds_per_step,
                              .incident = mw_pulse_value(&plan->pulse, (double)stepper.step * plan->basis.step),
                              .iterations = stepper.convergence.iterations,
                              .grown = job->watch.grown_step > 0,
                              .unknown = stepper.unknown,
                              .sources = stepper.sources};
        mw_team_leave(team);
        const mw_status status = job->receive != NULL ? job->receive(job->context, &step, error) : MW_OK;
        mw_team_return();
        MW_TRY(status);
        mw_team_expect(team, mw_watch_last_step(&job->watch));
        mw_team_advance(team, 0, 1);
    }
    return MW_OK;
}

mw_status mw_require_serving(const mw_system *system, const mw_plan *plan, mw_error *error) {
    if (!mw_system_serves(system, plan)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The operators were assembled for another surface, formulation or time step than the plan's.");
    }
    return MW_OK;
}

static mw_status carry_out(march job, const mw_progress *progress, mw_error *error) {
    MW_TRY(mw_require_serving(job.system, job.plan, error));
    mw_status status = mw_team_run(job.plan->threads, progress, run, &job, error);
    if (status == MW_OK) {
        status = mw_watch_finish(&job.watch, progress, error);
    }
    mw_arena_free(&job.arena);
    return status;
}

mw_status mw_march_waves(const mw_system *system, const mw_plan *plan, int wave_count, const mw_pulse *pulses,
                         const mw_progress *progress, mw_step_receiver receive, void *context, mw_error *error) {
    return carry_out((march){system, plan, wave_count, pulses, .receive = receive, .context = context}, progress,
                     error);
}

mw_status mw_march_on(const mw_system *system, const mw_plan *plan, const mw_known_steps *known,
                      const mw_progress *progress, mw_step_receiver receive, void *context, mw_error *error) {
    return carry_out((march){system, plan, 1, &plan->pulse, *known, .receive = receive, .context = context}, progress,
                     error);
}

mw_status mw_march(const mw_system *system, const mw_plan *plan, const mw_progress *progress, mw_step_receiver receive,
                   void *context, mw_error *error) {
    return mw_march_waves(system, plan, 1, &plan->pulse, progress, receive, context, error);
}

double mw_march_bytes_per_wave(const mw_system *system, const mw_plan *plan) {
    mw_arena arena = {0};
    mw_stepper stepper;
    const int wave_count = system->single ? MW_MANY_WAVES : 1;
    mw_pulse pulses[MW_MANY_WAVES];
    for (int wave = 0; wave < wave_count; wave++) {
        pulses[wave] = plan->pulse;
    }
    mw_stepper_start(&arena, system, plan->threads, wave_count, pulses, &stepper);
    const double bytes = (double)arena.bytes / wave_count;
    mw_arena_free(&arena);
    return bytes;
}
