/* motwave solve: from a mesh to a folder of results. */
#include "command.h"
#include "motwave/mesh_file.h"
#include "notes.h"

typedef struct job {
    const arguments *given;
    console *user;
    mw_surface *surface;
    mw_plan *plan;
    mw_system *system;
    size_t steps_done;
    double output_seconds; /**< Spent on the steps' files during the march. */
} job;

static void note_plan(const job *work) {
    note_surface(work->user, work->surface);
    note_picks(work->user, work->given->settings, mw_plan_settings(work->plan), MW_STAGE_MARCH);
    const size_t steps = (size_t)mw_settings_number(mw_plan_settings(work->plan), "steps");
    console_note(work->user, "Marching %s %zu step%s. Expect roughly %s and %s of memory.",
                 mw_plan_stops_early(work->plan) ? "until the current has died down, for at most" : "for", steps,
                 plural(steps), format_duration(mw_plan_seconds(work->plan)).text,
                 mw_format_quantity(mw_plan_memory(work->plan), "B").text);
}

/** All that can be refused is refused here, before the long work. */
static mw_status prepare(job *work, mw_error *error) {
    const mw_progress *progress = &work->user->progress;
    mw_status status = mw_surface_read(work->given->meshes[0], work->given->settings, progress, &work->surface, error);
    if (status == MW_OK) {
        status = mw_plan_create(work->surface, work->given->settings, progress, &work->plan, error);
    }
    if (status == MW_OK) {
        status = mw_results_begin_march(work->user->results, work->surface, work->plan, progress, error);
    }
    return status;
}

static mw_status receive_step(void *context, const mw_step *step, mw_error *error) {
    job *work = context;
    const double start = mw_clock_seconds();
    const mw_status status = mw_results_add_step(work->user->results, step, error);
    work->output_seconds += mw_clock_seconds() - start;
    work->steps_done += status == MW_OK;
    return status;
}

static mw_status compute(job *work, mw_error *error) {
    const double start = mw_clock_seconds();
    mw_status status = mw_system_create(work->plan, &work->user->progress, &work->system, error);
    if (status != MW_OK) {
        return status;
    }
    const double assembled = mw_clock_seconds();
    status = mw_march(work->system, work->plan, &work->user->progress, receive_step, work, error);
    mw_results_note_seconds(work->user->results, "assembly", assembled - start);
    mw_results_note_seconds(work->user->results, "march", mw_clock_seconds() - assembled - work->output_seconds);
    return status;
}

static mw_status solve(job *work, mw_error *error) {
    const double start = mw_clock_seconds();
    const char *folder = work->given->flags[FLAG_OUTPUT];
    mw_status status = prepare(work, error);
    if (status == MW_OK) {
        note_plan(work);
        status = compute(work, error);
    }
    if (status == MW_CANCELLED && work->steps_done == 0) {
        return fail(error, status, "Interrupted before the first step. Nothing was written.");
    }
    if (status != MW_OK && status != MW_CANCELLED) {
        return status;
    }
    const mw_status finish = mw_results_finish(work->user->results, status == MW_OK, &work->user->progress, error);
    status = finish == MW_OK ? status : finish;
    if (status == MW_CANCELLED) {
        return fail(error, status, "Interrupted after step %zu. The steps so far are in %s, marked as incomplete.",
                    work->steps_done, folder);
    }
    if (status == MW_OK) {
        const size_t frames = mw_results_frame_count(work->user->results);
        console_note(work->user, "Done in %s. Wrote %zu step%s and %zu frame%s to %s.",
                     format_duration(mw_clock_seconds() - start).text, work->steps_done, plural(work->steps_done),
                     frames, plural(frames), folder);
        if (frames > 0) {
            console_note(work->user, "To watch them, open currents.pvd there in ParaView.");
        }
    }
    return status;
}

static mw_status run_solve(const arguments *given, console *user, mw_error *error) {
    job work = {.given = given, .user = user};
    const mw_status status = solve(&work, error);
    mw_system_destroy(work.system);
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
        "given is picked to suit the mesh, and printed. DIR gets currents.pvd for ParaView, history.csv and "
        "summary.json, with probes.csv and rcs.csv if they are asked for. Ctrl-C keeps the steps done so far.",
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
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_MESH] = true,
                    [MW_STAGE_SYSTEM] = true,
                    [MW_STAGE_MARCH] = true,
                    [MW_STAGE_OUTPUT] = true,
                    [MW_STAGE_NONE] = true},
    .run = run_solve,
};
