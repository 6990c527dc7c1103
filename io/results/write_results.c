/* Hands what a run yields to the tables and the series, and publishes them with the summary. */
#include <math.h>
#include <stdlib.h>

#include "base/machine.h"
#include "base/ownership.h"
#include "io/results/write_csv.h"
#include "io/results/write_frames.h"
#include "io/results/write_solution.h"
#include "io/results/write_summary.h"
#include "motwave/forecast.h"
#include "motwave/recorder.h"
#include "motwave/results.h"

typedef enum run_kind { NO_RUN, MARCH, MONOSTATIC, SPECTRUM, CONDITIONS } run_kind;

enum { CSV_COUNT = MW_TABLE_CONDITION + 1 };

struct mw_results {
    mw_output_folder *folder;
    mw_summary summary;
    double start_time;

    run_kind running; /**< From a successful begin until a call fails, or the finish. */
    mw_settings *settings;
    mw_csv csv[CSV_COUNT]; /**< By the kind of table. Only those of the run are open. */
    mw_table *balance;     /**< Its rows go into the summary. */
    mw_frames frames;
    mw_fields *mode_fields;

    mw_stored_solution stored;
    bool stops_early;
    size_t step_count;
    mw_recorder *recorder;
    mw_phasors *phasors; /**< NULL unless they are asked for. */
    mw_vtk_series *phasor_series;
};

static mw_status open_folder(mw_results *results, const char *folder, mw_error *error) {
    results->start_time = mw_clock_seconds();
    MW_TRY(mw_output_folder_open(folder, &results->folder, error));
    return mw_summary_open(&results->summary, results->folder, error);
}

mw_status mw_results_create(const char *folder, mw_results **results, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, results);
    MW_REQUIRE(error, folder);
    *results = calloc(1, sizeof **results);
    MW_RETURN_FILLED(error, results, mw_results_destroy, open_folder(*results, folder, error));
}

static void discard_run(mw_results *results) {
    mw_stored_solution_free(&results->stored);
    mw_frames_free(&results->frames);
    mw_vtk_series_destroy(results->phasor_series);
    mw_phasors_destroy(results->phasors);
    mw_recorder_destroy(results->recorder);
    for (size_t kind = 0; kind < CSV_COUNT; kind++) {
        mw_csv_free(&results->csv[kind]);
    }
    mw_table_destroy(results->balance);
    mw_fields_destroy(results->mode_fields);
    mw_settings_destroy(results->settings);
}

void mw_results_destroy(mw_results *results) {
    if (results != NULL) {
        discard_run(results);
        mw_summary_free(&results->summary);
        mw_output_folder_close(results->folder);
        free(results);
    }
}

mw_status mw_results_restart(mw_results *results, mw_error *error) {
    MW_REQUIRE(error, results);
    discard_run(results);
    *results = (mw_results){.folder = results->folder, .summary = results->summary, .start_time = results->start_time};
    mw_summary_restart(&results->summary);
    return mw_output_folder_restart(results->folder, error);
}

static mw_status begin(mw_results *results, const mw_settings *settings, mw_error *error) {
    if (results->settings != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "These results have begun a run already.");
    }
    MW_TRY(mw_settings_copy(settings, &results->settings, error));
    return mw_table_create(MW_TABLE_POWER_BALANCE, mw_summary_list_row, &results->summary, &results->balance, error);
}

static mw_status open_csv(mw_results *results, mw_table_kind kind, mw_error *error) {
    return mw_csv_open(&results->csv[kind], results->folder, kind, error);
}

static bool lists_any(const mw_settings *settings, const char *name) {
    size_t count = 0;
    (void)mw_settings_numbers(settings, name, &count);
    return count > 0;
}

static mw_status require_room(mw_forecast *forecast, mw_error *error) {
    const mw_status status = mw_forecast_require_room(forecast, NULL, NULL, error);
    mw_forecast_destroy(forecast);
    return status;
}

static mw_status start_recorder(mw_results *results, const mw_surface *surface, mw_error *error) {
    const bool wanted[CSV_COUNT] = {
        [MW_TABLE_HISTORY] = true,
        [MW_TABLE_PROBES] = lists_any(results->settings, "probe"),
        [MW_TABLE_NEAR_FIELD] = lists_any(results->settings, "field-point"),
        [MW_TABLE_FAR_FIELD_TIME] = mw_settings_number(results->settings, "far-field-time") == 1,
        [MW_TABLE_RCS] = lists_any(results->settings, "rcs"),
    };
    mw_table *tables[CSV_COUNT];
    for (mw_table_kind kind = 0; (size_t)kind < CSV_COUNT; kind++) {
        MW_TRY(wanted[kind] ? open_csv(results, kind, error) : MW_OK);
        tables[kind] = kind == MW_TABLE_POWER_BALANCE ? results->balance : results->csv[kind].table;
    }
    return mw_recorder_create(surface, results->settings, CSV_COUNT, tables, &results->recorder, error);
}

static mw_status begin_steps(mw_results *results, const mw_surface *surface, const mw_progress *progress,
                             mw_error *error) {
    MW_TRY(start_recorder(results, surface, error));
    mw_fields *fields = mw_recorder_fields(results->recorder);
    if (lists_any(results->settings, "phasor")) {
        MW_TRY(mw_phasors_create(surface, results->settings, &results->phasors, error));
        MW_TRY(mw_vtk_series_create(results->folder, MW_SERIES_OF_PHASORS, surface, fields, &results->phasor_series,
                                    error));
    }
    MW_TRY(mw_frames_open(&results->frames, results->folder, surface, fields, results->settings, results->stops_early,
                          progress, error));
    mw_summary_add_mesh(&results->summary, surface);
    mw_summary_add_probes(&results->summary, fields);
    results->running = MARCH;
    return MW_OK;
}

mw_status mw_results_begin_march(mw_results *results, const mw_surface *surface, const mw_plan *plan,
                                 const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, results, surface, plan);
    if (mw_plan_surface(plan) != surface) {
        return MW_FAIL(error, MW_BAD_INPUT, "The plan was made for another surface than %s.", mw_surface_name(surface));
    }
    mw_forecast *forecast = NULL;
    MW_TRY(mw_forecast_solve(plan, NULL, &forecast, error));
    MW_TRY(require_room(forecast, error));
    MW_TRY(begin(results, mw_plan_settings(plan), error));
    MW_TRY(mw_stored_solution_open(&results->stored, results->folder, plan, error));
    mw_summary_add_reasons(&results->summary, plan);
    results->stops_early = mw_plan_stops_early(plan);
    return begin_steps(results, surface, progress, error);
}

mw_status mw_results_begin_evaluation(mw_results *results, const mw_solution_file *file, const mw_settings *settings,
                                      const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, results, file, settings);
    if (mw_output_folder_holds(results->folder, MW_SOLUTION_FILE_NAME, mw_solution_file_path(file))) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The new results would replace the run that %s belongs to. Write them to another folder.",
                       mw_solution_file_path(file));
    }
    mw_forecast *forecast = NULL;
    MW_TRY(mw_forecast_evaluation(mw_solution_file_surface(file), settings, &forecast, error));
    MW_TRY(require_room(forecast, error));
    MW_TRY(begin(results, settings, error));
    return begin_steps(results, mw_solution_file_surface(file), progress, error);
}

/** Closes the results to further calls, so that a failure part of the way through can never be published. */
static mw_status suspend(mw_results *results, run_kind expected, mw_error *error) {
    if (results->running != expected) {
        return MW_FAIL(error, MW_BAD_INPUT, "These results have not begun such a run, have failed or are finished.");
    }
    results->running = NO_RUN;
    return MW_OK;
}

mw_status mw_results_add_step(mw_results *results, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, results, step);
    MW_TRY(suspend(results, MARCH, error));
    MW_TRY(mw_recorder_add(results->recorder, step, error));
    MW_TRY(results->phasors != NULL ? mw_phasors_add(results->phasors, step, error) : MW_OK);
    MW_TRY(mw_frames_add(&results->frames, step, error));
    MW_TRY(mw_stored_solution_add(&results->stored, step, error));
    results->step_count++;
    results->running = MARCH;
    return MW_OK;
}

void mw_results_note_warning(mw_results *results, const char *message) {
    if (results != NULL && message != NULL) {
        mw_summary_add_warning(&results->summary, message);
    }
}

void mw_results_note_check(mw_results *results, const mw_check *check) {
    if (results != NULL && check != NULL) {
        mw_summary_add_check(&results->summary, check);
    }
}

void mw_results_note_seconds(mw_results *results, const char *name, double seconds) {
    if (results != NULL && name != NULL) {
        mw_summary_add_seconds(&results->summary, name, seconds);
    }
}

static mw_status publish(mw_results *results, bool complete, mw_error *error) {
    for (size_t kind = 0; kind < CSV_COUNT; kind++) {
        MW_TRY(mw_output_file_close(&results->csv[kind].file, error));
    }
    mw_summary_add_seconds(&results->summary, "total", mw_clock_seconds() - results->start_time);
    MW_TRY(mw_summary_write(&results->summary, complete, results->folder, error));
    return mw_output_folder_publish(results->folder, error);
}

static mw_status summarise_march(mw_results *results, bool complete, mw_error *error) {
    /* The summary gives the stride and the steps that were used, so that its settings repeat the run. */
    MW_TRY(mw_settings_set_number(results->settings, "every", (double)results->frames.every, error));
    if (complete && results->stops_early && results->step_count > 0) {
        MW_TRY(mw_settings_set_number(results->settings, "steps", (double)results->step_count, error));
    }
    mw_summary_add_settings(&results->summary, results->settings, 1U << MW_STAGE_MARCH | 1U << MW_STAGE_OUTPUT);
    mw_summary_add_count(&results->summary, "steps_done", results->step_count);
    mw_summary_add_count(&results->summary, "frames", results->frames.written);
    return MW_OK;
}

static mw_status close_solution(mw_results *results, bool complete, const mw_progress *progress, mw_error *error) {
    enum { MOST_WARNINGS = 32 };
    const char *warnings[MOST_WARNINGS];
    size_t count = 0;
    while (count < MOST_WARNINGS && (warnings[count] = mw_summary_warning(&results->summary, count)) != NULL) {
        count++;
    }
    return mw_stored_solution_close(&results->stored, complete, count, warnings, progress, error);
}

mw_status mw_results_finish(mw_results *results, bool complete, const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, results);
    MW_TRY(suspend(results, MARCH, error));
    MW_TRY(mw_frames_close(&results->frames, progress, error));
    mw_status transforms = mw_recorder_finish(results->recorder, complete, progress, error);
    if (!complete || transforms != MW_OK) {
        mw_output_file_discard(&results->csv[MW_TABLE_RCS].file);
    } else if (results->phasors != NULL) {
        mw_phasors_check(results->phasors, progress);
        transforms =
            mw_frames_write_phasors(results->phasor_series, results->phasors, results->settings, progress, error);
    }
    if (transforms != MW_OK && transforms != MW_CANCELLED && transforms != MW_INACCURATE) {
        return transforms;
    }
    MW_TRY(close_solution(results, complete, progress, error));
    MW_TRY(summarise_march(results, complete && transforms == MW_OK, error));
    MW_TRY(publish(results, complete && transforms == MW_OK, error));
    return transforms;
}

size_t mw_results_frame_count(const mw_results *results) {
    return results != NULL ? results->frames.written : 0;
}

mw_status mw_results_begin_monostatic(mw_results *results, const mw_surface *surface, const mw_monostatic *sweep,
                                      mw_error *error) {
    MW_REQUIRE(error, results, surface, sweep);
    MW_TRY(begin(results, mw_monostatic_settings(sweep), error));
    MW_TRY(open_csv(results, MW_TABLE_MONOSTATIC, error));
    mw_summary_add_mesh(&results->summary, surface);
    results->running = MONOSTATIC;
    return MW_OK;
}

mw_status mw_results_finish_monostatic(mw_results *results, const mw_monostatic *sweep, mw_error *error) {
    MW_REQUIRE(error, results, sweep);
    MW_TRY(suspend(results, MONOSTATIC, error));
    MW_TRY(mw_table_add_monostatic(results->csv[MW_TABLE_MONOSTATIC].table, sweep, error));
    MW_TRY(mw_table_add_monostatic(results->balance, sweep, error));
    mw_summary_add_reasons(&results->summary, mw_monostatic_plan(sweep));
    mw_summary_add_settings(&results->summary, mw_monostatic_settings(sweep),
                            1U << MW_STAGE_MARCH | 1U << MW_STAGE_OUTPUT);
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        if (!mw_monostatic_takes(mw_setting_at(i))) {
            mw_summary_drop_setting(&results->summary, mw_setting_name(mw_setting_at(i)));
        }
    }
    mw_summary_add_count(&results->summary, "angles_done", mw_monostatic_angles_done(sweep));
    mw_summary_add_count(&results->summary, "angles_estimated", mw_monostatic_angles_estimated(sweep));
    mw_summary_add_count(&results->summary, "waves_marched", mw_monostatic_waves_marched(sweep));
    return publish(results, mw_monostatic_angles_done(sweep) == mw_monostatic_angle_count(sweep), error);
}

mw_status mw_results_begin_spectrum(mw_results *results, const mw_surface *surface, const mw_settings *settings,
                                    mw_error *error) {
    MW_REQUIRE(error, results, surface);
    MW_TRY(begin(results, settings, error));
    MW_TRY(open_csv(results, MW_TABLE_SPECTRUM, error));
    if (mw_settings_number(results->settings, "modes") > 0) {
        MW_TRY(mw_fields_create(surface, results->settings, &results->mode_fields, error));
        MW_TRY(mw_vtk_series_create(results->folder, MW_SERIES_OF_MODES, surface, results->mode_fields,
                                    &results->frames.series, error));
    }
    mw_summary_add_mesh(&results->summary, surface);
    results->running = SPECTRUM;
    return MW_OK;
}

mw_status mw_results_finish_spectrum(mw_results *results, const mw_spectrum *spectrum, const mw_progress *progress,
                                     mw_error *error) {
    MW_REQUIRE(error, results, spectrum);
    MW_TRY(suspend(results, SPECTRUM, error));
    MW_TRY(mw_table_add_spectrum(results->csv[MW_TABLE_SPECTRUM].table, spectrum, error));
    MW_TRY(mw_frames_write_modes(&results->frames, spectrum, (size_t)mw_settings_number(results->settings, "modes"),
                                 progress, error));
    mw_summary_add_settings(&results->summary, mw_spectrum_settings(spectrum), 1U << MW_STAGE_SPECTRUM);
    mw_summary_add_verdict(&results->summary, spectrum);
    mw_summary_add_count(&results->summary, "frames", results->frames.written);
    return publish(results, true, error);
}

mw_status mw_results_begin_conditions(mw_results *results, size_t count, const mw_surface *const *surfaces,
                                      const mw_settings *settings, mw_error *error) {
    MW_REQUIRE(error, results, surfaces);
    for (size_t i = 0; i < count; i++) {
        MW_REQUIRE(error, surfaces[i]);
    }
    MW_TRY(begin(results, settings, error));
    MW_TRY(open_csv(results, MW_TABLE_CONDITION, error));
    for (size_t i = 0; i < count; i++) {
        mw_summary_list_mesh(&results->summary, surfaces[i]);
    }
    if (!mw_settings_given(results->settings, "max-memory")) {
        MW_TRY(mw_settings_set_number(results->settings, "max-memory", mw_available_memory(), error));
    }
    mw_summary_add_settings(&results->summary, results->settings, 0);
    results->running = CONDITIONS;
    return MW_OK;
}

mw_status mw_results_add_condition(mw_results *results, const char *mesh, const char *formulation, double dt,
                                   double mesh_size, double condition, mw_error *error) {
    MW_REQUIRE(error, results, mesh, formulation);
    if (isnan(dt) || isnan(mesh_size) || isnan(condition)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The time step, the mesh size and the condition number must not be NaN.");
    }
    MW_TRY(suspend(results, CONDITIONS, error));
    MW_TRY(mw_table_add_row(results->csv[MW_TABLE_CONDITION].table, (const char *[]){mesh, formulation}, 3,
                            (double[]){dt, mesh_size, condition}, error));
    mw_summary_list_swept(&results->summary, formulation, dt);
    results->running = CONDITIONS;
    return MW_OK;
}

mw_status mw_results_finish_conditions(mw_results *results, bool complete, mw_error *error) {
    MW_REQUIRE(error, results);
    MW_TRY(suspend(results, CONDITIONS, error));
    return publish(results, complete, error);
}

mw_status mw_results_write_mesh(mw_results *results, const mw_surface *surface, const mw_settings *settings,
                                mw_error *error) {
    MW_REQUIRE(error, results, surface);
    MW_TRY(begin(results, settings, error));
    MW_TRY(mw_vtk_write_mesh(results->folder, surface, error));
    mw_summary_add_mesh(&results->summary, surface);
    return publish(results, true, error);
}
