#include "io/mesh/cells.h"

#include <string.h>

#include "base/report.h"
#include "mesh/grouping.h"

/** The corners in ascending order, from 1, with 0 for a missing one. */
static mw_face key_of(mw_face face) {
    mw_face key = {0};
    for (int i = 0; i < 4; i++) {
        int place = i;
        for (; place > 0 && key.corners[place - 1] > face.corners[i] + 1; place--) {
            key.corners[place] = key.corners[place - 1];
        }
        key.corners[place] = face.corners[i] + 1;
    }
    return key;
}

typedef struct boundary {
    bool *holds; /**< For each face: whether it belongs to one volume cell only. */
    int count;
    int covered; /**< Those that are surface cells too. */
} boundary;

static bool find_boundary(const mw_cells *cells, mw_arena *arena, boundary *found) {
    const int count = cells->surface_face_count + cells->volume_face_count;
    found->holds = MW_NEW(arena, bool, count);
    mw_face *keys = MW_NEW(arena, mw_face, count);
    if (arena->failed) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        keys[i] = key_of(cells->faces[i]);
    }
    const int *order = mw_sort_rows(arena, count, 4, (const int *)keys, cells->point_count + 1);
    for (int first = 0, end = 0; order != NULL && first < count; first = end) {
        int volume_count = 0;
        for (; end < count && memcmp(&keys[order[first]], &keys[order[end]], sizeof *keys) == 0; end++) {
            volume_count += order[end] >= cells->surface_face_count;
        }
        if (volume_count == 1) {
            found->holds[order[end - 1]] = true;
            found->count++;
            found->covered += end - first > 1;
        }
    }
    return order != NULL;
}

/** Whether the diagonal from a to c lies inside the quadrilateral. */
static bool is_inner_diagonal(mw_vec3 a, mw_vec3 b, mw_vec3 c, mw_vec3 d) {
    return mw_dot(mw_cross(mw_sub(b, a), mw_sub(c, a)), mw_cross(mw_sub(c, a), mw_sub(d, a))) > 0;
}

/** The shorter diagonal, if both lie inside. Rounding does not decide it in a rectangle. */
static int first_corner_of_diagonal(const mw_soup *soup, const int corners[4]) {
    const mw_vec3 a = mw_soup_point(soup, corners[0]);
    const mw_vec3 b = mw_soup_point(soup, corners[1]);
    const mw_vec3 c = mw_soup_point(soup, corners[2]);
    const mw_vec3 d = mw_soup_point(soup, corners[3]);
    return is_inner_diagonal(b, c, d, a) &&
           (!is_inner_diagonal(a, b, c, d) || mw_distance(b, d) < 0.999 * mw_distance(a, c));
}

static void add_face(mw_soup *soup, const int corners[4]) {
    const bool is_quad = corners[3] >= 0;
    const int first = is_quad ? first_corner_of_diagonal(soup, corners) : 0;
    for (int half = 0; half <= is_quad; half++) {
        int *triangle = soup->triangles + 3 * soup->triangle_count++;
        triangle[0] = corners[first];
        triangle[1] = corners[first + half + 1];
        triangle[2] = corners[(first + half + 2) % 4];
    }
}

mw_status mw_cells_to_soup(const mw_cells *cells, const char *path, const mw_progress *progress, mw_arena *arena,
                           mw_soup *soup, mw_error *error) {
    boundary outside = {0};
    if (cells->volume_face_count > 0 && !find_boundary(cells, arena, &outside)) {
        return MW_OUT_OF_MEMORY(error);
    }
    const bool has_surface = cells->surface_face_count > 0;
    if (!has_surface && outside.count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s has no surface or volume cells, or is damaged. Mesh the surface (gmsh -2), and if the model "
                       "has physical "
                       "groups, put the surface in one.",
                       path);
    }
    if (has_surface && outside.covered < outside.count) {
        mw_warn(progress,
                "The surface cells of %s cover only %d of the %d faces that bound its volume cells, and the rest are "
                "left out. To use the whole boundary, save all of its surfaces, or none.",
                path, outside.covered, outside.count);
    }
    *soup = (mw_soup){.point_count = cells->point_count, .points = cells->points};
    soup->triangles = MW_NEW(arena, int, 6 * (size_t)(has_surface ? cells->surface_face_count : outside.count));
    if (soup->triangles == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < (has_surface ? cells->surface_face_count : cells->volume_face_count); i++) {
        if (has_surface || outside.holds[i]) {
            add_face(soup, cells->faces[i].corners);
        }
    }
    /* Inner and higher-order nodes are no fault of the mesh, so they go before the repair can report them. */
    int dropped = 0;
    return mw_drop_unused_points(soup, &dropped) ? MW_OK : MW_OUT_OF_MEMORY(error);
}
