/* motwave solve: from a mesh to a folder of results. */
#include <math.h>

#include "command.h"
#include "motwave/mesh_file.h"

typedef struct job {
    const arguments *given;
    console *user;
    mw_results *results;
    mw_surface *surface;
    mw_plan *plan;
    mw_system *system;
    size_t steps_done;
    double output_seconds; /**< Spent on the steps' files during the march. */
} job;

/** Lists the settings that shape the currents and that the plan chose. */
static void note_picks(const job *work) {
    const mw_settings *used = mw_plan_settings(work->plan);
    char picks[512] = "";
    size_t length = 0;
    for (size_t i = 0; mw_setting_at(i) != NULL && length < sizeof picks; i++) {
        const mw_setting *setting = mw_setting_at(i);
        const char *name = mw_setting_name(setting);
        const char *word = mw_settings_text(used, name);
        const bool picked = !mw_settings_given(work->given->settings, name) && mw_setting_default(setting) == NULL;
        const bool measured = *mw_setting_unit(setting) != '\0' && !isnan(mw_settings_number(used, name));
        if (picked && mw_setting_stage(setting) <= MW_STAGE_MARCH && (word != NULL || measured)) {
            const mw_quantity_text value = mw_format_quantity(mw_settings_number(used, name), mw_setting_unit(setting));
            length += (size_t)snprintf(picks + length, sizeof picks - length, "%s%s %s", length > 0 ? ", " : "", name,
                                       word != NULL ? word : value.text);
        }
    }
    if (length > 0) {
        console_note(work->user, "Picked %s.", picks);
    }
}

static void note_plan(const job *work) {
    const mw_surface *surface = work->surface;
    console_note(work->user, "%s: %zu triangles, %zu edges, %s across.", mw_surface_name(surface),
                 mw_surface_triangle_count(surface), mw_surface_edge_count(surface),
                 mw_format_quantity(mw_surface_diameter(surface), "m").text);
    for (size_t i = 0; i < mw_surface_repair_count(surface); i++) {
        console_note(work->user, "%s", mw_surface_repair(surface, i));
    }
    note_picks(work);
    const size_t steps = (size_t)mw_settings_number(mw_plan_settings(work->plan), "steps");
    console_note(work->user, "Marching %s %zu step%s. Expect roughly %s and %s of memory.",
                 mw_plan_stops_early(work->plan) ? "until the current has died down, for at most" : "for", steps,
                 plural(steps), format_duration(mw_plan_seconds(work->plan)).text,
                 mw_format_quantity(mw_plan_memory(work->plan), "B").text);
}

/** All that can be refused is refused here, before the long work. */
static mw_status prepare(job *work, mw_error *error) {
    const mw_progress *progress = &work->user->progress;
    mw_status status = mw_results_create(work->given->flags[FLAG_OUTPUT], &work->results, error);
    work->user->results = work->results;
    if (status == MW_OK) {
        status = mw_surface_read(work->given->mesh, work->given->settings, progress, &work->surface, error);
    }
    if (status == MW_OK) {
        status = mw_plan_create(work->surface, work->given->settings, progress, &work->plan, error);
    }
    if (status == MW_OK) {
        status = mw_results_begin_march(work->results, work->surface, work->plan, progress, error);
    }
    return status;
}

static mw_status receive_step(void *context, const mw_step *step, mw_error *error) {
    job *work = context;
    const double start = mw_clock_seconds();
    const mw_status status = mw_results_add_step(work->results, step, error);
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
    mw_results_note_seconds(work->results, "assembly", assembled - start);
    mw_results_note_seconds(work->results, "march", mw_clock_seconds() - assembled - work->output_seconds);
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
    const mw_status finish = mw_results_finish(work->results, status == MW_OK, &work->user->progress, error);
    status = finish == MW_OK ? status : finish;
    if (status == MW_CANCELLED) {
        return fail(error, status, "Interrupted after step %zu. The steps so far are in %s, marked as incomplete.",
                    work->steps_done, folder);
    }
    if (status == MW_OK) {
        const size_t frames = mw_results_frame_count(work->results);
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
    user->results = NULL;
    mw_system_destroy(work.system);
    mw_results_destroy(work.results);
    mw_plan_destroy(work.plan);
    mw_surface_destroy(work.surface);
    return status;
}

const command solve_command = {
    .name = "solve",
    .usage = "MESH -o DIR [options]",
    .summary = "Compute the currents that a pulse induces on a mesh.",
    .details = "Sends a Gaussian plane wave at the mesh and marches the current on it through time. Whatever is not "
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
            NULL,
        },
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .last_stage = MW_STAGE_NONE,
    .run = run_solve,
};
