#include "io/results/write_summary.h"

#include <cjson/cJSON.h>
#include <errno.h>
#include <iconv.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/machine.h"
#include "base/report.h"
#include "motwave/labels.h"
#include "motwave/quantity.h"
#include "motwave/results.h"

/** Rises when a key or a column changes its meaning, and not when one is added. */
enum { FORMAT_VERSION = 1 };

static const char summary_name[] = "summary.json";

/** Adds `item` to an object, or to an array if `key` is NULL, and gives it back. */
static cJSON *put(mw_summary *summary, cJSON *parent, const char *key, cJSON *item) {
    if (key != NULL ? cJSON_AddItemToObject(parent, key, item) : cJSON_AddItemToArray(parent, item)) {
        return item;
    }
    summary->failed = true;
    cJSON_Delete(item);
    return NULL;
}

static cJSON *section(const mw_summary *summary, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(summary->root, key);
}

/* cJSON's own numbers can lose the last bit. */
static cJSON *number(double value) {
    return isfinite(value) ? cJSON_CreateRaw(mw_format_exact(value).text) : cJSON_CreateNull();
}

/* JSON must be UTF-8, and a file name need not be, so stray bytes become question marks. */
static cJSON *text(const char *bytes) {
    char *copy = strdup(bytes);
    iconv_t decoder = iconv_open("WCHAR_T", "UTF-8");
    char *rest = copy;
    size_t left = copy != NULL && (intptr_t)decoder != -1 ? strlen(copy) : 0;
    while (left > 0) {
        char decoded[256];
        size_t room = sizeof decoded;
        if (iconv(decoder, &rest, &left, &(char *){decoded}, &room) == (size_t)-1 && errno != E2BIG) {
            *rest = '?';
        }
    }
    if ((intptr_t)decoder != -1) {
        (void)iconv_close(decoder);
    }
    cJSON *item = copy != NULL ? cJSON_CreateString(copy) : NULL;
    free(copy);
    return item;
}

static void put_numbers(mw_summary *summary, cJSON *parent, const char *key, size_t count, const double *values) {
    cJSON *array = put(summary, parent, key, cJSON_CreateArray());
    for (size_t i = 0; i < count; i++) {
        put(summary, array, NULL, number(values[i]));
    }
}

static void put_mesh(mw_summary *summary, cJSON *mesh, const mw_surface *surface) {
    const int genus = mw_surface_genus(surface);
    put(summary, mesh, "name", text(mw_surface_name(surface)));
    put(summary, mesh, "triangles", number((double)mw_surface_triangle_count(surface)));
    put(summary, mesh, "edges", number((double)mw_surface_edge_count(surface)));
    put(summary, mesh, "vertices", number((double)mw_surface_vertex_count(surface)));
    put(summary, mesh, "bodies", number((double)mw_surface_body_count(surface)));
    put(summary, mesh, "genus", genus >= 0 ? number(genus) : cJSON_CreateNull());
    put(summary, mesh, "boundary_edges", number((double)mw_surface_boundary_edge_count(surface)));
    put(summary, mesh, "junction_edges", number((double)mw_surface_junction_edge_count(surface)));
    put(summary, mesh, "area_m2", number(mw_surface_area(surface)));
    put(summary, mesh, "diameter_m", number(mw_surface_diameter(surface)));
    put(summary, mesh, "mesh_size_m", number(mw_surface_mesh_size(surface)));
    put(summary, mesh, "highest_frequency_hz", number(mw_surface_highest_frequency(surface)));
    cJSON *labels = put(summary, mesh, "labels", cJSON_CreateArray());
    for (size_t i = 1; i < mw_surface_label_count(surface); i++) {
        cJSON *label = put(summary, labels, NULL, cJSON_CreateObject());
        put(summary, label, "label", number((double)i));
        put(summary, label, "name", text(mw_surface_label_name(surface, i)));
        put(summary, label, "area_m2", number(mw_surface_label_area(surface, i)));
        put(summary, label, "length_m", number(mw_surface_label_length(surface, i)));
    }
    cJSON *repairs = put(summary, mesh, "repairs", cJSON_CreateArray());
    for (size_t i = 0; i < mw_surface_repair_count(surface); i++) {
        put(summary, repairs, NULL, text(mw_surface_repair(surface, i)));
    }
    cJSON *warnings = put(summary, mesh, "warnings", cJSON_CreateArray());
    for (size_t i = 0; i < mw_surface_warning_count(surface); i++) {
        put(summary, warnings, NULL, text(mw_message_render(mw_surface_warning(surface, i), NULL, NULL).text));
    }
}

static mw_status print(const mw_summary *summary, char **json, mw_error *error) {
    char *printed = summary->failed ? NULL : cJSON_Print(summary->root);
    if (printed == NULL || asprintf(json, "%s\n", printed) < 0) {
        *json = NULL;
    }
    cJSON_free(printed);
    return *json != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
}

mw_status mw_surface_json(const mw_surface *surface, char **text, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, text);
    MW_REQUIRE(error, surface);
    mw_summary facts = {.root = cJSON_CreateObject()};
    put_mesh(&facts, facts.root, surface);
    const mw_status status = print(&facts, text, error);
    mw_summary_free(&facts);
    return status;
}

mw_status mw_summary_open(mw_summary *summary, mw_output_folder *folder, mw_error *error) {
    *summary = (mw_summary){.root = cJSON_CreateObject()};
    put(summary, summary->root, "version", text(mw_version()));
    put(summary, summary->root, "format_version", number(FORMAT_VERSION));
    put(summary, summary->root, "complete", cJSON_CreateFalse());
    put(summary, summary->root, "warnings", cJSON_CreateArray());
    put(summary, summary->root, "seconds", cJSON_CreateObject());
    return mw_output_folder_claim(folder, summary_name, error);
}

void mw_summary_free(mw_summary *summary) {
    cJSON_Delete(summary->root);
    *summary = (mw_summary){0};
}

void mw_summary_add_mesh(mw_summary *summary, const mw_surface *surface) {
    put_mesh(summary, put(summary, summary->root, "mesh", cJSON_CreateObject()), surface);
}

void mw_summary_list_mesh(mw_summary *summary, const mw_surface *surface) {
    if (section(summary, "meshes") == NULL) {
        mw_summary_add_mesh(summary, surface);
        put(summary, summary->root, "meshes", cJSON_CreateArray());
    }
    put_mesh(summary, put(summary, section(summary, "meshes"), NULL, cJSON_CreateObject()), surface);
}

static void put_setting(mw_summary *summary, cJSON *parent, const mw_settings *settings, const mw_setting *setting) {
    const char *name = mw_setting_name(setting);
    const char *word = mw_settings_text(settings, name);
    size_t count = 0;
    const double *values = mw_settings_numbers(settings, name, &count);
    switch (mw_setting_kind_of(setting)) {
        case MW_SETTING_VECTOR:
        case MW_SETTING_LIST:
            put_numbers(summary, parent, name, count, values);
            break;
        case MW_SETTING_SWITCH:
            put(summary, parent, name, cJSON_CreateBool(mw_settings_number(settings, name) == 1));
            break;
        case MW_SETTING_POINTS: {
            cJSON *points = put(summary, parent, name, cJSON_CreateArray());
            for (size_t i = 0; i < count; i += 3) {
                put_numbers(summary, points, NULL, 3, values + i);
            }
            break;
        }
        default:
            if (word != NULL || isnan(mw_settings_number(settings, name))) {
                put(summary, parent, name, text(word != NULL ? word : "")); /* empty, as an unused list is */
            } else {
                put(summary, parent, name, number(mw_settings_number(settings, name)));
            }
    }
}

void mw_summary_add_settings(mw_summary *summary, const mw_settings *settings, unsigned stages) {
    stages |= 1U << MW_STAGE_MESH | 1U << MW_STAGE_SYSTEM | 1U << MW_STAGE_NONE;
    cJSON *object = put(summary, summary->root, "settings", cJSON_CreateObject());
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        if (stages & 1U << mw_setting_stage(mw_setting_at(i))) {
            put_setting(summary, object, settings, mw_setting_at(i));
        }
    }
}

void mw_summary_drop_setting(mw_summary *summary, const char *name) {
    cJSON_DeleteItemFromObjectCaseSensitive(section(summary, "settings"), name);
}

static void list_setting(mw_summary *summary, const char *name, cJSON *value) {
    cJSON *settings = section(summary, "settings");
    cJSON *list = cJSON_GetObjectItemCaseSensitive(settings, name);
    if (!cJSON_IsArray(list)) {
        mw_summary_drop_setting(summary, name);
        list = put(summary, settings, name, cJSON_CreateArray());
    }
    for (const cJSON *listed = list != NULL ? list->child : NULL; listed != NULL; listed = listed->next) {
        if (cJSON_Compare(listed, value, true)) {
            cJSON_Delete(value);
            return;
        }
    }
    put(summary, list, NULL, value);
}

void mw_summary_list_swept(mw_summary *summary, const char *formulation, double dt) {
    list_setting(summary, "formulation", text(formulation));
    list_setting(summary, "dt", number(dt));
}

void mw_summary_add_verdict(mw_summary *summary, const mw_spectrum *spectrum) {
    cJSON *verdict = put(summary, summary->root, "verdict", cJSON_CreateArray());
    for (size_t i = 0; i < mw_spectrum_verdict_count(spectrum); i++) {
        put(summary, verdict, NULL, text(mw_spectrum_verdict(spectrum, i)));
    }
    const size_t count = mw_spectrum_count(spectrum);
    size_t dc_count = 0;
    for (size_t i = 0; i < count; i++) {
        dc_count += mw_spectrum_is_dc(spectrum, i);
    }
    put(summary, summary->root, "partial", cJSON_CreateBool(count < mw_spectrum_full_count(spectrum)));
    put(summary, summary->root, "spectral_radius", number(mw_spectrum_value(spectrum, 0, MW_EIGENVALUE_MODULUS)));
    mw_summary_add_count(summary, "eigenvalues_found", count);
    mw_summary_add_count(summary, "eigenvalues_in_all", mw_spectrum_full_count(spectrum));
    mw_summary_add_count(summary, "dc_modes", dc_count);
}

void mw_summary_add_reasons(mw_summary *summary, const mw_plan *plan) {
    cJSON *reasons = put(summary, summary->root, "picks", cJSON_CreateArray());
    for (size_t i = 0; i < mw_plan_reason_count(plan); i++) {
        put(summary, reasons, NULL, text(mw_message_render(mw_plan_reason(plan, i), NULL, NULL).text));
    }
}

mw_status mw_summary_list_row(void *context, const mw_table *table, mw_error *error) {
    mw_summary *summary = context;
    if (section(summary, mw_table_name(table)) == NULL) {
        put(summary, summary->root, mw_table_name(table), cJSON_CreateArray());
    }
    cJSON *entry = put(summary, section(summary, mw_table_name(table)), NULL, cJSON_CreateObject());
    for (size_t column = 0; column < mw_table_column_count(table); column++) {
        put(summary, entry, mw_table_column_name(table, column), number(mw_table_number(table, 0, column)));
    }
    return summary->failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

void mw_summary_add_check(mw_summary *summary, const mw_check *check) {
    cJSON *changes = put(summary, summary->root, "check", cJSON_CreateObject());
    for (size_t i = 0; i < mw_check_result_count(check); i++) {
        put(summary, changes, mw_check_result_name(check, i), number(mw_check_result_change(check, i)));
    }
}

void mw_summary_restart(mw_summary *summary) {
    const cJSON *last_kept = section(summary, "seconds");
    while (last_kept != NULL && last_kept->next != NULL) {
        cJSON_Delete(cJSON_DetachItemViaPointer(summary->root, last_kept->next));
    }
}

void mw_summary_add_probes(mw_summary *summary, const mw_fields *fields) {
    cJSON *positions = put(summary, summary->root, "probe_positions_m", cJSON_CreateArray());
    double position[3];
    for (size_t i = 0; mw_fields_probe_position(fields, i, position, NULL) == MW_OK; i++) {
        put_numbers(summary, positions, NULL, 3, position);
    }
}

void mw_summary_add_count(mw_summary *summary, const char *name, size_t count) {
    put(summary, summary->root, name, number((double)count));
}

void mw_summary_add_seconds(mw_summary *summary, const char *name, double seconds) {
    cJSON_DeleteItemFromObjectCaseSensitive(section(summary, "seconds"), name);
    put(summary, section(summary, "seconds"), name, number(round(seconds * 1e6) / 1e6));
}

void mw_summary_add_warning(mw_summary *summary, const char *message) {
    put(summary, section(summary, "warnings"), NULL, text(mw_message_render(message, NULL, NULL).text));
}

const char *mw_summary_warning(const mw_summary *summary, size_t index) {
    return cJSON_GetStringValue(cJSON_GetArrayItem(section(summary, "warnings"), (int)index));
}

mw_status mw_summary_write(mw_summary *summary, bool complete, mw_output_folder *folder, mw_error *error) {
    summary->failed |= !cJSON_ReplaceItemInObjectCaseSensitive(summary->root, "complete", cJSON_CreateBool(complete));
    mw_summary_add_count(summary, "peak_memory_bytes", (size_t)mw_peak_memory());
    char *json = NULL;
    MW_TRY(print(summary, &json, error));
    const mw_status status = mw_output_file_put(folder, summary_name, json, strlen(json), error);
    free(json);
    return status;
}
