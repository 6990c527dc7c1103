#include "march/march.h"

#include "march/decay.h"
#include "march/step.h"
#include "march/stepper.h"
#include "motwave/quantity.h"
#include "operators/interleaved_convolution.h"

typedef struct march {
    const mw_system *system;
    const mw_plan *plan;
    int wave_count;
    const mw_pulse *pulses;
    mw_known_steps known;
    mw_step_receiver receive;
    void *context;
    mw_arena arena;
    mw_decay *decays;
    const mw_decay *lingering; /* of a wave that has not died down, or NULL */
} march;

static mw_status watch(march *job, const mw_stepper *stepper, mw_error *error) {
    job->lingering = NULL;
    for (int wave = 0; wave < job->wave_count; wave++) {
        const double size =
            mw_largest(job->system->equations.spaces->function_count, stepper->current + wave, job->wave_count);
        if (!isfinite(size)) {
            return MW_FAIL(error, MW_NO_SOLUTION, "The current of %s grew without bound, and overflowed at step %ld.",
                           job->plan->formulation.name, stepper->step);
        }
        if (!mw_decay_watch(&job->decays[wave], stepper->step, size)) {
            job->lingering = &job->decays[wave];
        }
    }
    return MW_OK;
}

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
    job->lingering = job->decays = MW_NEW(&job->arena, mw_decay, job->wave_count);
    if (job->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (int wave = 0; wave < job->wave_count; wave++) {
        job->decays[wave] = mw_decay_start(plan);
    }
    mw_team_begin(team, "marching", (double)plan->step_count);
    double known_count = (double)job->known.count;
    mw_follow_first(plan->ranks, team, 1, &known_count);
    while (stepper.step < plan->step_count && !(plan->stops_early && job->lingering == NULL)) {
        if ((double)stepper.step < known_count) {
            MW_TRY(replay(job, team, &stepper, (long)known_count, error));
        } else {
            mw_stepper_advance(&stepper, team);
        }
        MW_TRY(mw_stepper_status(&stepper, team, error));
        MW_TRY(watch(job, &stepper, error));
        const mw_step step = {.spaces = spaces,
                              .number = stepper.step,
                              .time = (double)stepper.step * seconds_per_step,
                              .incident = mw_pulse_value(&plan->pulse, (double)stepper.step * plan->basis.step),
                              .iterations = stepper.convergence.iterations,
                              .unknown = stepper.unknown,
                              .sources = stepper.sources};
        mw_team_leave(team);
        const mw_status status = job->receive != NULL ? job->receive(job->context, &step, error) : MW_OK;
        mw_team_return();
        MW_TRY(status);
        mw_team_advance(team, 0, 1);
    }
    return MW_OK;
}

static void warn_of_the_ending(const march *job, const mw_progress *progress) {
    bool grows = false;
    for (const mw_decay *decay = job->decays; decay < job->decays + job->wave_count; decay++) {
        grows |= decay->peak_while_lit > 0 && decay->peak > 10 * decay->peak_while_lit;
    }
    if (grows) {
        mw_warn(progress, "The current of %s grows after the pulse has passed, so the march is unstable.",
                job->plan->formulation.name);
    } else if (job->plan->stops_early && job->lingering != NULL) {
        mw_warn(
            progress,
            "The current had not died down at the cap of %ld steps, where it was %s of its peak. Give more --steps.%s",
            job->plan->step_count, mw_format_quantity(job->lingering->latest / job->lingering->peak, "").text,
            mw_row_set_count(&job->plan->formulation) == 2
                ? ""
                : " If the surface encloses a cavity, this formulation rings at its resonances, which a larger "
                  "--width excites less.");
    }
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
    const mw_status status = mw_team_run(job.plan->threads, progress, run, &job, error);
    if (status == MW_OK) {
        warn_of_the_ending(&job, progress);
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
