/* From a file's bytes to its cells, in metres, to a surface. */
#include <stdio.h>
#include <string.h>

#include "base/ownership.h"
#include "io/mesh/formats/parser.h"
#include "io/mesh/run_helper.h"
#include "io/mesh/selection.h"
#include "motwave/mesh_file.h"
#include "motwave/quantity.h"

/** The length of the unit that `units` names, or of a metre. */
static double given_unit(const mw_settings *settings) {
    char one_unit[16];
    (void)snprintf(one_unit, sizeof one_unit, "1 %s", mw_settings_text(settings, "units"));
    double metres = 1;
    (void)mw_parse_quantity(one_unit, "m", &metres, NULL);
    return metres;
}

/** The length of the unit in which the file's cells come. Files do state wrong units, so a given one wins. */
static double pick_unit(const mw_mesh_file *file, const mw_settings *settings, const mw_progress *progress) {
    const bool is_given = mw_settings_given(settings, "units");
    if (file->own_unit > 0) {
        if (is_given) {
            mw_warn(progress, "%s states its own unit, so `units` is ignored.", file->path);
        }
        return file->own_unit;
    }
    if (file->stated_unit > 0 && !is_given) {
        return file->stated_unit;
    }
    if (file->stated_unit > 0 && fabs(file->stated_unit / given_unit(settings) - 1) > 1e-5) {
        mw_warn(progress, "%s states a unit of %s, but is read with `units=%s`, as given.", file->path,
                mw_format_quantity(file->stated_unit, "m").text, mw_settings_text(settings, "units"));
    }
    return given_unit(settings);
}

/** It goes before the repairs, since every front end shows those. */
static mw_status report_stated_unit(const mw_mesh_file *file, mw_arena *arena, mw_cells *cells, mw_error *error) {
    if (file->stated_unit == 0 || file->stated_unit == 1) {
        return MW_OK;
    }
    const char *others = cells->repairs != NULL ? cells->repairs : "";
    const size_t size = strlen(others) + 128;
    if ((cells->repairs = MW_NEW(arena, char, size)) == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    (void)snprintf(cells->repairs, size, "Scaled to metres from the unit that the file states, %s.%s%s",
                   mw_format_quantity(file->stated_unit, "m").text, others[0] != '\0' ? " " : "", others);
    return MW_OK;
}

static bool is_on(const mw_settings *settings, const char *name) {
    return mw_settings_number(settings, name) == 1;
}

static mw_status refuse_idle_size(const char *name, const mw_settings *settings, mw_error *error) {
    if (mw_settings_given(settings, "mesh-size") && !is_on(settings, "remesh")) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is a mesh already. Give `remesh` to replace its triangles, or leave out `mesh-size`.", name);
    }
    return MW_OK;
}

static mw_status check_options(const mw_mesh_file *file, const mw_settings *settings, mw_error *error) {
    const bool has_triangles = file->reader != MW_READER_CAD && file->reader != MW_READER_SCRIPT;
    MW_TRY(has_triangles ? refuse_idle_size(file->path, settings, error) : MW_OK);
    if (mw_settings_given(settings, "group") && file->reader == MW_READER_CAD) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is %s, which has no physical groups. Leave out `group`.", file->path,
                       file->format);
    }
    return MW_OK;
}

/** The cells come in metres. */
static mw_status read_cells(mw_mesh_file *file, const mw_settings *settings, const mw_progress *progress,
                            mw_arena *arena, mw_cells *cells, mw_error *error) {
    MW_TRY(check_options(file, settings, error));
    MW_TRY(file->reader == MW_READER_OWN ? mw_parse_cells(file, arena, cells, error) : MW_OK);
    const double metres = pick_unit(file, settings, progress);
    MW_TRY(file->reader != MW_READER_OWN ? mw_read_with_helper(file, settings, metres, progress, arena, cells, error)
                                         : MW_OK);
    const char *groups = mw_settings_text(settings, "group");
    if ((file->reader == MW_READER_OWN || file->reader == MW_READER_VTK) && groups != NULL && groups[0] != '\0') {
        MW_TRY(mw_select_groups(cells, groups, file->path, arena, error));
    }
    for (size_t i = 0; i < 3 * (size_t)cells->point_count; i++) {
        cells->points[i] *= metres;
    }
    for (size_t i = 0; i < 9 * (size_t)cells->curved_edge_count; i++) {
        cells->curved_edges[i] *= metres;
    }
    if (file->own_unit > 0 || !mw_settings_given(settings, "units")) {
        MW_TRY(report_stated_unit(file, arena, cells, error));
    }
    if (file->doubt != NULL) {
        mw_warn(progress, "%s %s", file->path, file->doubt);
    }
    return MW_OK;
}

static mw_status read_surface(const char *path, const mw_settings *settings, const mw_progress *progress,
                              mw_surface **surface, mw_error *error) {
    MW_TRY(mw_report(progress, MW_READING_PHASE, 0, error));
    MW_SCOPED(mw_arena) bytes = {0};
    MW_SCOPED(mw_arena) arena = {0};
    mw_mesh_file file;
    mw_cells cells = {0};
    MW_TRY(mw_load_mesh_file(path, is_on(settings, "allow-scripts"), &bytes, &file, error));
    MW_TRY(read_cells(&file, settings, progress, &arena, &cells, error));
    mw_arena_free(&bytes); /* The repair needs the memory. */
    return mw_cells_to_surface(&cells, path, progress, &arena, surface, error);
}

static double bounding_diagonal(const mw_surface *surface) {
    double diagonal = 0;
    for (int axis = 0; axis < 3; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t i = axis; i < 3 * mw_surface_vertex_count(surface); i += 3) {
            low = fmin(low, mw_surface_vertices(surface)[i]);
            high = fmax(high, mw_surface_vertices(surface)[i]);
        }
        diagonal = hypot(diagonal, high - low);
    }
    return diagonal;
}

static mw_status remesh(const char *path, const mw_surface *before, mw_sizes wanted, const mw_progress *progress,
                        mw_surface **after, mw_error *error) {
    const double diagonal = bounding_diagonal(before);
    const double size = mw_pick_size(wanted, diagonal);
    if (diagonal > MW_MOST_EDGES_PER_DIAGONAL * size) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s " MW_TOO_FINE ".", path, MW_TOO_FINE_VALUES(wanted, diagonal));
    }
    MW_TRY(mw_surface_remesh(before, fmin(size, diagonal), progress, after, error));
    const double change = fabs(mw_surface_area(*after) / mw_surface_area(before) - 1);
    if (change > 0.02) {
        mw_warn(progress, "Remeshing changed the area of %s by %.0f%%. A smaller `mesh-size` follows it more closely.",
                path, 100 * change);
    }
    for (size_t i = 0; i < mw_surface_repair_count(before); i++) {
        mw_warn(progress, "Before %s was remeshed: %s", path, mw_surface_repair(before, i));
    }
    return MW_OK;
}

static mw_status rework(const char *path, const mw_surface *latest, const mw_settings *chosen,
                        const mw_progress *progress, mw_surface **surface, mw_error *error) {
    MW_SCOPED(mw_surface) *remeshed = NULL;
    MW_SCOPED(mw_surface) *subdivided = NULL;
    if (is_on(chosen, "remesh")) {
        MW_TRY(remesh(path, latest, mw_wanted_sizes(chosen, 1), progress, &remeshed, error));
        latest = remeshed;
    }
    if (mw_settings_given(chosen, "longest-edge")) {
        MW_TRY(mw_surface_subdivide(latest, mw_settings_number(chosen, "longest-edge"), progress, &subdivided, error));
        latest = subdivided;
    }
    MW_TRY(mw_surface_refine(latest, (int)mw_settings_number(chosen, "refine"), surface, error));
    mw_surface_warn(*surface, progress);
    return MW_OK;
}

mw_status mw_surface_read(const char *path, const mw_settings *settings, const mw_progress *progress,
                          mw_surface **surface, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, surface);
    if (path == NULL || path[0] == '\0') {
        return MW_FAIL(error, MW_BAD_INPUT, "No mesh file was named. Give its path.");
    }
    MW_SCOPED(mw_settings) *chosen = NULL;
    MW_TRY(mw_settings_copy(settings, &chosen, error));
    MW_SCOPED(mw_surface) *as_read = NULL;
    MW_TRY(read_surface(path, chosen, progress, &as_read, error));
    return rework(path, as_read, chosen, progress, surface, error);
}

mw_status mw_surface_rework(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                            mw_surface **reworked, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, reworked);
    MW_REQUIRE(error, surface, settings);
    MW_TRY(refuse_idle_size(mw_surface_name(surface), settings, error));
    return rework(mw_surface_name(surface), surface, settings, progress, reworked, error);
}
