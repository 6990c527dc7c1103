#include "io/mesh/cells.h"

#include <stdlib.h>
#include <string.h>

#include "base/ownership.h"
#include "base/vec3.h"

/** A face can bound two volume cells, and is in their groups as well as its own. */
enum { LABELS_PER_FACE = 3 };

/** A face with its corners in ascending order, so that sorting brings its copies together. */
typedef struct face_key {
    int corners[4];
    int face;
} face_key;

static face_key key_of(const mw_cells *cells, int face) {
    const int *corners = cells->faces[face].corners;
    face_key key = {.face = face};
    for (int i = 0; i < 4; i++) {
        int place = i;
        for (; place > 0 && key.corners[place - 1] > corners[i]; place--) {
            key.corners[place] = key.corners[place - 1];
        }
        key.corners[place] = corners[i];
    }
    return key;
}

static int compare_keys(const void *first, const void *second) {
    const face_key *a = first, *b = second;
    const int order = memcmp(a->corners, b->corners, sizeof a->corners);
    return order != 0 ? order : a->face - b->face;
}

typedef struct boundary {
    bool *holds;             /**< For each face: whether it belongs to one volume cell only. */
    int (*volume_labels)[2]; /**< For each surface cell: the labels of the volumes that it bounds. */
    int count;
    int covered; /**< Those that are surface cells too. */
} boundary;

static bool find_boundary(const mw_cells *cells, mw_arena *arena, boundary *found) {
    const int count = cells->surface_face_count + cells->volume_face_count;
    found->holds = MW_NEW(arena, bool, count);
    found->volume_labels = mw_arena_allocate(arena, cells->surface_face_count, sizeof *found->volume_labels);
    face_key *keys = MW_NEW(arena, face_key, count);
    if (arena->failed) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        keys[i] = key_of(cells, i);
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (int first = 0, end = 0; first < count; first = end) {
        int volume_count = 0, labels[2] = {MW_NO_LABEL, MW_NO_LABEL};
        for (; end < count && memcmp(keys[first].corners, keys[end].corners, sizeof keys->corners) == 0; end++) {
            if (keys[end].face >= cells->surface_face_count) {
                labels[volume_count++ % 2] = cells->faces[keys[end].face].label;
            }
        }
        if (volume_count == 1) {
            found->holds[keys[end - 1].face] = true;
            found->count++;
            found->covered += end - first > 1;
        }
        for (int i = first; i < end - volume_count; i++) {
            for (int side = 0; side < 2; side++) { /* A sheet within one volume does not bound it. */
                found->volume_labels[keys[i].face][side] = labels[0] != labels[1] ? labels[side] : MW_NO_LABEL;
            }
        }
    }
    return true;
}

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

static void add_face(const mw_cells *cells, const boundary *outside, int face, triangles *to) {
    const int *corners = cells->faces[face].corners;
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
            to->labels[1 + side][to->count] = may_bound_volumes ? outside->volume_labels[face][side] : MW_NO_LABEL;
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
    return mw_surface_builder_build(builder, surface, error);
}

mw_status mw_cells_to_surface(const mw_cells *cells, const char *path, const mw_progress *progress, mw_arena *arena,
                              mw_surface **surface, mw_error *error) {
    boundary outside = {0};
    if (cells->volume_face_count > 0 && !find_boundary(cells, arena, &outside)) {
        return MW_OUT_OF_MEMORY(error);
    }
    const bool has_surface = cells->surface_face_count > 0;
    if (!has_surface && outside.count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s has no surface or volume cells, or is damaged. Mesh the surface (gmsh -2), and if the model "
                       "has physical groups, put the surface in one.",
                       path);
    }
    if (has_surface && outside.covered < outside.count) {
        mw_warn(progress,
                "The surface cells of %s cover only %d of the %d faces that bound its volume cells, and the rest are "
                "left out. To use the whole boundary, save all of its surfaces, or none.",
                path, outside.covered, outside.count);
    }
    const size_t most = 2 * (size_t)(has_surface ? cells->surface_face_count : outside.count);
    triangles chosen = {.corners = MW_NEW(arena, int, 3 * most)};
    for (int i = 0; i < LABELS_PER_FACE; i++) {
        chosen.labels[i] = MW_NEW(arena, int, most);
    }
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < (has_surface ? cells->surface_face_count : cells->volume_face_count); i++) {
        if (has_surface || outside.holds[i]) {
            add_face(cells, &outside, i, &chosen);
        }
    }
    MW_TRY(mw_report(progress, MW_READING_PHASE, 1, error));
    MW_SCOPED(mw_surface_builder) *builder = NULL;
    MW_TRY(start_builder(cells, &chosen, basename(path), arena, &builder, error));
    return label_and_build(cells, &chosen, builder, surface, error);
}
