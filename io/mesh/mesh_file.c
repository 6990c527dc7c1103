/* From a file's bytes to its cells, in metres, to a surface. */
#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/polygons.h"
#include "io/mesh/remesh.h"
#include "io/mesh/run_helper.h"
#include "motwave/mesh_file.h"
#include "motwave/quantity.h"

static mw_status find_metres_per_unit(const mw_mesh_file *file, const mw_settings *settings,
                                      const mw_progress *progress, double *metres, mw_error *error) {
    if (file->own_unit > 0) {
        if (strcmp(mw_settings_text(settings, "units"), "m") != 0) {
            mw_warn(progress, "%s states its own unit, so `units` is ignored.", file->path);
        }
        *metres = file->own_unit;
        return MW_OK;
    }
    char one_unit[16];
    (void)snprintf(one_unit, sizeof one_unit, "1 %s", mw_settings_text(settings, "units"));
    return mw_parse_quantity(one_unit, "m", metres, error);
}

static bool is_on(const mw_settings *settings, const char *name) {
    return mw_settings_number(settings, name) == 1;
}

static mw_status check_options(const mw_mesh_file *file, const mw_settings *settings, mw_error *error) {
    const bool has_triangles = file->reader != MW_READER_CAD && file->reader != MW_READER_SCRIPT;
    if (has_triangles && mw_settings_given(settings, "mesh-size") && !is_on(settings, "remesh")) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is a mesh already. Give `remesh` to replace its triangles, or leave out `mesh-size`.",
                       file->path);
    }
    const bool has_groups =
        file->reader == MW_READER_GMSH || file->reader == MW_READER_SCRIPT || file->reader == MW_READER_OBJ;
    if (mw_settings_given(settings, "group") && !has_groups) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is %s, which has no physical groups. Leave out `group`.", file->path,
                       file->format);
    }
    return MW_OK;
}

/** The cells come in metres. */
static mw_status read_cells(const mw_mesh_file *file, const mw_settings *settings, const mw_progress *progress,
                            mw_arena *arena, mw_cells *cells, mw_error *error) {
    MW_TRY(check_options(file, settings, error));
    double metres = 1;
    MW_TRY(find_metres_per_unit(file, settings, progress, &metres, error));
    const bool is_ours =
        file->reader == MW_READER_OBJ || file->reader == MW_READER_OFF || file->reader == MW_READER_PLY;
    MW_TRY(is_ours ? mw_read_polygons(file,
                                      mw_settings_given(settings, "group") ? mw_settings_text(settings, "group") : NULL,
                                      arena, cells, error)
                   : mw_read_with_helper(file, settings, metres, progress, arena, cells, error));
    for (size_t i = 0; i < 3 * (size_t)cells->point_count; i++) {
        cells->points[i] *= metres;
    }
    if (file->doubt != NULL) {
        mw_warn(progress, "%s %s", file->path, file->doubt);
    }
    return MW_OK;
}

static mw_status read_surface(const char *path, const mw_settings *settings, const mw_progress *progress,
                              mw_arena *arena, mw_surface **surface, mw_error *error) {
    MW_TRY(mw_report(progress, MW_READING_PHASE, 0, error));
    mw_arena bytes = {0};
    mw_mesh_file file;
    mw_cells cells;
    mw_status status = mw_load_mesh_file(path, is_on(settings, "allow-scripts"), &bytes, &file, error);
    if (status == MW_OK) {
        status = read_cells(&file, settings, progress, arena, &cells, error);
    }
    mw_arena_free(&bytes);
    MW_TRY(status);
    return mw_cells_to_surface(&cells, path, progress, arena, surface, error);
}

/** Puts the refined surface in the place of `*surface`, and gives its warnings. */
static mw_status finish(const mw_settings *settings, const mw_progress *progress, mw_surface **surface,
                        mw_error *error) {
    mw_surface *coarse = *surface;
    if (mw_settings_given(settings, "longest-edge")) {
        const mw_status status =
            mw_surface_subdivide(coarse, mw_settings_number(settings, "longest-edge"), progress, surface, error);
        mw_surface_destroy(coarse);
        MW_TRY(status);
        coarse = *surface;
    }
    const int levels = (int)mw_settings_number(settings, "refine");
    const mw_status status = mw_surface_refine(coarse, levels, surface, error);
    mw_surface_destroy(coarse);
    if (status == MW_OK) {
        mw_surface_warn(*surface, progress);
    }
    return status;
}

mw_status mw_surface_read(const char *path, const mw_settings *settings, const mw_progress *progress,
                          mw_surface **surface, mw_error *error) {
    MW_REQUIRE(error, surface);
    *surface = NULL;
    if (path == NULL || path[0] == '\0') {
        return MW_FAIL(error, MW_BAD_INPUT, "No mesh file was named. Give its path.");
    }
    mw_settings *chosen = NULL;
    MW_TRY(mw_settings_copy(settings, &chosen, error));
    mw_arena arena = {0};
    mw_status status = read_surface(path, chosen, progress, &arena, surface, error);
    mw_arena_free(&arena);
    if (status == MW_OK && is_on(chosen, "remesh")) {
        status = mw_remesh(path, chosen, progress, surface, error);
    }
    if (status == MW_OK) {
        status = finish(chosen, progress, surface, error);
    }
    mw_settings_destroy(chosen);
    return status;
}
