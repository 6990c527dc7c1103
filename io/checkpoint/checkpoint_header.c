#include "io/checkpoint/checkpoint_header.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "io/results/flush.h"
#include "motwave/quantity.h"

enum { FORMAT_VERSION = 2, LONGEST_FILE = 1 << 16, TEXT_SIZE = 128 };

/* What a plan may pick. Where format 1 does not name one, `before` is how that release behaved. */
static const struct pick {
    const char *name, *before;
} picks[] = {
    {"mesh-frequency", "0"},    {"longest-edge", NULL}, {"formulation", NULL}, {"dt", NULL},    {"time-order", NULL},
    {"time-basis", "lagrange"}, {"precision", NULL},    {"operators", NULL},   {"width", NULL}, {"frequency", NULL},
    {"bandwidth", NULL},        {"rise", NULL},         {"fall", NULL},        {"delay", NULL}};

enum { PICK_COUNT = sizeof picks / sizeof *picks };

static const char *joined(mw_arena *arena, const char *folder, const char *name) {
    const size_t size = strlen(folder) + strlen(name) + sizeof "/checkpoint";
    char *path = MW_NEW(arena, char, size);
    if (path != NULL) {
        (void)snprintf(path, size, "%s/checkpoint%s", folder, name);
    }
    return path;
}

mw_checkpoint_paths mw_checkpoint_paths_in(mw_arena *arena, const char *folder) {
    return (mw_checkpoint_paths){joined(arena, folder, ""),
                                 joined(arena, folder, "/checkpoint.json"),
                                 joined(arena, folder, "/checkpoint.draft"),
                                 {joined(arena, folder, "/steps-0.bin"), joined(arena, folder, "/steps-1.bin")}};
}

static bool is_pick(const char *name) {
    bool found = false;
    for (size_t i = 0; i < PICK_COUNT; i++) {
        found |= strcmp(picks[i].name, name) == 0;
    }
    return found;
}

static void describe_mesh(const mw_surface *surface, char text[TEXT_SIZE]) {
    const size_t triangles = mw_surface_triangle_count(surface);
    const unsigned long points =
        crc32_z(0, (const Bytef *)mw_surface_vertices(surface), 3 * sizeof(double) * mw_surface_vertex_count(surface));
    const unsigned long corners = crc32_z(0, (const Bytef *)mw_surface_triangles(surface), 3 * sizeof(int) * triangles);
    (void)snprintf(text, TEXT_SIZE, "%zu triangles, %08lx%08lx", triangles, points, corners);
}

static void describe_setting(const mw_settings *settings, const char *name, char text[TEXT_SIZE]) {
    size_t count = 0;
    const double *numbers = mw_settings_numbers(settings, name, &count);
    const char *word = mw_settings_text(settings, name);
    if (count > 3) {
        (void)snprintf(text, TEXT_SIZE, "%zu numbers, %08lx", count,
                       crc32_z(0, (const Bytef *)numbers, count * sizeof *numbers));
        return;
    }
    int length = snprintf(text, TEXT_SIZE, "%s", count > 0 ? "" : word != NULL ? word : "none");
    for (size_t i = 0; i < count; i++) {
        length +=
            snprintf(text + length, TEXT_SIZE - length, "%s%s", i > 0 ? "," : "", mw_format_exact(numbers[i]).text);
    }
}

cJSON *mw_fingerprint_of(const mw_plan *plan) {
    cJSON *fingerprint = cJSON_CreateObject();
    char text[TEXT_SIZE];
    describe_mesh(mw_plan_surface(plan), text);
    bool whole = cJSON_AddStringToObject(fingerprint, "mesh", text) != NULL;
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        const char *name = mw_setting_name(mw_setting_at(i));
        const mw_stage stage = mw_setting_stage(mw_setting_at(i));
        /* These say only when the march stops, so they may change. */
        const bool limits =
            strcmp(name, "steps") == 0 || strcmp(name, "max-iterations") == 0 || strcmp(name, "allow-growth") == 0;
        if (((stage == MW_STAGE_SYSTEM || stage == MW_STAGE_MARCH) && !limits) || is_pick(name)) {
            describe_setting(mw_plan_settings(plan), name, text);
            whole &= cJSON_AddStringToObject(fingerprint, name, text) != NULL;
        }
    }
    if (!whole) {
        cJSON_Delete(fingerprint);
    }
    return whole ? fingerprint : NULL;
}

cJSON *mw_fingerprint_of_sweep(const mw_monostatic *sweep) {
    cJSON *fingerprint = mw_fingerprint_of(mw_monostatic_plan(sweep));
    char text[TEXT_SIZE];
    describe_mesh(mw_plan_surface(mw_monostatic_plan(sweep)), text);
    /* Every release compares the mesh first, so none takes a sweep's checkpoint for a solve's, nor the reverse. */
    (void)snprintf(text + strlen(text), TEXT_SIZE - strlen(text), ", swept");
    bool whole = fingerprint != NULL && cJSON_SetValuestring(cJSON_GetObjectItem(fingerprint, "mesh"), text) != NULL;
    static const char *const swept[] = {"rcs", "theta", "phi"};
    for (size_t i = 0; i < sizeof swept / sizeof *swept && whole; i++) {
        describe_setting(mw_monostatic_settings(sweep), swept[i], text);
        whole = cJSON_AddStringToObject(fingerprint, swept[i], text) != NULL;
    }
    if (!whole) {
        cJSON_Delete(fingerprint);
    }
    return whole ? fingerprint : NULL;
}

/* A setting that the checkpoint does not name came with a later release. Those of the mesh show in its checksum. */
static mw_status compare(const char *path, const cJSON *saved, const cJSON *wanted, mw_error *error) {
    if (!cJSON_IsObject(saved) || !cJSON_HasObjectItem(saved, "mesh")) {
        return MW_DAMAGED_CHECKPOINT(error, path, "it has no fingerprint");
    }
    for (const cJSON *item = saved->child; item != NULL; item = item->next) {
        const char *was = cJSON_GetStringValue(item);
        const char *is = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(wanted, item->string));
        if (was == NULL || is == NULL) {
            return MW_DAMAGED_CHECKPOINT(error, path, "its fingerprint cannot be read");
        }
        const mw_setting *setting = mw_setting_named(item->string);
        if (strcmp(was, is) != 0 && (setting == NULL || mw_setting_stage(setting) != MW_STAGE_MESH)) {
            return MW_FAIL(
                error, MW_BAD_INPUT,
                "The checkpoint %s is of another run: its %s%s%s is %.128s, and this run's is %s. It was left in "
                "place. Repeat that run's options, or leave out `resume` to start again.",
                path, setting != NULL ? "`" : "", item->string, setting != NULL ? "`" : "", was, is);
        }
    }
    return MW_OK;
}

/* -1 unless it is a whole number up to `highest`. */
static double count_in(const cJSON *root, const char *name, double highest) {
    const double value = cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(root, name));
    return value >= 0 && value <= highest && value == floor(value) ? value : -1;
}

static mw_status interpret(const char *path, const cJSON *root, const cJSON *fingerprint, mw_checkpoint_header *header,
                           mw_error *error) {
    const double version = count_in(root, "format_version", 1e9), journal = count_in(root, "journal", 1);
    const double steps = count_in(root, "steps", 1e9), checksum = count_in(root, "checksum", UINT32_MAX);
    if (version > FORMAT_VERSION) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "The checkpoint %s has format version %.0f, and this motwave reads up to %d. It was left in place. "
            "Resume it with the release that wrote it.",
            path, version, FORMAT_VERSION);
    }
    if (version < 1 || journal < 0 || steps < 0 || checksum < 0) {
        return MW_DAMAGED_CHECKPOINT(error, path, "it is not the JSON that motwave writes");
    }
    *header = (mw_checkpoint_header){(int)journal, (size_t)steps, (unsigned long)checksum};
    return fingerprint == NULL
               ? MW_OK
               : compare(path, cJSON_GetObjectItemCaseSensitive(root, "fingerprint"), fingerprint, error);
}

/* `*root` is NULL for a file that is not JSON. */
static mw_status load(const char *path, cJSON **root, mw_error *error) {
    FILE *file = fopen(path, "rbe");
    if (file == NULL) {
        return MW_DAMAGED_CHECKPOINT(error, path, strerror(errno));
    }
    char *text = malloc(LONGEST_FILE);
    const mw_status status = text != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
    *root = text != NULL ? cJSON_ParseWithLength(text, fread(text, 1, LONGEST_FILE, file)) : NULL;
    free(text);
    (void)fclose(file);
    return status;
}

mw_status mw_checkpoint_header_read(const char *path, const cJSON *fingerprint, mw_checkpoint_header *header,
                                    mw_error *error) {
    MW_SCOPED(cJSON) *root = NULL;
    MW_TRY(load(path, &root, error));
    return interpret(path, root, fingerprint, header, error);
}

int mw_checkpoint_step_aside(const mw_checkpoint_paths *paths, const mw_progress *progress) {
    mw_checkpoint_header old = {0};
    if (mw_checkpoint_header_read(paths->header, NULL, &old, NULL) != MW_OK) {
        return 0;
    }
    mw_warn(progress,
            "%s holds the work of an earlier run, and will be replaced if this run saves a checkpoint. To go on from "
            "that work, stop now and add `resume`.",
            paths->folder);
    return 1 - old.journal;
}

mw_status mw_checkpoint_header_recall(const char *path, mw_stage stage, mw_settings *settings, mw_error *error) {
    MW_SCOPED(cJSON) *root = NULL;
    MW_TRY(load(path, &root, error));
    MW_TRY(interpret(path, root, NULL, &(mw_checkpoint_header){0}, error));
    const cJSON *saved = cJSON_GetObjectItemCaseSensitive(root, "fingerprint");
    for (const struct pick *pick = picks; pick < picks + PICK_COUNT; pick++) {
        const char *was = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(saved, pick->name));
        was = was != NULL ? was : pick->before;
        const bool of_mesh = mw_setting_stage(mw_setting_named(pick->name)) == MW_STAGE_MESH;
        /* A pick for another waveform is left out, so that the refusal can name the waveform. */
        if (of_mesh == (stage == MW_STAGE_MESH) && was != NULL && strcmp(was, "none") != 0 &&
            mw_settings_is_open(settings, pick->name) && mw_settings_applies(settings, pick->name) &&
            mw_settings_set(settings, pick->name, was, NULL) != MW_OK) {
            return MW_DAMAGED_CHECKPOINT(error, path, "its fingerprint cannot be read");
        }
    }
    return mw_settings_given(settings, "refine") ? MW_OK : mw_settings_set(settings, "refine", "0", error);
}

bool mw_checkpoint_header_write(const char *path, const char *draft, cJSON *fingerprint,
                                const mw_checkpoint_header *header) {
    MW_SCOPED(cJSON) *root = cJSON_CreateObject();
    const bool whole = cJSON_AddNumberToObject(root, "format_version", FORMAT_VERSION) != NULL &&
                       cJSON_AddNumberToObject(root, "journal", header->journal) != NULL &&
                       cJSON_AddNumberToObject(root, "steps", (double)header->step_count) != NULL &&
                       cJSON_AddNumberToObject(root, "checksum", (double)header->checksum) != NULL &&
                       cJSON_AddItemReferenceToObject(root, "fingerprint", fingerprint);
    char *text = whole ? cJSON_Print(root) : NULL;
    FILE *file = text != NULL ? fopen(draft, "wbe") : NULL;
    bool written = file != NULL && fprintf(file, "%s\n", text) > 0 && fflush(file) == 0 && fsync(fileno(file)) == 0;
    written &= file != NULL && fclose(file) == 0;
    cJSON_free(text);
    /* The journal that the old header named may go next. */
    char *folder = strdup(path);
    written = written && folder != NULL && rename(draft, path) == 0 && mw_flush(AT_FDCWD, dirname(folder));
    free(folder);
    return written;
}
