#include "mesh/repair/repair.h"

#include <float.h>

#include "mesh/search/point_tree.h"

enum { SEAM_ROUNDS = 8 };

/* Within these, the powers of length that the solver forms stay far from overflow. */
static const double smallest_size = 1e-30;
static const double largest_size = 1e30;

static mw_status refuse_no_area(const char *name, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT,
                   "No triangle of %s has any area. Check that the mesh is a surface, and that its coordinates have "
                   "enough digits.",
                   name);
}

static mw_status find_resolution(const char *name, const mw_soup *soup, mw_resolution *resolution, mw_error *error) {
    mw_box box = {mw_soup_point(soup, 0), mw_soup_point(soup, 0)};
    double magnitude = 0;
    for (int point = 0; point < soup->point_count; point++) {
        const mw_vec3 at = mw_soup_point(soup, point);
        mw_box_include(&box, at);
        magnitude = fmax(fmax(magnitude, fabs(at.x)), fmax(fabs(at.y), fabs(at.z)));
    }
    const mw_vec3 sides = mw_sub(box.high, box.low);
    const double size = hypot(hypot(sides.x, sides.y), sides.z);
    *resolution = (mw_resolution){.of_body = MW_WELD_FRACTION * size, .of_rounding = 16 * DBL_EPSILON * magnitude};
    if (size <= resolution->of_rounding) {
        return refuse_no_area(name, error);
    }
    if (size < smallest_size || size > largest_size) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The size of %s is %.3g m, and must lie between %g and %g m. Check its unit, and look for a "
                       "stray point.",
                       name, size, smallest_size, largest_size);
    }
    return MW_OK;
}

static mw_status drop_bad_triangles(const char *name, mw_soup *soup, mw_resolution resolution, mw_arena *arena,
                                    mw_repairs *repairs, mw_error *error) {
    for (int round = 0;; round++) {
        if (!mw_drop_repeats(soup, arena, repairs)) {
            return MW_OUT_OF_MEMORY(error);
        }
        const int flat = mw_find_flat_triangle(soup, resolution);
        if (flat < 0) {
            return soup->triangle_count > 0 ? MW_OK : refuse_no_area(name, error);
        }
        if (round == SEAM_ROUNDS) {
            const mw_vec3 at = mw_soup_point(soup, soup->triangles[3 * flat]);
            return MW_FAIL(error, MW_BAD_INPUT,
                           "The triangles of %s near (%.4g, %.4g, %.4g) are too thin to use or to repair. Mesh the "
                           "body again.",
                           name, at.x, at.y, at.z);
        }
        if (!mw_close_seams(soup, resolution, arena, repairs)) {
            return MW_OUT_OF_MEMORY(error);
        }
    }
}

mw_status mw_repair(const char *name, mw_soup *soup, mw_arena *arena, mw_repairs *repairs, bool *two_sided,
                    mw_error *error) {
    /* Unused points go first, so that a stray one has no say in the resolution. */
    if (!mw_drop_unused_points(soup, &repairs->unused_points)) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_resolution resolution;
    MW_TRY(find_resolution(name, soup, &resolution, error));
    if (!mw_weld(soup, resolution, repairs) || !mw_collapse_tiny_edges(soup, resolution, repairs)) {
        return MW_OUT_OF_MEMORY(error);
    }
    MW_TRY(drop_bad_triangles(name, soup, resolution, arena, repairs, error));
    if (!mw_drop_unused_points(soup, &repairs->unused_points) || !mw_orient(soup, repairs, two_sided)) {
        return MW_OUT_OF_MEMORY(error);
    }
    return MW_OK;
}
