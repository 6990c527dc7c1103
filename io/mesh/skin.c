/* A face is on the skin if one cell alone has it. Files repeat cells, for each group or partition that has them, and
 * repeat points, for each piece. So points count by their position, and cells by their faces. */
#include "io/mesh/skin.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/vec3.h"

/* As in the repair, which would otherwise weld two faces into a wall: of the diagonal, and of a point's longest edge.
 */
static const double weld_fraction = 1e-6, weld_edge_fraction = 1e-3;

typedef struct projected {
    double height;
    int point;
} projected;

static int compare_heights(const void *first, const void *second) {
    const projected *a = first, *b = second;
    return a->height != b->height ? (a->height > b->height) - (a->height < b->height) : a->point - b->point;
}

static mw_vec3 point_of(const mw_cells *cells, int point) {
    return mw_load3(cells->points + 3 * (size_t)point);
}

static int corner_count(const mw_face *face) {
    return face->corners[3] >= 0 ? 4 : 3;
}

/** Fills in how far each point welds, which stays 0 for one that no face uses. */
static void find_reaches(const mw_cells *cells, double *reaches) {
    mw_vec3 low = {INFINITY, INFINITY, INFINITY}, high = mw_scale(-1, low);
    for (int f = 0; f < cells->surface_face_count + cells->volume_face_count; f++) {
        const int *corners = cells->faces[f].corners, count = corner_count(&cells->faces[f]);
        for (int i = 0; i < count; i++) {
            const int start = corners[i], end = corners[(i + 1) % count];
            const mw_vec3 at = point_of(cells, start);
            const double reach = weld_edge_fraction * mw_distance(at, point_of(cells, end));
            reaches[start] = fmax(reaches[start], reach);
            reaches[end] = fmax(reaches[end], reach);
            low = (mw_vec3){fmin(low.x, at.x), fmin(low.y, at.y), fmin(low.z, at.z)};
            high = (mw_vec3){fmax(high.x, at.x), fmax(high.y, at.y), fmax(high.z, at.z)};
        }
    }
    for (int i = 0; i < cells->point_count; i++) {
        reaches[i] = fmin(reaches[i], weld_fraction * mw_distance(low, high));
    }
}

/** For each point, one that stands for all at its position. Sorting along a skew line brings those together. */
static int *weld(const mw_cells *cells, mw_arena *arena) {
    int *welded = MW_NEW(arena, int, cells->point_count);
    double *reaches = MW_NEW(arena, double, cells->point_count);
    projected *order = MW_NEW(arena, projected, cells->point_count);
    if (arena->failed) {
        return NULL;
    }
    find_reaches(cells, reaches);
    const mw_vec3 skew = mw_unit((mw_vec3){1, M_SQRT2, M_E});
    int count = 0;
    for (int i = 0; i < cells->point_count; i++) {
        welded[i] = i;
        order[count] = (projected){mw_dot(skew, point_of(cells, i)), i};
        count += reaches[i] > 0 && isfinite(order[count].height);
    }
    qsort(order, count, sizeof *order, compare_heights);
    for (int i = 0; i < count; i++) {
        const int point = order[i].point;
        for (int j = i - 1; j >= 0 && order[i].height - order[j].height <= reaches[point]; j--) {
            const int other = order[j].point;
            if (mw_distance(point_of(cells, point), point_of(cells, other)) <= fmin(reaches[point], reaches[other])) {
                welded[point] = welded[other];
                break;
            }
        }
    }
    return welded;
}

/** A face with its distinct corners in descending order, and then -1, so that sorting brings its copies together. */
typedef struct face_key {
    int corners[4];
    uint64_t cell; /**< A hash of all the faces of its volume cell, or 0 for a surface cell. */
    int label, face;
} face_key;

static face_key key_of(const mw_cells *cells, const int *welded, int face) {
    face_key key = {.corners = {-1, -1, -1, -1}, .label = cells->faces[face].label, .face = face};
    for (int i = 0; i < corner_count(&cells->faces[face]); i++) {
        int corner = welded[cells->faces[face].corners[i]];
        for (int place = 0; place < 4 && key.corners[place] != corner; place++) {
            if (key.corners[place] < corner) {
                const int smaller = key.corners[place];
                key.corners[place] = corner;
                corner = smaller;
            }
        }
    }
    return key;
}

static uint64_t hash_of(const face_key *key) {
    uint64_t hash = 0;
    for (int i = 0; i < 4; i++) {
        hash = (hash ^ (uint32_t)key->corners[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 29;
    }
    return hash;
}

static void hash_cells(const mw_cells *cells, face_key *keys, int count) {
    for (int first = cells->surface_face_count, end = first; first < count; first = end) {
        uint64_t hash = 0;
        for (; end < count && cells->faces[end].volume == cells->faces[first].volume; end++) {
            hash += hash_of(&keys[end]);
        }
        for (int i = first; i < end; i++) {
            keys[i].cell = hash | 1;
        }
    }
}

static int compare_keys(const void *first, const void *second) {
    const face_key *a = first, *b = second;
    const int order = memcmp(a->corners, b->corners, sizeof a->corners);
    if (order != 0 || a->cell != b->cell) {
        return order != 0 ? order : a->cell < b->cell ? -1 : 1;
    }
    return a->label != b->label ? a->label - b->label : a->face - b->face;
}

static int solid_of(int *parents, int point) {
    while (parents[point] != point) {
        point = parents[point] = parents[parents[point]];
    }
    return point;
}

/** For each point, whether its solid has a surface cell. A fin that only stands on a solid is none of its own. */
static bool *find_surfaced(const mw_cells *cells, const face_key *keys, int count, mw_arena *arena) {
    int *parents = MW_NEW(arena, int, cells->point_count);
    bool *surfaced = MW_NEW(arena, bool, cells->point_count);
    if (arena->failed) {
        return NULL;
    }
    for (int i = 0; i < cells->point_count; i++) {
        parents[i] = i;
    }
    for (int f = count - 1; f >= 0; f--) {
        const int solid = solid_of(parents, keys[f].corners[0]);
        bool lies_on_it = f < cells->surface_face_count && keys[f].corners[2] >= 0;
        for (int i = 1; i < 4 && keys[f].corners[i] >= 0; i++) {
            const int other = solid_of(parents, keys[f].corners[i]);
            parents[other] = f < cells->surface_face_count ? other : solid;
            lies_on_it &= other == solid;
        }
        surfaced[solid] |= lies_on_it;
    }
    for (int i = 0; i < cells->point_count; i++) {
        surfaced[i] = surfaced[solid_of(parents, i)];
    }
    return surfaced;
}

/** The `count` copies of one face, of which those that are surface cells come first. */
static void judge_face(const face_key *copies, int count, bool is_surfaced, mw_skin *skin) {
    int first = 0;
    while (first < count && copies[first].cell == 0) {
        first++;
    }
    const bool is_outer = first < count && copies[first].cell == copies[count - 1].cell;
    const int labels[2] = {first < count ? copies[first].label : MW_NO_LABEL,
                           first < count - 1 ? copies[count - 1].label : MW_NO_LABEL};
    for (int i = 0; i < first; i++) {
        for (int side = 0; side < 2; side++) { /* A sheet within one volume does not bound it. */
            skin->volume_labels[copies[i].face][side] = is_outer || labels[0] != labels[1] ? labels[side] : MW_NO_LABEL;
        }
    }
    if (!is_outer || copies->corners[2] < 0) { /* A brick that is collapsed to a wedge has a face of no area. */
        return;
    }
    skin->count += is_surfaced;
    skin->covered += is_surfaced && first > 0;
    for (int i = first; !is_surfaced && i < count; i++) { /* Once for each label, which the repair then combines. */
        if (i == first || copies[i].label != copies[i - 1].label) {
            skin->stand_ins[copies[i].face] = copies[first].face;
            skin->used++;
        }
    }
}

bool mw_find_skin(const mw_cells *cells, mw_arena *arena, mw_skin *skin) {
    const int count = cells->surface_face_count + cells->volume_face_count;
    *skin = (mw_skin){.stand_ins = MW_NEW(arena, int, count)};
    skin->volume_labels = mw_arena_allocate(arena, cells->surface_face_count, sizeof *skin->volume_labels);
    face_key *keys = MW_NEW(arena, face_key, count);
    const int *welded = weld(cells, arena);
    if (welded == NULL) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        keys[i] = key_of(cells, welded, i);
        skin->stand_ins[i] = -1;
    }
    hash_cells(cells, keys, count);
    const bool *surfaced = find_surfaced(cells, keys, count, arena);
    if (surfaced == NULL) {
        return false;
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && memcmp(keys[first].corners, keys[end].corners, sizeof keys->corners) == 0) {
            end++;
        }
        judge_face(keys + first, end - first, surfaced[keys[first].corners[0]], skin);
    }
    return true;
}
