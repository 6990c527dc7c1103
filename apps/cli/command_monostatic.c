/* motwave monostatic: the echo of a mesh over angles and frequencies. */
#include <math.h>

#include "cost.h"
#include "motwave/checkpoint.h"
#include "notes.h"
#include "problem.h"

typedef struct job {
    const arguments *given;
    console *user;
    mw_surface *surface;
    mw_monostatic *sweep;
    mw_check *check;
    double checkpoint_seconds;
    job_cost cost;
} job;

static mw_status prepare(job *work, mw_error *error) {
    const mw_progress *progress = &work->user->progress;
    TRY(plan_sweep(work->given, work->user->others, progress, &work->surface, &work->sweep, error));
    if (work->user->planning) {
        return MW_OK;
    }
    TRY(mw_results_begin_monostatic(work->user->results, work->surface, work->sweep, error));
    return mw_checkpoint_open_sweep(work->given->flags[FLAG_OUTPUT], work->sweep,
                                    work->given->flags[FLAG_RESUME] != NULL, progress, error);
}

static void note_plan(const job *work) {
    const size_t angles = mw_monostatic_angle_count(work->sweep);
    const mw_plan *plan = mw_monostatic_plan(work->sweep);
    note_picks(work->user, plan, work->given->settings, mw_monostatic_settings(work->sweep), MW_STAGE_MARCH);
    console_note(work->user, "Sending two polarisations from %zu angle%s.", angles, plural(angles));
    note_cost(work->user, work->cost, work->check);
    if (mw_monostatic_angles_done(work->sweep) > 0) {
        console_note(work->user, "Resuming after angle %zu.", mw_monostatic_angles_done(work->sweep));
    } else if (!work->user->planning && work->given->flags[FLAG_RESUME] != NULL) {
        console_note(work->user, "There is no checkpoint to resume, so the sweep starts at its first angle.");
    }
}

/** An mw_attempt. */
static mw_status attempt(void *context, const mw_plan *plan, mw_error *error) {
    job *work = context;
    if (work->given->flags[FLAG_CHECK] != NULL) {
        mw_check_destroy(work->check);
        work->check = NULL;
        TRY(mw_check_create_for_sweep(work->sweep, &work->check, error));
    }
    mw_forecast *forecast = NULL;
    TRY(mw_forecast_monostatic(work->sweep, work->check, &forecast, error));
    TRY(settle_cost(work->given, work->user, forecast, 0, &work->checkpoint_seconds, &work->cost, error));
    note_plan(work);
    if (work->user->planning) {
        return MW_OK;
    }
    const double start = mw_clock_seconds();
    mw_system *system = NULL;
    TRY(mw_system_create(plan, &work->user->progress, &system, error));
    const double assembled = mw_clock_seconds();
    const mw_status status = mw_checkpoint_march_sweep(work->given->flags[FLAG_OUTPUT], work->sweep, system,
                                                       work->checkpoint_seconds, &work->user->progress, error);
    mw_results_note_seconds(work->user->results, "assembly", assembled - start);
    mw_results_note_seconds(work->user->results, "march", mw_clock_seconds() - assembled);
    mw_system_destroy(system);
    return status;
}

static mw_status explain_interrupt(const job *work, mw_error *error) {
    const size_t done = mw_monostatic_angles_done(work->sweep), estimated = mw_monostatic_angles_estimated(work->sweep);
    char more[96] = "";
    if (estimated > 0) {
        (void)snprintf(more, sizeof more, ", with estimates for %zu more", estimated);
    }
    return fail(error, MW_CANCELLED, "Interrupted after %zu of %zu angles%s. Those are in %s, marked as incomplete.%s",
                done, mw_monostatic_angle_count(work->sweep), more, work->given->flags[FLAG_OUTPUT],
                done > 0 && isfinite(work->checkpoint_seconds) ? " To go on from them, add --resume." : "");
}

static mw_status sweep_angles(job *work, mw_error *error) {
    const double start = mw_clock_seconds();
    mw_status status = prepare(work, error);
    if (status == MW_OK) {
        note_surface(work->user, work->surface);
        status = mw_monostatic_attempt(work->sweep, attempt, work, &work->user->progress, error);
    }
    if (work->user->others != NULL) {
        status = work->user->others->part(status, error);
    }
    if (status == MW_CANCELLED &&
        (work->sweep == NULL ||
         mw_monostatic_angles_done(work->sweep) + mw_monostatic_angles_estimated(work->sweep) == 0)) {
        return fail(error, status, "Interrupted before the first angle was done. Nothing was written.");
    }
    const bool has_summary =
        status == MW_OK || status == MW_CANCELLED || status == MW_UNSTABLE || status == MW_INACCURATE;
    if (work->user->planning || !has_summary) {
        return status;
    }
    if (status == MW_OK && work->check != NULL) {
        run_check(work->user, work->check);
    }
    const mw_status finish = mw_results_finish_monostatic(work->user->results, work->sweep, error);
    status = finish == MW_OK ? status : finish;
    if (status == MW_OK || status == MW_INACCURATE) {
        mw_checkpoint_remove_sweep(work->given->flags[FLAG_OUTPUT], work->sweep);
    }
    if (status == MW_OK) {
        console_note(work->user, "Done in %s, with %zu waves. Wrote monostatic.csv to %s.",
                     format_duration(mw_clock_seconds() - start).text, mw_monostatic_waves_marched(work->sweep),
                     work->given->flags[FLAG_OUTPUT]);
    }
    return status == MW_CANCELLED ? explain_interrupt(work, error) : status;
}

static mw_status run_monostatic(const arguments *given, console *user, mw_error *error) {
    job work = {.given = given, .user = user};
    const mw_status status = sweep_angles(&work, error);
    mw_check_destroy(work.check);
    mw_monostatic_destroy(work.sweep);
    mw_surface_destroy(work.surface);
    return status;
}

const command monostatic_command = {
    .name = "monostatic",
    .usage = "MESH -o DIR --rcs F,F... [options]",
    .summary = "Compute the radar's echo over angles and frequencies.",
    .details = "Puts a radar at every pair of --theta and --phi, and finds the VV and HH radar cross section at the "
               "frequencies of --rcs. V is the polarisation along theta, and H along phi. One assembly serves all "
               "angles, and one Gaussian pulse all frequencies. "
               "DIR gets monostatic.csv and summary.json. Ctrl-C keeps the angles that are done, and estimates those "
               "under way.",
    .examples =
        (const char *const[]){
            "The echo of a cube as the radar goes around it.",
            "motwave monostatic sample_data/cube.msh -o out --rcs 50MHz \\\n"
            "      --theta 90 --phi 0:90:5",
            "The echo of a cone's tip and of its base, against frequency.",
            "motwave monostatic sample_data/cone.msh -o out --rcs 10MHz:100MHz:1MHz \\\n"
            "      --theta 0,180 --phi 0",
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
    .takes_setting = mw_monostatic_takes,
    .run = run_monostatic,
};
