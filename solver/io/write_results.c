/* Hands each step to the tables and the series, and publishes them with the summary. */
#include <stdlib.h>

#include "base/report.h"
#include "io/write_frames.h"
#include "io/write_summary.h"
#include "io/write_tables.h"
#include "motwave/results.h"

struct mw_results {
    mw_output_folder *folder;
    mw_summary summary;
    double start_time;

    mw_settings *settings;
    bool stops_early;
    bool marching; /**< From a successful begin until a step fails. */
    size_t step_count;
    mw_fields *fields;
    mw_tables tables;
    mw_frames frames;
};

mw_status mw_results_create(const char *folder, mw_results **results, mw_error *error) {
    *results = NULL;
    mw_results *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    made->start_time = mw_clock_seconds();
    mw_status status = mw_output_folder_open(folder, &made->folder, error);
    if (status == MW_OK) {
        status = mw_summary_open(&made->summary, made->folder, error);
    }
    if (status != MW_OK) {
        mw_results_destroy(made);
        return status;
    }
    *results = made;
    return MW_OK;
}

void mw_results_destroy(mw_results *results) {
    if (results == NULL) {
        return;
    }
    mw_frames_free(&results->frames);
    mw_tables_free(&results->tables);
    mw_fields_destroy(results->fields);
    mw_settings_destroy(results->settings);
    mw_summary_free(&results->summary);
    mw_output_folder_close(results->folder);
    free(results);
}

mw_status mw_results_begin_march(mw_results *results, const mw_surface *surface, const mw_plan *plan,
                                 const mw_progress *progress, mw_error *error) {
    if (results->settings != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "These results have begun a march already.");
    }
    MW_TRY(mw_settings_copy(mw_plan_settings(plan), &results->settings, error));
    MW_TRY(mw_fields_create(surface, results->settings, &results->fields, error));
    MW_TRY(mw_tables_open(&results->tables, results->folder, surface, results->fields, results->settings, error));
    MW_TRY(mw_frames_open(&results->frames, results->folder, surface, results->fields, plan, progress, error));
    mw_summary_add_mesh(&results->summary, surface);
    mw_summary_add_probes(&results->summary, results->fields);
    results->stops_early = mw_plan_stops_early(plan);
    results->marching = true;
    return MW_OK;
}

/** Closes the results to further calls, so that a failure part of the way through can never be published. */
static mw_status suspend(mw_results *results, mw_error *error) {
    if (!results->marching) {
        return MW_FAIL(error, MW_BAD_INPUT, "These results have not begun a march, have failed or are finished.");
    }
    results->marching = false;
    return MW_OK;
}

mw_status mw_results_add_step(mw_results *results, const mw_step *step, mw_error *error) {
    MW_TRY(suspend(results, error));
    MW_TRY(mw_tables_add(&results->tables, step, error));
    MW_TRY(mw_frames_add(&results->frames, step, error));
    results->step_count++;
    results->marching = true;
    return MW_OK;
}

void mw_results_note_warning(mw_results *results, const char *message) {
    mw_summary_add_warning(&results->summary, message);
}

void mw_results_note_seconds(mw_results *results, const char *name, double seconds) {
    mw_summary_add_seconds(&results->summary, name, seconds);
}

static mw_status write_summary(mw_results *results, bool complete, mw_error *error) {
    /* With these two settled, the summary's settings repeat the run. */
    MW_TRY(mw_settings_set_number(results->settings, "every", (double)results->frames.every, error));
    if (complete && results->stops_early && results->step_count > 0) {
        MW_TRY(mw_settings_set_number(results->settings, "steps", (double)results->step_count, error));
    }
    mw_summary_add_settings(&results->summary, results->settings);
    mw_summary_add_count(&results->summary, "steps_done", results->step_count);
    mw_summary_add_count(&results->summary, "frames", results->frames.written);
    mw_summary_add_seconds(&results->summary, "total", mw_clock_seconds() - results->start_time);
    return mw_summary_write(&results->summary, complete, results->folder, error);
}

mw_status mw_results_finish(mw_results *results, bool complete, const mw_progress *progress, mw_error *error) {
    MW_TRY(suspend(results, error));
    MW_TRY(mw_tables_close_steps(&results->tables, error));
    MW_TRY(mw_frames_close(&results->frames, progress, error));
    const mw_status rcs = complete ? mw_tables_write_rcs(&results->tables, progress, error) : MW_OK;
    if (rcs != MW_OK && rcs != MW_CANCELLED) {
        return rcs;
    }
    MW_TRY(write_summary(results, complete && rcs == MW_OK, error));
    MW_TRY(mw_output_folder_publish(results->folder, error));
    return rcs;
}

size_t mw_results_frame_count(const mw_results *results) {
    return results->frames.written;
}
