/* motwave solve: from a mesh to a folder of results. */
#include "cost.h"
#include "motwave/checkpoint.h"
#include "notes.h"
#include "problem.h"

typedef struct job {
    const arguments *given;
    console *user;
    mw_surface *surface;
    mw_plan *plan;
    mw_check *check;
    mw_checkpoint *checkpoint;
    double checkpoint_seconds;
    job_cost cost;
    size_t steps_done;
    double output_seconds; /**< Spent on the steps' files during the march. */
} job;

static void note_plan(const job *work) {
    note_picks(work->user, work->plan, work->given->settings, mw_plan_settings(work->plan), MW_STAGE_MARCH);
    const size_t steps = (size_t)mw_settings_number(mw_plan_settings(work->plan), "steps");
    console_note(work->user, "Marching %s %zu step%s.",
                 mw_plan_stops_early(work->plan) ? "until the results have settled, for at most" : "for", steps,
                 plural(steps));
    note_cost(work->user, work->cost, work->check);
    const size_t saved = work->checkpoint != NULL ? mw_checkpoint_step_count(work->checkpoint) : 0;
    if (saved > 0) {
        console_note(work->user, "Resuming after step %zu.", saved < steps ? saved : steps);
    } else if (work->checkpoint != NULL && work->given->flags[FLAG_RESUME] != NULL) {
        console_note(work->user, "There is no checkpoint to resume, so the march starts at its first step.");
    }
}

/* All that can be refused is refused here, before the long work. */
static mw_status prepare(job *work, const mw_plan *plan, mw_error *error) {
    const char *const *flags = work->given->flags;
    console *user = work->user;
    TRY(flags[FLAG_CHECK] != NULL ? mw_check_create(plan, &work->check, error) : MW_OK);
    if (!user->planning) {
        TRY(mw_checkpoint_open(flags[FLAG_OUTPUT], plan, flags[FLAG_RESUME] != NULL, &user->progress, &work->checkpoint,
                               error));
    }
    mw_forecast *forecast = NULL;
    TRY(mw_forecast_solve(plan, work->check, &forecast, error));
    TRY(settle_cost(work->given, user, forecast, mw_checkpoint_step_count(work->checkpoint), &work->checkpoint_seconds,
                    &work->cost, error));
    return user->planning ? MW_OK : mw_results_begin_march(user->results, work->surface, plan, &user->progress, error);
}

static mw_status receive_step(void *context, const mw_step *step, mw_error *error) {
    job *work = context;
    const double start = mw_clock_seconds();
    mw_status status = mw_results_add_step(work->user->results, step, error);
    status = status == MW_OK && work->check != NULL ? mw_check_add(work->check, step, error) : status;
    work->output_seconds += mw_clock_seconds() - start;
    work->steps_done += status == MW_OK;
    return status;
}

static mw_status compute(job *work, mw_error *error) {
    const double start = mw_clock_seconds();
    mw_system *system = NULL;
    TRY(mw_system_create(work->plan, &work->user->progress, &system, error));
    const double assembled = mw_clock_seconds();
    const mw_status status = mw_checkpoint_march(work->checkpoint, system, work->plan, work->checkpoint_seconds,
                                                 &work->user->progress, receive_step, work, error);
    mw_system_destroy(system);
    mw_results_note_seconds(work->user->results, "assembly", assembled - start);
    mw_results_note_seconds(work->user->results, "march", mw_clock_seconds() - assembled - work->output_seconds);
    if (status == MW_UNSTABLE) {
        mw_checkpoint_remove(work->checkpoint);
    }
    return status;
}

/** An mw_attempt. If the current has grown with an earlier plan, what that left is discarded first. */
static mw_status attempt(void *context, const mw_plan *plan, mw_error *error) {
    job *work = context;
    if (work->checkpoint != NULL) {
        mw_checkpoint_destroy(work->checkpoint);
        mw_check_destroy(work->check);
        *work = (job){.given = work->given, .user = work->user, .surface = work->surface, .plan = work->plan};
        TRY(mw_results_restart(work->user->results, error));
    }
    TRY(prepare(work, plan, error));
    note_plan(work);
    return work->user->planning ? MW_OK : compute(work, error);
}

static bool keeps_steps(mw_status status) {
    return status == MW_CANCELLED || status == MW_NOT_CONVERGED || status == MW_UNSTABLE;
}

static mw_status explain_stop(const job *work, mw_status status, mw_error cause, mw_error *error) {
    if (status == MW_CANCELLED) {
        (void)fail(&cause, status, "Interrupted after step %zu.", work->steps_done);
    }
    return fail(error, status, "%s The steps so far are in %s, marked as incomplete.%s", cause.message,
                work->given->flags[FLAG_OUTPUT],
                mw_checkpoint_step_count(work->checkpoint) > 0 ? " To go on from them, add --resume."
                : status == MW_UNSTABLE                        ? " To watch the growth go on, add --allow-growth."
                                                               : "");
}

static mw_status solve(job *work, mw_error *error) {
    const double start = mw_clock_seconds();
    const char *folder = work->given->flags[FLAG_OUTPUT];
    mw_status status =
        plan_solve(work->given, work->user->others, &work->user->progress, &work->surface, &work->plan, error);
    if (status == MW_OK) {
        note_surface(work->user, work->surface);
        status = mw_plan_attempt(&work->plan, attempt, work, &work->user->progress, error);
    }
    if (work->user->others != NULL) {
        status = work->user->others->part(status, error);
    }
    if (status == MW_CANCELLED && work->steps_done == 0) {
        return fail(error, status, "Interrupted before the first step. Nothing was written.");
    }
    if (work->user->planning || (status != MW_OK && (!keeps_steps(status) || work->steps_done == 0))) {
        return status;
    }
    /* An interrupt during the check ends the check alone. */
    mw_progress finishing = work->user->progress;
    if (status == MW_OK && work->check != NULL) {
        run_check(work->user, work->check);
        finishing.report = NULL;
    }
    const mw_error cause = *error;
    const mw_status finish = mw_results_finish(work->user->results, status == MW_OK, &finishing, error);
    status = finish == MW_OK ? status : finish;
    if (status == MW_INACCURATE) {
        mw_checkpoint_remove(work->checkpoint);
    }
    if (keeps_steps(status)) {
        return explain_stop(work, status, cause, error);
    }
    if (status == MW_OK) {
        mw_checkpoint_remove(work->checkpoint);
        const size_t frames = mw_results_frame_count(work->user->results);
        console_note(work->user, "Done in %s. Wrote %zu step%s and %zu frame%s to %s.",
                     format_duration(mw_clock_seconds() - start).text, work->steps_done, plural(work->steps_done),
                     frames, plural(frames), folder);
        if (mw_checkpoint_step_count(work->checkpoint) > 0) {
            console_note(work->user, "The checkpoint holds %zu steps, which is more, so it was kept.",
                         mw_checkpoint_step_count(work->checkpoint));
        }
        if (frames > 0) {
            console_note(work->user, "To watch them, open currents.pvd there in ParaView.");
        }
    }
    return status;
}

static mw_status run_solve(const arguments *given, console *user, mw_error *error) {
    job work = {.given = given, .user = user};
    const mw_status status = solve(&work, error);
    mw_checkpoint_destroy(work.checkpoint);
    mw_check_destroy(work.check);
    mw_plan_destroy(work.plan);
    mw_surface_destroy(work.surface);
    return status;
}

const command solve_command = {
    .name = "solve",
    .usage = "MESH -o DIR [options]",
    .summary = "Compute the currents that a pulse induces on a mesh.",
    .details =
        "Sends a plane wave or a dipole's field at the mesh, and marches the current through time. Whatever is not "
        "given is picked to suit the mesh, and printed. DIR gets currents.pvd for ParaView, history.csv, "
        "summary.json and " MW_SOLUTION_FILE_NAME " for evaluate, with probes.csv and rcs.csv if they are asked for. "
        "Ctrl-C keeps the steps done so far.",
    .examples =
        (const char *const[]){
            "Solve with settings that suit the mesh. ParaView opens out/currents.pvd.",
            "motwave solve sample_data/sphere.msh -o out",
            "Choose the pulse and the steps, and record the current at one point.",
            "motwave solve sample_data/sphere.msh -o out --width 8m --delay 80ns \\\n"
            "      --dt 0.333ns --steps 1200 --probe -0.5,-0.5,-0.7",
            "Only the radar cross section, for a wave along x.",
            "motwave solve sample_data/cube.msh -o out --direction 1,0,0 \\\n"
            "      --polarization 0,0,1 --rcs 20MHz,50MHz --theta 90 --phi 0:360:5 --every 0",
            "A double exponential from an angle, horizontally polarised.",
            "motwave solve sample_data/cube.msh -o out --waveform double-exponential \\\n"
            "      --rise 3ns --fall 25ns --from-theta 60 --polarization-angle H",
            "A small loop that radiates a sine beside a sphere.",
            "motwave solve sample_data/sphere.msh -o out --source magnetic-dipole \\\n"
            "      --dipole-position 1.5,0,0 --waveform sine --frequency 50MHz",
            NULL,
        },
    .takes_flag = {[FLAG_OUTPUT] = true,
                   [FLAG_CHECKPOINT] = true,
                   [FLAG_RESUME] = true,
                   [FLAG_DRY_RUN] = true,
                   [FLAG_CHECK] = true,
                   [FLAG_QUIET] = true,
                   [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_MESH] = true,
                    [MW_STAGE_SYSTEM] = true,
                    [MW_STAGE_MARCH] = true,
                    [MW_STAGE_OUTPUT] = true,
                    [MW_STAGE_NONE] = true},
    .run = run_solve,
};
