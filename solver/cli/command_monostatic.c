/* motwave monostatic: the echo of a mesh over angles and frequencies. */
#include "command.h"
#include "motwave/mesh_file.h"
#include "notes.h"

typedef struct job {
    const arguments *given;
    console *user;
    mw_surface *surface;
    mw_monostatic *sweep;
    mw_system *system;
} job;

/** All that can be refused is refused here, before the long work. */
static mw_status prepare(job *work, mw_error *error) {
    const mw_progress *progress = &work->user->progress;
    const mw_settings *settings = work->given->settings;
    mw_status status = mw_surface_read(work->given->meshes[0], settings, progress, &work->surface, error);
    if (status == MW_OK) {
        status = mw_monostatic_create(work->surface, settings, progress, &work->sweep, error);
    }
    if (status == MW_OK) {
        status = mw_results_begin_monostatic(work->user->results, work->surface, work->sweep, error);
    }
    return status;
}

static mw_status compute(job *work, mw_error *error) {
    const size_t angles = mw_monostatic_angle_count(work->sweep);
    note_surface(work->user, work->surface);
    note_picks(work->user, work->given->settings, mw_monostatic_settings(work->sweep), MW_STAGE_MARCH);
    console_note(work->user, "Sending two polarisations from %zu angle%s.", angles, plural(angles));
    const double start = mw_clock_seconds();
    mw_status status = mw_system_create(mw_monostatic_plan(work->sweep), &work->user->progress, &work->system, error);
    if (status == MW_OK) {
        const double assembled = mw_clock_seconds();
        status = mw_monostatic_march(work->sweep, work->system, &work->user->progress, error);
        mw_results_note_seconds(work->user->results, "assembly", assembled - start);
        mw_results_note_seconds(work->user->results, "march", mw_clock_seconds() - assembled);
    }
    return status;
}

static mw_status sweep_angles(job *work, mw_error *error) {
    const double start = mw_clock_seconds();
    const char *folder = work->given->flags[FLAG_OUTPUT];
    mw_status status = prepare(work, error);
    if (status == MW_OK) {
        status = compute(work, error);
    }
    const size_t done = work->sweep != NULL ? mw_monostatic_angles_done(work->sweep) : 0;
    if (status == MW_CANCELLED && done == 0) {
        return fail(error, status, "Interrupted before the first angle was done. Nothing was written.");
    }
    if (status != MW_OK && status != MW_CANCELLED) {
        return status;
    }
    const mw_status finish = mw_results_finish_monostatic(work->user->results, work->sweep, error);
    status = finish == MW_OK ? status : finish;
    if (status == MW_CANCELLED) {
        return fail(error, status, "Interrupted after %zu of %zu angles. Those are in %s, marked as incomplete.", done,
                    mw_monostatic_angle_count(work->sweep), folder);
    }
    if (status == MW_OK) {
        console_note(work->user, "Done in %s, with %zu waves. Wrote monostatic.csv to %s.",
                     format_duration(mw_clock_seconds() - start).text, mw_monostatic_waves_marched(work->sweep),
                     folder);
    }
    return status;
}

static mw_status run_monostatic(const arguments *given, console *user, mw_error *error) {
    job work = {.given = given, .user = user};
    const mw_status status = sweep_angles(&work, error);
    mw_system_destroy(work.system);
    mw_monostatic_destroy(work.sweep);
    mw_surface_destroy(work.surface);
    return status;
}

const command monostatic_command = {
    .name = "monostatic",
    .usage = "MESH -o DIR --rcs F,F... [options]",
    .summary = "Compute the radar's echo over angles and frequencies.",
    .details = "Puts a radar at every pair of --theta and --phi, and finds the VV and HH radar cross section at the "
               "frequencies of --rcs. V is along theta, and H along phi. One assembly serves all angles, and one "
               "Gaussian pulse all frequencies. "
               "DIR gets monostatic.csv and summary.json. Ctrl-C keeps the angles that are done.",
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
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_MESH] = true,
                    [MW_STAGE_SYSTEM] = true,
                    [MW_STAGE_MARCH] = true,
                    [MW_STAGE_OUTPUT] = true,
                    [MW_STAGE_NONE] = true},
    .takes_setting = mw_monostatic_takes,
    .run = run_monostatic,
};
