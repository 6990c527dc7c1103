#include "io/results/write_near_field.h"

#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "io/results/write_csv.h"

enum { PARTS = 3, COMPONENTS = 6, LEADING_COLUMNS = 3 };

static const char header[] = "step,time_s,point,ex,ey,ez,hx,hy,hz,"
                             "ex_scattered,ey_scattered,ez_scattered,hx_scattered,hy_scattered,hz_scattered,"
                             "ex_incident,ey_incident,ez_incident,hx_incident,hy_incident,hz_incident\n";

/* The history stays in memory beside the operators, so it gets what they leave. */
static mw_status create_within_budget(mw_near_table *table, const mw_surface *surface, const mw_plan *plan,
                                      const double *points, mw_error *error) {
    mw_settings *settings = NULL;
    MW_TRY(mw_settings_copy(mw_plan_settings(plan), &settings, error));
    const double left = mw_settings_number(settings, "max-memory") - mw_plan_memory(plan);
    mw_status status = mw_settings_set_number(settings, "max-memory", left > 1 ? left : 1, error);
    if (status == MW_OK) {
        status = mw_near_field_create(surface, settings, table->point_count, points, &table->near_field, error);
    }
    mw_settings_destroy(settings);
    return status;
}

mw_status mw_near_table_open(mw_near_table *table, mw_output_folder *folder, const mw_surface *surface,
                             const mw_plan *plan, mw_error *error) {
    size_t number_count = 0;
    const double *points = mw_settings_numbers(mw_plan_settings(plan), "field-point", &number_count);
    *table = (mw_near_table){.point_count = number_count / 3};
    if (table->point_count == 0) {
        return MW_OK;
    }
    MW_TRY(create_within_budget(table, surface, plan, points, error));
    table->values = calloc(table->point_count, sizeof(double) * PARTS * COMPONENTS);
    if (table->values == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    return mw_csv_open(folder, "near_field.csv", header, &table->file, error);
}

mw_status mw_near_table_add(mw_near_table *table, const mw_step *step, mw_error *error) {
    if (table->near_field == NULL) {
        return MW_OK;
    }
    const size_t size = COMPONENTS * table->point_count;
    MW_TRY(mw_near_field_add(table->near_field, step, error));
    MW_TRY(mw_near_field_evaluate(table->near_field, NULL, table->values + 2 * size, table->values + size,
                                  table->values, error));
    for (size_t point = 0; point < table->point_count; point++) {
        double row[LEADING_COLUMNS + PARTS * COMPONENTS] = {(double)mw_step_number(step), mw_step_time(step),
                                                            (double)point};
        for (int part = 0; part < PARTS; part++) {
            memcpy(row + LEADING_COLUMNS + part * COMPONENTS, table->values + part * size + point * COMPONENTS,
                   COMPONENTS * sizeof *row);
        }
        MW_TRY(mw_csv_end_row(&table->file, sizeof row / sizeof *row, row, error));
    }
    return MW_OK;
}

void mw_near_table_check(const mw_near_table *table, const mw_progress *progress) {
    if (table->near_field != NULL) {
        mw_near_field_check(table->near_field, progress);
    }
}

mw_status mw_near_table_close(mw_near_table *table, mw_error *error) {
    return mw_output_file_close(&table->file, error);
}

void mw_near_table_free(mw_near_table *table) {
    mw_output_file_discard(&table->file);
    mw_near_field_destroy(table->near_field);
    free(table->values);
    *table = (mw_near_table){0};
}
