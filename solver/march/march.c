/* The time loop. */
#include "march/decay.h"
#include "march/step.h"
#include "march/stepper.h"
#include "motwave/quantity.h"

typedef struct march {
    const mw_system *system;
    const mw_plan *plan;
    mw_step_receiver receive;
    void *context;
    mw_arena arena;
    mw_decay decay;
    bool died_down;
} march;

static mw_status run(mw_team *team, void *context, mw_error *error) {
    march *job = context;
    const mw_plan *plan = job->plan;
    mw_spaces *spaces = job->system->equations.spaces;
    const double seconds_per_step = mw_settings_number(plan->settings, "dt");
    mw_stepper stepper;
    mw_stepper_start(&job->arena, job->system, 1, &plan->pulse, plan->step_count, &stepper);
    if (job->arena.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_team_begin(team, "marching", (double)plan->step_count);
    while (stepper.step < plan->step_count && !(plan->stops_early && job->died_down)) {
        mw_stepper_advance(&stepper, team);
        MW_TRY(mw_team_status(team, error));
        const double size = mw_largest(spaces->function_count, stepper.current, 1);
        if (!isfinite(size)) {
            return MW_FAIL(error, MW_NO_SOLUTION, "The current of %s grew without bound, and overflowed at step %ld.",
                           plan->formulation.name, stepper.step);
        }
        job->died_down = mw_decay_watch(&job->decay, stepper.step, size);
        const mw_step step = {.spaces = spaces,
                              .number = stepper.step,
                              .time = (double)stepper.step * seconds_per_step,
                              .incident = mw_pulse_value(&plan->pulse, (double)stepper.step * plan->basis.step),
                              .sources = stepper.sources};
        mw_team_leave(team);
        const mw_status status = job->receive(job->context, &step, error);
        mw_team_return();
        MW_TRY(status);
        mw_team_advance(team, 0, 1);
    }
    return MW_OK;
}

static void warn_of_the_ending(const march *job, const mw_progress *progress) {
    const mw_decay *decay = &job->decay;
    if (decay->peak_while_lit > 0 && decay->peak > 10 * decay->peak_while_lit) {
        mw_warn(progress, "The current of %s grows after the pulse has passed, so the march is unstable.",
                job->plan->formulation.name);
    } else if (job->plan->stops_early && !job->died_down) {
        mw_warn(
            progress,
            "The current had not died down at the cap of %ld steps, where it was %s of its peak. Give more --steps.%s",
            job->plan->step_count, mw_format_quantity(decay->latest / decay->peak, "").text,
            mw_row_set_count(&job->plan->formulation) == 2
                ? ""
                : " If the surface encloses a cavity, this formulation rings at its resonances, which a larger "
                  "--width excites less.");
    }
}

mw_status mw_march(const mw_system *system, const mw_plan *plan, const mw_progress *progress, mw_step_receiver receive,
                   void *context, mw_error *error) {
    if (!mw_system_serves(system, plan)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The operators were assembled for another surface, formulation or time step than the plan's.");
    }
    march job = {.system = system, .plan = plan, .receive = receive, .context = context, .decay = mw_decay_start(plan)};
    const mw_status status = mw_team_run(plan->threads, progress, run, &job, error);
    mw_arena_free(&job.arena);
    if (status == MW_OK) {
        warn_of_the_ending(&job, progress);
    }
    return status;
}
