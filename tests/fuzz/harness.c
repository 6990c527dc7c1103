/* libFuzzer's entry. FUZZ_TARGET names a format by its extension, or is "samples" for a waveform's file. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "io/mesh/formats/parser.h"
#include "io/mesh/selection.h"
#include "io/mesh/skin.h"
#include "settings/sample_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : (fputs("Broken: " #condition "\n", stderr), abort()))

static void check_faces(const mw_cells *cells, const mw_face *faces, int count, int least_corners) {
    for (int f = 0; f < count; f++) {
        REQUIRE(faces[f].label >= MW_NO_LABEL && faces[f].label < cells->name_count);
        for (int i = 0; i < 4; i++) {
            REQUIRE(faces[f].corners[i] >= (i < least_corners ? 0 : -1) && faces[f].corners[i] < cells->point_count);
        }
    }
}

static void check_cells(mw_cells *cells, mw_arena *arena) {
    for (size_t i = 0; i < 3 * (size_t)cells->point_count; i++) {
        REQUIRE(isfinite(cells->points[i]));
    }
    check_faces(cells, cells->faces, cells->surface_face_count + cells->volume_face_count, 3);
    check_faces(cells, cells->segments, cells->segment_count, 2);
    mw_skin skin;
    REQUIRE(mw_find_skin(cells, arena, &skin) && skin.used <= cells->volume_face_count);
    mw_error error;
    (void)mw_select_groups(cells, "1, wing", "mesh", arena, &error);
}

static mw_status read_mesh(const char *path, const char *target, mw_error *error) {
    mw_arena arena = {0};
    mw_mesh_file file;
    mw_cells cells;
    mw_status status = mw_load_mesh_file(path, false, &arena, &file, error);
    if (status == MW_OK && file.reader == MW_READER_OWN && strcmp(file.extension, target) == 0) {
        status = mw_parse_cells(&file, &arena, &cells, error);
        if (status == MW_OK) {
            check_cells(&cells, &arena);
        }
    }
    mw_arena_free(&arena);
    return status;
}

/** The `choice` varies what is asked for. */
static mw_status read_samples(const char *path, size_t choice, mw_error *error) {
    static const char *const columns[] = {NULL, NULL, "3", "field"};
    const mw_sample_request request = {path, columns[choice % 4], (mw_sampled_quantity)(choice % 3), choice % 5 == 0};
    mw_value pairs = {0};
    const mw_status status = mw_read_sample_file(&request, &pairs, error);
    for (size_t i = 0; status == MW_OK && i < pairs.count; i++) {
        REQUIRE(isfinite(pairs.numbers[i]));
    }
    mw_value_free(&pairs);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0) {
        descriptor = memfd_create("input", 0);
        (void)snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    }
    const char *target = getenv("FUZZ_TARGET");
    REQUIRE(target != NULL && pwrite(descriptor, data, size, 0) == (ssize_t)size && ftruncate(descriptor, size) == 0);
    mw_error error = {0};
    const mw_status status =
        strcmp(target, "samples") == 0 ? read_samples(path, size, &error) : read_mesh(path, target, &error);
    REQUIRE(status == MW_OK || (error.status == status && error.message[0] != '\0'));
    return 0;
}
