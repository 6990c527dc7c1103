#include "march/march.h"

#include "base/ownership.h"
#include "march/step.h"
#include "march/stepper.h"
#include "march/watch/watch.h"

typedef struct march {
    const mw_system *system;
    const mw_problem *problem;
    size_t known_count;
    mw_step_recaller recall;
    mw_step_receiver receive;
    void *context;
    mw_arena arena;
    mw_watch watch;
} march;

/* Only the first rank has the known steps. */
static mw_status replay(const march *job, mw_team *team, mw_stepper *stepper, long known_count, mw_error *error) {
    const size_t count = stepper->equations->unknowns.size;
    size_t iterations = 0;
    MW_TRY(job->recall != NULL ? job->recall(job->context, count, stepper->unknown, &iterations, error) : MW_OK);
    stepper->convergence.iterations = (int)iterations;
    mw_broadcast(job->problem->ranks, team, count, stepper->unknown);
    mw_stepper_replay(stepper, team, known_count);
    return MW_OK;
}

static mw_status hand_on(const march *job, mw_team *team, const mw_stepper *stepper, mw_step *step, mw_error *error) {
    const mw_problem *problem = job->problem;
    step->number = stepper->step_index;
    step->time = (double)step->number * problem->dt_seconds;
    step->incident = mw_pulse_value(problem->sources, (double)step->number * problem->basis.dt);
    step->iterations = stepper->convergence.iterations;
    step->grown = job->watch.grown_step > 0;
    mw_team_leave(team);
    const mw_status status = job->receive != NULL ? job->receive(job->context, step, error) : MW_OK;
    mw_team_return();
    return status;
}

static mw_status run(mw_team *team, void *context, mw_error *error) {
    march *job = context;
    const mw_problem *problem = job->problem;
    mw_stepper stepper;
    mw_stepper_start(&job->arena, job->system, problem, &stepper);
    job->watch = mw_watch_start(&job->arena, problem);
    MW_TRY(MW_ARENA_STATUS(error, &job->arena));
    mw_step step = {.spaces = stepper.equations->spaces,
                    .march = mw_next_march_number(),
                    .pulse = mw_signature_of(problem->sources),
                    .unknown = stepper.unknown,
                    .densities = stepper.densities};
    mw_team_begin(team, "marching", mw_watch_last_step(&job->watch));
    double known_count = (double)job->known_count;
    mw_broadcast(problem->ranks, team, 1, &known_count);
    while (!mw_watch_is_done(&job->watch)) {
        if ((double)stepper.step_index < known_count) {
            MW_TRY(replay(job, team, &stepper, (long)known_count, error));
        } else {
            mw_stepper_advance(&stepper, team);
        }
        MW_TRY(mw_stepper_status(&stepper, team, error));
        MW_TRY(mw_watch_step(&job->watch, team, &stepper.densities, stepper.current, error));
        MW_TRY(hand_on(job, team, &stepper, &step, error));
        mw_team_expect(team, mw_watch_last_step(&job->watch));
        mw_team_advance(team, 0, 1);
    }
    return MW_OK;
}

static mw_status carry_out(march job, const mw_progress *progress, mw_error *error) {
    mw_status status = mw_team_run(job.problem->threads, progress, run, &job, error);
    if (status == MW_OK) {
        status = mw_watch_finish(&job.watch, progress, error);
    }
    mw_arena_free(&job.arena);
    return status;
}

mw_status mw_march_waves(const mw_system *system, const mw_problem *problem, const mw_progress *progress,
                         mw_step_receiver receive, void *context, mw_error *error) {
    return carry_out((march){system, problem, .receive = receive, .context = context}, progress, error);
}

mw_status mw_march(const mw_system *system, const mw_plan *plan, const mw_progress *progress, mw_step_receiver receive,
                   void *context, mw_error *error) {
    MW_REQUIRE(error, system, plan);
    MW_TRY(mw_require_serving(system, plan, error));
    return mw_march_waves(system, &plan->problem, progress, receive, context, error);
}

mw_status mw_march_resume(const mw_system *system, const mw_plan *plan, size_t known_count, mw_step_recaller recall,
                          const mw_progress *progress, mw_step_receiver receive, void *context, mw_error *error) {
    MW_REQUIRE(error, system, plan);
    MW_TRY(mw_require_serving(system, plan, error));
    if (known_count > 0 && recall == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "mw_march_resume was given NULL for \"recall\".");
    }
    return carry_out((march){system, &plan->problem, known_count, recall, receive, .context = context}, progress,
                     error);
}

double mw_march_bytes_per_wave(const mw_system *system, const mw_problem *problem) {
    enum { TRIED_WAVES = 8 }; /* enough for the way in which a backend holds many */
    mw_pulse sources[TRIED_WAVES];
    mw_problem tried = *problem;
    tried.sources = sources;
    tried.source_count = problem->single ? TRIED_WAVES : 1;
    for (int wave = 0; wave < TRIED_WAVES; wave++) {
        sources[wave] = *problem->sources;
    }
    MW_SCOPED(mw_arena) arena = {0};
    mw_stepper stepper;
    mw_stepper_start(&arena, system, &tried, &stepper);
    return (double)arena.bytes / tried.source_count;
}
