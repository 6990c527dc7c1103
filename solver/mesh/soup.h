/*
 * A triangle soup: points and triangles with no topology, from which a surface is made. The groups of a triangle or a
 * segment are one string of sorted names between commas, or "" for none. They get numbers only in the surface.
 */
#ifndef MW_MESH_SOUP_H
#define MW_MESH_SOUP_H

#include "base/ownership.h"
#include "base/vec3.h"

/** Points closer than this part of the bounding diagonal are one. STL's single precision is good to a tenth of it. */
#define MW_WELD_FRACTION 1e-6

/** Edges of up to this many welding distances are collapsed. */
enum { MW_COLLAPSE_FACTOR = 10 };

enum { MW_MOST_TRIANGLES = 100000000 };

/** A straight piece of a labelled curve, in a linked list. The surface's edges that lie on it get its groups. */
typedef struct mw_segment {
    mw_vec3 start, end;
    const char *groups;
    const struct mw_segment *next;
} mw_segment;

typedef struct mw_soup {
    int point_count, triangle_count;
    double *points;
    int *triangles;
    const char **groups; /**< For each triangle. */
    const mw_segment *segments;
    mw_vec3 *bows; /**< For each side, as in curved.h, or NULL if all are straight. Only after the repairs. */
} mw_soup;

/** Boundary edges that lie on another body, and the middle of the first. */
typedef struct mw_loose_rim {
    int edge_count;
    mw_vec3 at;
} mw_loose_rim;

/** How many things each kind of repair changed. */
typedef struct mw_repairs {
    int unused_points, welded_points, collapsed_edges;
    int flat_triangles, split_triangles, duplicate_triangles, flipped_triangles;
    int stray_segments;     /**< Of labelled curves, on which no edge lies. */
    int straightened_edges; /**< Whose mid-side node is too far away. */
    bool remeshed;          /**< Whether the triangles have been replaced since. */
    double longest_edge;    /**< To which the edges have been split since, or 0. */
    char earlier[512];      /**< Sentences on what was mended before there were triangles. */
    mw_loose_rim loose_rim; /**< Not mended. It is passed on, since refinement hides the curvature that shows it. */
} mw_repairs;

/** Lengths below which two points are one. */
typedef struct mw_resolution {
    double of_body;     /**< A small part of the whole mesh. */
    double of_rounding; /**< What the coordinates can tell apart. */
} mw_resolution;

/** The resolution beside an edge of `length`. It shrinks with the edge, so that a tiny part of a large mesh stays. */
static inline double mw_resolution_at(mw_resolution resolution, double length) {
    return fmax(fmin(resolution.of_body, 1e-3 * length), resolution.of_rounding);
}

static inline mw_vec3 mw_soup_point(const mw_soup *soup, int point) {
    return mw_load3(soup->points + 3 * (size_t)point);
}

/** The points that a side runs from and to. Side 3t + i faces corner i of triangle t. */
static inline int mw_side_start(const int *triangles, int side) {
    return triangles[side - side % 3 + (side + 1) % 3];
}

static inline int mw_side_end(const int *triangles, int side) {
    return triangles[side - side % 3 + (side + 2) % 3];
}

static inline double mw_side_length(const mw_soup *soup, int side) {
    return mw_distance(mw_soup_point(soup, mw_side_start(soup->triangles, side)),
                       mw_soup_point(soup, mw_side_end(soup->triangles, side)));
}

/** The normal times the area. */
static inline mw_vec3 mw_soup_area_vector(const mw_soup *soup, int triangle) {
    const int *corners = soup->triangles + 3 * triangle;
    const mw_vec3 first = mw_soup_point(soup, corners[0]);
    return mw_scale(
        0.5, mw_cross(mw_sub(mw_soup_point(soup, corners[1]), first), mw_sub(mw_soup_point(soup, corners[2]), first)));
}

/* If memory runs out, these set `arena->failed`. */

/** A copy of `count` items, or NULL. */
void *mw_copy_into(mw_arena *arena, const void *source, size_t count, size_t size);

bool mw_add_segment(mw_soup *soup, mw_arena *arena, mw_vec3 start, mw_vec3 end, const char *groups);

/** A new string with the names of two lists, which may be in any order and have repeats. Never NULL. */
const char *mw_sort_groups(mw_arena *arena, const char *first, const char *second);

/** The same for two lists that are sorted already. The result may be one of them. */
const char *mw_unite_groups(mw_arena *arena, const char *first, const char *second);

/** For qsort, on pointers to strings. Digits compare as numbers, so "2" comes before "10". */
int mw_compare_names(const void *first, const void *second);

#endif
