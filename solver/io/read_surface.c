/* From a file's bytes to its cells, to a soup in metres, to a surface. */
#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "io/read_gmsh.h"
#include "io/read_polygons.h"
#include "motwave/mesh_file.h"
#include "motwave/quantity.h"

static mw_status find_metres_per_unit(const mw_settings *settings, double *metres, mw_error *error) {
    char one_unit[16];
    (void)snprintf(one_unit, sizeof one_unit, "1 %s", settings == NULL ? "m" : mw_settings_text(settings, "units"));
    return mw_parse_quantity(one_unit, "m", metres, error);
}

static mw_status read_cells(const char *path, const mw_progress *progress, mw_arena *arena, mw_cells *cells,
                            mw_error *error) {
    mw_arena bytes = {0};
    mw_mesh_file file;
    mw_status status = mw_load_mesh_file(path, &bytes, &file, error);
    if (status == MW_OK) {
        status = file.reader == MW_READER_GMSH ? mw_read_with_gmsh(&file, progress, arena, cells, error)
                                               : mw_read_polygons(&file, arena, cells, error);
    }
    if (status == MW_OK && file.doubt != NULL) {
        mw_warn(progress, "%s %s", path, file.doubt);
    }
    mw_arena_free(&bytes);
    return status;
}

static mw_status read_surface(const char *path, double scale, const mw_progress *progress, mw_arena *arena,
                              mw_surface **surface, mw_error *error) {
    MW_TRY(mw_report(progress, MW_READING_PHASE, 0, error));
    mw_cells cells;
    MW_TRY(read_cells(path, progress, arena, &cells, error));
    mw_soup soup;
    MW_TRY(mw_cells_to_soup(&cells, path, progress, arena, &soup, error));
    for (size_t i = 0; i < 3 * (size_t)soup.point_count; i++) {
        soup.points[i] *= scale;
    }
    MW_TRY(mw_report(progress, MW_READING_PHASE, 1, error));
    return mw_surface_create(basename(path), soup.point_count, soup.points, soup.triangle_count, soup.triangles,
                             surface, error);
}

/** Puts the refined surface in the place of `*surface`, and gives its warnings. */
static mw_status finish(const mw_settings *settings, const mw_progress *progress, mw_surface **surface,
                        mw_error *error) {
    mw_surface *coarse = *surface;
    const int levels = settings == NULL ? 0 : (int)mw_settings_number(settings, "refine");
    const mw_status status = mw_surface_refine(coarse, levels, surface, error);
    mw_surface_destroy(coarse);
    if (status == MW_OK) {
        mw_surface_warn(*surface, progress);
    }
    return status;
}

mw_status mw_surface_read(const char *path, const mw_settings *settings, const mw_progress *progress,
                          mw_surface **surface, mw_error *error) {
    *surface = NULL;
    if (path == NULL || path[0] == '\0') {
        return MW_FAIL(error, MW_BAD_INPUT, "No mesh file was named. Give its path.");
    }
    double scale = 1;
    MW_TRY(find_metres_per_unit(settings, &scale, error));
    mw_arena arena = {0};
    const mw_status status = read_surface(path, scale, progress, &arena, surface, error);
    mw_arena_free(&arena);
    return status == MW_OK ? finish(settings, progress, surface, error) : status;
}
