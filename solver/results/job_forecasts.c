/* Each kind of job with its tables and files. */
#include "results/job_forecasts.h"

#include <stdlib.h>
#include <string.h>

#include "base/ownership.h"
#include "fields/footprints.h"
#include "march/step.h"
#include "motwave/recorder.h"
#include "motwave/solution_file.h"
#include "plan/cost.h"
#include "plan/source_settings.h"
#include "results/table.h"
#include "studies/footprints.h"
#include "studies/monostatic.h"

/* A number in a CSV file, at its longest and with its comma. In memory, a front end makes two more copies of a table.
 */
static const double csv_cell_bytes = 25, csv_cell_seconds = 1.0e-6, kept_cell_bytes = 3 * sizeof(double);

/* A frame is in memory as arrays, as a stream that doubles while it grows, and as two strings. */
static const double frame_copies = 5, frame_byte_seconds = 6e-9, frame_seconds = 0.6e-3;
static const double frame_header_bytes = 16e3; /* its XML, its line in the collection, and its last block on the disk */
static const double listed_frame_bytes = 4000; /* in memory, in the collection and in the record of the files */
enum { MOST_HELD_FRAMES = 300 };

/* Every handle copies the settings, and the summary holds their numbers as JSON nodes and as text. */
static const double listed_number_bytes = 320, sample_number_bytes = 130, summary_number_bytes = 30;
static const double stored_byte_seconds = 2e-9;
static const double small_files_bytes = 100e3;

static mw_footprint table_footprint(const mw_forecast *forecast, mw_table_kind kind, mw_footprint table, bool is_kept) {
    const double cells = table.rows * (double)mw_table_width(kind);
    if (is_kept) {
        table.memory = cells * kept_cell_bytes;
    } else {
        table.disk = cells * csv_cell_bytes;
        table.seconds = cells * csv_cell_seconds * (table.is_per_step ? forecast->likely_steps / forecast->steps : 1);
    }
    return table;
}

static mw_footprint rows_of_march(const mw_settings *settings, double steps, mw_table_kind kind) {
    const double angles = mw_count_of(settings, "theta") * mw_count_of(settings, "phi");
    switch (kind) {
        case MW_TABLE_HISTORY:
            return (mw_footprint){"the history", "fewer `steps`", .rows = steps, .is_per_step = true};
        case MW_TABLE_PROBES:
            return (mw_footprint){"the probes", "fewer points for `probe`, or fewer `steps`",
                                  .rows = steps * mw_count_of(settings, "probe") / 3, .is_per_step = true};
        case MW_TABLE_NEAR_FIELD:
            return (mw_footprint){"the near field", "fewer points for `field-point`, or fewer `steps`",
                                  .rows = steps * mw_count_of(settings, "field-point") / 3, .is_per_step = true};
        case MW_TABLE_FAR_FIELD_TIME:
            return (mw_footprint){"the far field in time", "fewer angles in `theta` and `phi`, or fewer `steps`",
                                  .rows = steps * angles * mw_settings_number(settings, "far-field-time"),
                                  .is_per_step = true};
        default:
            return (mw_footprint){"the RCS", "fewer frequencies in `rcs`, or fewer angles in `theta` and `phi`",
                                  .rows = mw_count_of(settings, "rcs") * angles};
    }
}

static void add_tables(mw_forecast *forecast, const mw_settings *settings, bool are_kept) {
    for (mw_table_kind kind = 0; kind <= MW_TABLE_RCS; kind++) {
        mw_forecast_add(forecast,
                        table_footprint(forecast, kind, rows_of_march(settings, forecast->steps, kind), are_kept));
    }
}

mw_status mw_require_room_for_tables(const mw_surface *surface, const mw_settings *settings, mw_table *const *tables,
                                     mw_error *error) {
    mw_forecast forecast = mw_forecast_for(settings);
    mw_forecast_add(&forecast, mw_fields_footprint(surface, settings, 0));
    for (mw_table_kind kind = 0; kind <= MW_TABLE_RCS; kind++) {
        if (tables[kind] != NULL && mw_table_keeps_rows(tables[kind])) {
            mw_forecast_add(&forecast,
                            table_footprint(&forecast, kind, rows_of_march(settings, forecast.steps, kind), true));
        }
    }
    return mw_forecast_require_room(&forecast, NULL, NULL, error);
}

static mw_footprint summary_footprint(const mw_settings *settings) {
    /* The summary gives each probe as it was asked for, and where it landed. */
    double numbers = 1.5 * mw_count_of(settings, "probe");
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        const char *name = mw_setting_name(mw_setting_at(i));
        numbers += strcmp(name, "samples") != 0 ? mw_count_of(settings, name) : 0;
    }
    return (mw_footprint){
        "the settings", "shorter lists, and fewer points and samples",
        .memory = numbers * listed_number_bytes + mw_count_of(settings, "samples") * sample_number_bytes,
        .disk = small_files_bytes + numbers * summary_number_bytes};
}

/* Each array has `components` doubles in all for a triangle and for a vertex, and Base64 makes 4 bytes of 3. */
static mw_footprint frames_footprint(const mw_surface *surface, double components, double count, mw_footprint frames) {
    const double triangles = surface->triangle_count, vertices = surface->vertex_count;
    const double raw = sizeof(double) * (components * (triangles + vertices) + 3 * vertices) + 21 * triangles;
    const double each = 4.0 / 3 * raw + frame_header_bytes;
    frames.seconds = count * (frame_seconds + each * frame_byte_seconds);
    frames.memory += fmin(count, 1) * frame_copies * each + count * listed_frame_bytes;
    frames.disk = count * each;
    return frames;
}

static void add_frames(mw_forecast *forecast, const mw_surface *surface, const mw_settings *settings,
                       bool stops_early) {
    const double every = mw_settings_number(settings, "every");
    const bool are_held = isnan(every) && stops_early;
    const double stride = isnan(every) ? (double)mw_frame_stride((size_t)forecast->steps, false) : every;
    const double count = are_held ? fmin(forecast->steps, MOST_HELD_FRAMES) : stride > 0 ? forecast->steps / stride : 0;
    mw_footprint frames = frames_footprint(
        surface, mw_frame_components(settings), floor(count),
        (mw_footprint){"the frames", "a larger `every`, or `every=0`",
                       .memory = are_held * count * (double)mw_step_bytes(surface), .is_per_step = !are_held});
    frames.seconds *= fmin(1, forecast->likely_steps / (are_held ? count : forecast->steps));
    mw_forecast_add(forecast, frames);
    const double phasor_components = 10; /* two parts and a magnitude, of the current and of the charge */
    mw_forecast_add(forecast, frames_footprint(surface, phasor_components, mw_count_of(settings, "phasor"),
                                               (mw_footprint){.name = "the phasors", "fewer frequencies in `phasor`"}));
}

static mw_status hand_over(const mw_forecast *made, mw_forecast **forecast, mw_error *error) {
    *forecast = malloc(sizeof **forecast);
    if (*forecast == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    **forecast = *made;
    return MW_OK;
}

static void add_files_of_march(mw_forecast *forecast, const mw_surface *surface, const mw_settings *settings,
                               bool stops_early) {
    mw_forecast_add_fields(forecast, surface, settings, forecast->likely_steps);
    add_tables(forecast, settings, false);
    add_frames(forecast, surface, settings, stops_early);
    mw_forecast_add(forecast, summary_footprint(settings));
}

double mw_plan_solution_size(const mw_plan *plan) {
    if (plan == NULL) {
        return NAN;
    }
    const double limit = mw_settings_number(plan->settings, "max-solution");
    const double size = mw_solution_file_size(plan->surface, plan->problem.duration.step_count);
    return size <= limit ? size : mw_plan_stops_early(plan) ? limit : 0;
}

static mw_footprint solution_footprint(const mw_plan *plan) {
    const double size = mw_plan_solution_size(plan);
    const double likely = fmin(size, mw_solution_file_size(plan->surface, (size_t)plan->problem.duration.likely_steps));
    return (mw_footprint){"the stored solution",
                          "a lower `max-solution`",
                          .disk = size,
                          .memory = 2 * (mw_solution_file_size(plan->surface, 1) +
                                         sizeof(double) * mw_count_of(plan->settings, "samples")),
                          .seconds = likely * stored_byte_seconds,
                          .is_per_step = size < mw_settings_number(plan->settings, "max-solution")};
}

mw_status mw_forecast_solve(const mw_plan *plan, const mw_check *check, mw_forecast **forecast, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, forecast);
    MW_REQUIRE(error, plan);
    mw_forecast made = mw_forecast_of_march(plan);
    made.checkpoint_bytes_per_step = sizeof(double) * (1 + (double)mw_plan_unknown_count(plan));
    add_files_of_march(&made, plan->surface, plan->settings, mw_plan_stops_early(plan));
    mw_forecast_add(&made, solution_footprint(plan));
    mw_forecast_add_check(&made, check);
    return hand_over(&made, forecast, error);
}

mw_status mw_forecast_evaluation(const mw_surface *surface, const mw_settings *settings, mw_forecast **forecast,
                                 mw_error *error) {
    MW_REQUIRE_OUTPUT(error, forecast);
    MW_REQUIRE(error, surface, settings);
    MW_TRY(mw_require_planned(surface, settings, error));
    mw_forecast made = mw_forecast_for(settings);
    mw_forecast_add(
        &made, (mw_footprint){"the stored solution", "a coarser mesh", .memory = mw_bytes_without_operators(surface),
                              .seconds = mw_solution_file_size(surface, (size_t)made.steps) * stored_byte_seconds});
    add_files_of_march(&made, surface, settings, false);
    return hand_over(&made, forecast, error);
}

mw_status mw_forecast_solution(const mw_plan *plan, mw_forecast **forecast, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, forecast);
    MW_REQUIRE(error, plan);
    mw_forecast made = mw_forecast_of_march(plan);
    mw_forecast_add(&made,
                    (mw_footprint){"the steps", "fewer `steps`", .memory = made.steps * mw_plan_memory_per_step(plan)});
    mw_forecast_add_fields(&made, plan->surface, plan->settings, made.likely_steps);
    add_tables(&made, plan->settings, true);
    return hand_over(&made, forecast, error);
}

mw_status mw_forecast_monostatic(const mw_monostatic *sweep, const mw_check *check, mw_forecast **forecast,
                                 mw_error *error) {
    MW_REQUIRE_OUTPUT(error, forecast);
    MW_REQUIRE(error, sweep);
    mw_forecast made = mw_forecast_of_sweep(sweep);
    mw_forecast_add(
        &made, table_footprint(&made, MW_TABLE_MONOSTATIC, rows_of_march(sweep->settings, 0, MW_TABLE_RCS), false));
    mw_footprint summary = summary_footprint(sweep->settings);
    summary.memory = 0; /* It is written once the operators have gone. */
    mw_forecast_add(&made, summary);
    mw_forecast_add_check(&made, check);
    return hand_over(&made, forecast, error);
}

mw_status mw_forecast_spectrum(const mw_surface *surface, const mw_settings *settings, mw_forecast **forecast,
                               mw_error *error) {
    MW_REQUIRE_OUTPUT(error, forecast);
    MW_REQUIRE(error, surface, settings);
    mw_forecast made;
    double count = 0;
    MW_TRY(mw_forecast_of_spectrum(surface, settings, &made, &count, error));
    mw_forecast_add(&made,
                    table_footprint(&made, MW_TABLE_SPECTRUM,
                                    (mw_footprint){"the spectrum", "fewer `eigenvalues`", .rows = count}, false));
    mw_forecast_add(&made, frames_footprint(surface, mw_frame_components(settings),
                                            fmin(count, mw_settings_number(settings, "modes")),
                                            (mw_footprint){.name = "the modes", "fewer `modes`"}));
    mw_forecast_add(&made, summary_footprint(settings));
    return hand_over(&made, forecast, error);
}

mw_status mw_forecast_conditions(const mw_surface *surface, const mw_settings *settings, size_t count,
                                 const char *const *formulations, mw_forecast **forecast, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, forecast);
    MW_REQUIRE(error, surface, settings);
    for (size_t i = 0; i < count; i++) {
        MW_REQUIRE(error, formulations);
        MW_REQUIRE(error, formulations[i]);
    }
    MW_SCOPED(mw_settings) *picked = NULL;
    MW_TRY(mw_condition_settings(surface, settings, count > 0 ? formulations[0] : NULL, &picked, error));
    const char *applicable[MW_MOST_FORMULATIONS];
    formulations = count > 0 ? formulations : applicable;
    count = count > 0 ? count : mw_condition_formulations(surface, picked, applicable);
    mw_forecast made;
    MW_TRY(mw_forecast_of_conditions(surface, picked, count, formulations, &made, error));
    mw_forecast_add(&made, (mw_footprint){"the summary", "fewer meshes", .disk = small_files_bytes});
    return hand_over(&made, forecast, error);
}
