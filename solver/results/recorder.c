#include "motwave/recorder.h"

#include <math.h>
#include <string.h>

#include "base/ownership.h"
#include "motwave/far_signal.h"
#include "motwave/near_field.h"
#include "results/job_forecasts.h"
#include "results/table.h"

enum { RECORDED_KINDS = MW_TABLE_POWER_BALANCE + 1, USUAL_FRAMES = 200 };

/* A row of the near field has the step, its time and the point, then E and H of each part of the field. */
enum { LEADING_COLUMNS = 3, COMPONENTS = 6 };
enum { TOTAL, SCATTERED, INCIDENT, PART_COUNT };

/* A handle is NULL unless a table needs it. */
struct mw_recorder {
    mw_arena arena;
    mw_table *tables[RECORDED_KINDS];
    mw_settings *settings;
    size_t frequency_count, theta_count, phi_count, point_count;
    const double *frequencies, *thetas, *phis; /**< The settings own them. */
    mw_fields *fields;
    mw_near_field *near_field;
    double *near_values[PART_COUNT]; /**< At all points, for the current step. */
    mw_far_signal *signal;
    mw_far_field *far_field;
    bool finished;
};

static mw_status take_tables(mw_recorder *recorder, size_t count, mw_table *const *tables, mw_error *error) {
    for (size_t i = 0; i < count; i++) {
        if (tables[i] == NULL) {
            continue;
        }
        const size_t kind = mw_table_kind_of(tables[i]);
        if (kind >= RECORDED_KINDS || recorder->tables[kind] != NULL) {
            return MW_FAIL(error, MW_BAD_INPUT, "A recorder cannot fill %s %s table.",
                           kind >= RECORDED_KINDS ? "a" : "a second", mw_table_name(tables[i]));
        }
        recorder->tables[kind] = tables[i];
    }
    return MW_OK;
}

static mw_status fill(mw_recorder *recorder, const mw_surface *surface, const mw_settings *given, size_t table_count,
                      mw_table *const *given_tables, mw_error *error) {
    MW_TRY(take_tables(recorder, table_count, given_tables, error));
    MW_TRY(mw_require_room_for_tables(surface, given, recorder->tables, error));
    MW_TRY(mw_settings_copy(given, &recorder->settings, error));
    mw_table *const *tables = recorder->tables;
    const mw_settings *settings = recorder->settings;
    size_t coordinate_count = 0;
    const double *points = mw_settings_numbers(settings, "field-point", &coordinate_count);
    recorder->point_count = coordinate_count / 3;
    recorder->frequencies = mw_settings_numbers(settings, "rcs", &recorder->frequency_count);
    recorder->thetas = mw_settings_numbers(settings, "theta", &recorder->theta_count);
    recorder->phis = mw_settings_numbers(settings, "phi", &recorder->phi_count);
    if (tables[MW_TABLE_HISTORY] != NULL || tables[MW_TABLE_PROBES] != NULL) {
        MW_TRY(mw_fields_create(surface, settings, &recorder->fields, error));
    }
    if (tables[MW_TABLE_NEAR_FIELD] != NULL && recorder->point_count > 0) {
        MW_TRY(mw_near_field_create(surface, settings, recorder->point_count, points, &recorder->near_field, error));
        for (int part = 0; part < PART_COUNT; part++) {
            recorder->near_values[part] = MW_NEW(&recorder->arena, double, COMPONENTS * recorder->point_count);
        }
        MW_TRY(MW_ARENA_STATUS(error, &recorder->arena));
    }
    if ((tables[MW_TABLE_RCS] != NULL || tables[MW_TABLE_POWER_BALANCE] != NULL) && recorder->frequency_count > 0) {
        MW_TRY(mw_far_field_create(surface, settings, &recorder->far_field, error));
        MW_TRY(mw_far_field_require_rcs(recorder->far_field, error));
    }
    return tables[MW_TABLE_FAR_FIELD_TIME] != NULL ? mw_far_signal_create(surface, settings, &recorder->signal, error)
                                                   : MW_OK;
}

mw_status mw_recorder_create(const mw_surface *surface, const mw_settings *settings, size_t count,
                             mw_table *const *tables, mw_recorder **recorder, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, recorder);
    MW_REQUIRE(error, surface, settings, tables);
    *recorder = mw_arena_new_owner(sizeof **recorder);
    MW_RETURN_FILLED(error, recorder, mw_recorder_destroy, fill(*recorder, surface, settings, count, tables, error));
}

void mw_recorder_destroy(mw_recorder *recorder) {
    if (recorder != NULL) {
        mw_far_field_destroy(recorder->far_field);
        mw_far_signal_destroy(recorder->signal);
        mw_near_field_destroy(recorder->near_field);
        mw_fields_destroy(recorder->fields);
        mw_settings_destroy(recorder->settings);
        mw_arena_free(&recorder->arena);
    }
}

mw_fields *mw_recorder_fields(const mw_recorder *recorder) {
    return recorder != NULL ? recorder->fields : NULL;
}

const mw_far_field *mw_recorder_far_field(const mw_recorder *recorder) {
    return recorder != NULL ? recorder->far_field : NULL;
}

static mw_status add_history(mw_recorder *recorder, const mw_step *step, mw_error *error) {
    double norms[3];
    MW_TRY(mw_fields_norms(recorder->fields, step, norms, error));
    return MW_ADD_ROW(recorder->tables[MW_TABLE_HISTORY], error, (double)mw_step_number(step), mw_step_time(step),
                      norms[0], norms[1], norms[2], (double)mw_step_iterations(step));
}

static mw_status add_probes(mw_recorder *recorder, const mw_step *step, mw_error *error) {
    for (size_t probe = 0; probe < mw_fields_probe_count(recorder->fields); probe++) {
        double j[3];
        MW_TRY(mw_fields_probe(recorder->fields, step, probe, j, error));
        MW_TRY(MW_ADD_ROW(recorder->tables[MW_TABLE_PROBES], error, (double)mw_step_number(step), mw_step_time(step),
                          (double)probe, j[0], j[1], j[2], hypot(hypot(j[0], j[1]), j[2])));
    }
    return MW_OK;
}

static mw_status add_near_field(mw_recorder *recorder, const mw_step *step, mw_error *error) {
    double *const *values = recorder->near_values;
    MW_TRY(mw_near_field_add(recorder->near_field, step, error));
    MW_TRY(
        mw_near_field_evaluate(recorder->near_field, NULL, values[INCIDENT], values[SCATTERED], values[TOTAL], error));
    for (size_t point = 0; point < recorder->point_count; point++) {
        double row[LEADING_COLUMNS + PART_COUNT * COMPONENTS] = {(double)mw_step_number(step), mw_step_time(step),
                                                                 (double)point};
        for (int part = 0; part < PART_COUNT; part++) {
            memcpy(row + LEADING_COLUMNS + part * COMPONENTS, values[part] + point * COMPONENTS,
                   COMPONENTS * sizeof *row);
        }
        MW_TRY(mw_table_add_row(recorder->tables[MW_TABLE_NEAR_FIELD], NULL, sizeof row / sizeof *row, row, error));
    }
    return MW_OK;
}

static mw_status require_unfinished(const mw_recorder *recorder, mw_error *error) {
    return recorder->finished ? MW_FAIL(error, MW_BAD_INPUT, "This recorder is finished already.") : MW_OK;
}

mw_status mw_recorder_add(mw_recorder *recorder, const mw_step *step, mw_error *error) {
    MW_REQUIRE(error, recorder, step);
    MW_TRY(require_unfinished(recorder, error));
    MW_TRY(recorder->tables[MW_TABLE_HISTORY] != NULL ? add_history(recorder, step, error) : MW_OK);
    MW_TRY(recorder->tables[MW_TABLE_PROBES] != NULL ? add_probes(recorder, step, error) : MW_OK);
    MW_TRY(recorder->near_field != NULL ? add_near_field(recorder, step, error) : MW_OK);
    MW_TRY(recorder->far_field != NULL ? mw_far_field_add(recorder->far_field, step, error) : MW_OK);
    return recorder->signal != NULL ? mw_far_signal_add(recorder->signal, step, error) : MW_OK;
}

static mw_status add_far_signals(mw_recorder *recorder, const mw_progress *progress, mw_error *error) {
    const size_t count = mw_far_signal_observer_count(recorder->signal);
    for (size_t observer = 0; observer < count; observer++) {
        (void)mw_report(progress, "writing the far field", (double)observer / (double)count, NULL);
        for (size_t sample = 0; sample < mw_far_signal_sample_count(recorder->signal); sample++) {
            double time = 0, field[2];
            MW_TRY(mw_far_signal_sample(recorder->signal, observer, sample, &time, field, error));
            MW_TRY(MW_ADD_ROW(recorder->tables[MW_TABLE_FAR_FIELD_TIME], error, time,
                              recorder->thetas[observer % recorder->theta_count],
                              recorder->phis[observer / recorder->theta_count], field[0], field[1]));
        }
    }
    return MW_OK;
}

/* Only the frequency with the worst balance raises a warning, since the others would repeat its advice. */
static mw_status check_power_balance(mw_recorder *recorder, const mw_progress *progress, mw_error *error) {
    mw_table *table = recorder->tables[MW_TABLE_POWER_BALANCE];
    double balance[3], worst = -1;
    size_t worst_frequency = 0;
    for (size_t i = 0; i < recorder->frequency_count; i++) {
        if (mw_is_balanced_at(i, recorder->frequency_count)) {
            MW_TRY(mw_report(progress, "balancing the power", (double)i / (double)recorder->frequency_count, error));
            MW_TRY(mw_far_field_power_balance(recorder->far_field, i, NULL, balance, error));
            MW_TRY(table != NULL
                       ? MW_ADD_ROW(table, error, recorder->frequencies[i], balance[0], balance[1], balance[2])
                       : MW_OK);
            worst_frequency = balance[2] > worst ? i : worst_frequency;
            worst = fmax(worst, balance[2]);
        }
    }
    return mw_far_field_power_balance(recorder->far_field, worst_frequency, progress, balance, error);
}

static mw_status add_rcs(mw_recorder *recorder, const mw_progress *progress, mw_error *error) {
    const size_t row_count = recorder->frequency_count * recorder->phi_count * recorder->theta_count;
    for (size_t row = 0; row < row_count; row++) {
        MW_TRY(mw_report(progress, "computing the radar cross section", (double)row / (double)row_count, error));
        const size_t frequency = row / recorder->theta_count / recorder->phi_count;
        const double phi = recorder->phis[row / recorder->theta_count % recorder->phi_count];
        const double theta = recorder->thetas[row % recorder->theta_count];
        double rcs[2];
        MW_TRY(mw_far_field_rcs_parts(recorder->far_field, frequency, theta, phi, rcs, error));
        MW_TRY(MW_ADD_ROW(recorder->tables[MW_TABLE_RCS], error, recorder->frequencies[frequency], theta, phi,
                          rcs[0] + rcs[1], rcs[0], rcs[1]));
    }
    return MW_OK;
}

mw_status mw_recorder_finish(mw_recorder *recorder, bool complete, const mw_progress *progress, mw_error *error) {
    MW_REQUIRE(error, recorder);
    MW_TRY(require_unfinished(recorder, error));
    recorder->finished = true;
    MW_TRY(recorder->signal != NULL ? add_far_signals(recorder, progress, error) : MW_OK);
    if (complete && recorder->near_field != NULL) {
        mw_near_field_check(recorder->near_field, progress);
    }
    if (!complete || recorder->far_field == NULL) {
        return MW_OK;
    }
    mw_far_field_check(recorder->far_field, progress);
    MW_TRY(check_power_balance(recorder, progress, error));
    return recorder->tables[MW_TABLE_RCS] != NULL ? add_rcs(recorder, progress, error) : MW_OK;
}

size_t mw_frame_stride(size_t step_count, bool stops_early) {
    size_t doubled = 1;
    while (step_count / doubled >= USUAL_FRAMES * 3 / 2) {
        doubled *= 2;
    }
    return stops_early ? doubled : (size_t)fmax(1, round((double)step_count / USUAL_FRAMES));
}
