#include "io/mesh/remesh.h"

#include "base/report.h"
#include "io/mesh/run_helper.h"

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

mw_status mw_remesh(const char *path, const mw_settings *settings, const mw_progress *progress, mw_surface **surface,
                    mw_error *error) {
    mw_surface *before = *surface;
    *surface = NULL;
    const mw_status status = remesh(path, before, mw_wanted_sizes(settings, 1), progress, surface, error);
    mw_surface_destroy(before);
    return status;
}
