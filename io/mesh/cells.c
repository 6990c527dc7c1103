#include "io/mesh/cells.h"

#include <string.h>

#include "base/ownership.h"
#include "base/vec3.h"
#include "io/mesh/skin.h"

/** A face can bound two volume cells, and is in their groups as well as its own. */
enum { LABELS_PER_FACE = 3 };

static mw_vec3 point_of(const mw_cells *cells, int point) {
    return mw_load3(cells->points + 3 * (size_t)point);
}

/** Whether the diagonal from a to c lies inside the quadrilateral. */
static bool is_inner_diagonal(mw_vec3 a, mw_vec3 b, mw_vec3 c, mw_vec3 d) {
    return mw_dot(mw_cross(mw_sub(b, a), mw_sub(c, a)), mw_cross(mw_sub(c, a), mw_sub(d, a))) > 0;
}

/** The shorter diagonal, if both lie inside. Rounding does not decide it in a rectangle. */
static int first_corner_of_diagonal(const mw_cells *cells, const int corners[4]) {
    const mw_vec3 a = point_of(cells, corners[0]);
    const mw_vec3 b = point_of(cells, corners[1]);
    const mw_vec3 c = point_of(cells, corners[2]);
    const mw_vec3 d = point_of(cells, corners[3]);
    return is_inner_diagonal(b, c, d, a) &&
           (!is_inner_diagonal(a, b, c, d) || mw_distance(b, d) < 0.999 * mw_distance(a, c));
}

typedef struct triangles {
    int count;
    int *corners;
    int *labels[LABELS_PER_FACE];
} triangles;

static void add_face(const mw_cells *cells, const mw_skin *skin, int face, triangles *to) {
    const int *corners = cells->faces[face < cells->surface_face_count ? face : skin->stand_ins[face]].corners;
    const bool is_quad = corners[3] >= 0;
    const bool may_bound_volumes = cells->volume_face_count > 0 && face < cells->surface_face_count;
    const int first = is_quad ? first_corner_of_diagonal(cells, corners) : 0;
    for (int half = 0; half <= is_quad; half++, to->count++) {
        int *triangle = to->corners + 3 * (size_t)to->count;
        triangle[0] = corners[first];
        triangle[1] = corners[first + half + 1];
        triangle[2] = corners[(first + half + 2) % 4];
        to->labels[0][to->count] = cells->faces[face].label;
        for (int side = 0; side < 2; side++) {
            to->labels[1 + side][to->count] = may_bound_volumes ? skin->volume_labels[face][side] : MW_NO_LABEL;
        }
    }
}

/* Inner and higher-order nodes are no fault of the mesh, so they go before the repair can report them. */
static mw_status start_builder(const mw_cells *cells, triangles *chosen, const char *name, mw_arena *arena,
                               mw_surface_builder **builder, mw_error *error) {
    int *numbers = MW_NEW(arena, int, cells->point_count); /* From 1, and 0 for a point that is not used. */
    double *points = MW_NEW(arena, double, 3 * (size_t)cells->point_count);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < 3 * (size_t)chosen->count; i++) {
        numbers[chosen->corners[i]] = 1;
    }
    int used = 0;
    for (int point = 0; point < cells->point_count; point++) {
        if (numbers[point] != 0) {
            mw_store3(points + 3 * (size_t)used, point_of(cells, point));
            numbers[point] = ++used;
        }
    }
    for (size_t i = 0; i < 3 * (size_t)chosen->count; i++) {
        chosen->corners[i] = numbers[chosen->corners[i]] - 1;
    }
    return mw_surface_builder_create(name, used, points, chosen->count, chosen->corners, builder, error);
}

static mw_status label_and_build(const mw_cells *cells, const triangles *chosen, mw_surface_builder *builder,
                                 mw_surface **surface, mw_error *error) {
    for (int i = 0; i < LABELS_PER_FACE && cells->name_count > 0; i++) {
        MW_TRY(mw_surface_builder_add_groups(builder, cells->name_count, (const char *const *)cells->names,
                                             chosen->labels[i], error));
    }
    for (int i = 0; i < cells->segment_count; i++) {
        const mw_face *segment = &cells->segments[i];
        double ends[6];
        mw_store3(ends, point_of(cells, segment->corners[0]));
        mw_store3(ends + 3, point_of(cells, segment->corners[1]));
        MW_TRY(mw_surface_builder_add_curve(builder, cells->names[segment->label], 2, ends, error));
    }
    for (size_t i = 0; i < (size_t)cells->curved_edge_count; i++) {
        MW_TRY(mw_surface_builder_add_curved_edge(builder, cells->curved_edges + 9 * i, error));
    }
    MW_TRY(cells->repairs != NULL ? mw_surface_builder_add_repair(builder, cells->repairs, error) : MW_OK);
    return mw_surface_builder_build(builder, surface, error);
}

mw_status mw_cells_to_surface(const mw_cells *cells, const char *path, const mw_progress *progress, mw_arena *arena,
                              mw_surface **surface, mw_error *error) {
    mw_skin skin = {0};
    if (cells->volume_face_count > 0 && !mw_find_skin(cells, arena, &skin)) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (cells->surface_face_count + skin.used == 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s has no surface or volume cells, or is damaged. Mesh the surface (gmsh -2), and if the model "
                       "has physical groups, put the surface in one.",
                       path);
    }
    if (skin.covered < skin.count) {
        mw_warn(progress,
                "The surface cells of %s cover only %d of the %d faces that bound its volume cells, and the rest are "
                "left out. To use the whole boundary, save all of its surfaces, or none.",
                path, skin.covered, skin.count);
    }
    const size_t most = 2 * ((size_t)cells->surface_face_count + skin.used);
    triangles chosen = {.corners = MW_NEW(arena, int, 3 * most)};
    for (int i = 0; i < LABELS_PER_FACE; i++) {
        chosen.labels[i] = MW_NEW(arena, int, most);
    }
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < cells->surface_face_count + cells->volume_face_count; i++) {
        if (i < cells->surface_face_count || (skin.used > 0 && skin.stand_ins[i] >= 0)) {
            add_face(cells, &skin, i, &chosen);
        }
    }
    MW_TRY(mw_report(progress, MW_READING_PHASE, 1, error));
    MW_SCOPED(mw_surface_builder) *builder = NULL;
    MW_TRY(start_builder(cells, &chosen, basename(path), arena, &builder, error));
    return label_and_build(cells, &chosen, builder, surface, error);
}
