/* motwave evaluate: new results from a stored solution. */
#include <string.h>

#include "cost.h"
#include "notes.h"

static mw_status receive_step(void *results, const mw_step *step, mw_error *error) {
    return mw_results_add_step(results, step, error);
}

static mw_status evaluate(const arguments *given, console *user, const mw_solution_file *file,
                          const mw_settings *settings, mw_error *error) {
    const double start = mw_clock_seconds();
    const mw_surface *surface = mw_solution_file_surface(file);
    mw_forecast *forecast = NULL;
    job_cost cost = {0};
    note_surface(user, surface);
    TRY(mw_forecast_evaluation(surface, settings, &forecast, error));
    TRY(take_cost(given, user, forecast, &cost, error));
    note_cost(user, cost, NULL);
    if (user->planning) {
        return MW_OK;
    }
    TRY(mw_results_begin_evaluation(user->results, file, settings, &user->progress, error));
    TRY(mw_solution_file_replay(file, &user->progress, receive_step, user->results, error));
    TRY(mw_results_finish(user->results, true, &user->progress, error));
    const size_t steps = mw_solution_file_step_count(file), frames = mw_results_frame_count(user->results);
    console_note(user, "Done in %s. Wrote %zu step%s and %zu frame%s to %s.",
                 format_duration(mw_clock_seconds() - start).text, steps, plural(steps), frames, plural(frames),
                 given->flags[FLAG_OUTPUT]);
    return MW_OK;
}

static mw_status run_evaluate(const arguments *given, console *user, mw_error *error) {
    mw_solution_file *file = NULL;
    mw_settings *settings = NULL;
    TRY(mw_solution_file_open(given->meshes[0], &user->progress, &file, error));
    mw_status status = mw_settings_for_outputs(mw_solution_file_surface(file), mw_solution_file_settings(file),
                                               given->settings, &user->progress, &settings, error);
    status = status == MW_OK ? evaluate(given, user, file, settings, error) : status;
    mw_settings_destroy(settings);
    mw_solution_file_destroy(file);
    return status;
}

static bool takes(const mw_setting *setting) {
    return strcmp(mw_setting_name(setting), "max-solution") != 0;
}

const command evaluate_command = {
    .name = "evaluate",
    .usage = "DIR -o DIR2 [options]",
    .operand = "folder of a solve",
    .summary = "Compute new results from a stored solution, with no march.",
    .details = "Reads the " MW_SOLUTION_FILE_NAME " that solve left in DIR, and writes the outputs that are asked for "
               "into DIR2, as solve would have. DIR may also be that file itself.",
    .examples =
        (const char *const[]){
            "Solve once.",
            "motwave solve sample_data/sphere_coarse.msh -o solved",
            "Then add a radar cross section and a probe.",
            "motwave evaluate solved -o out --rcs 20MHz,40MHz --probe 0,0,1 --every 0",
            NULL,
        },
    .takes_flag = {[FLAG_OUTPUT] = true, [FLAG_DRY_RUN] = true, [FLAG_QUIET] = true, [FLAG_HELP] = true},
    .takes_stage = {[MW_STAGE_OUTPUT] = true, [MW_STAGE_NONE] = true},
    .takes_setting = takes,
    .run = run_evaluate,
};
