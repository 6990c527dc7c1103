/* Triangles on their way to being a surface, and the steps that take them there, in order. */
#ifndef MW_MESH_SOUP_H
#define MW_MESH_SOUP_H

#include "base/arena.h"
#include "base/vec3.h"
#include "motwave/status.h"

#define MW_READING_PHASE "reading"

enum { MW_MOST_TRIANGLES = 100000000 };

typedef struct mw_soup {
    int point_count, triangle_count;
    double *points;
    int *triangles;
} mw_soup;

/** How many things each kind of repair changed. */
typedef struct mw_repairs {
    int unused_points, welded_points;
    int flat_triangles, split_triangles, duplicate_triangles, flipped_triangles;
    bool remeshed;       /**< Whether the triangles have been replaced since. */
    double longest_edge; /**< To which the edges have been split since, or 0. */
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

/* Every step keeps the order of what it leaves, and gives false if memory runs out. */

/** Drops the points that no triangle uses, and adds their number to `dropped`. */
bool mw_drop_unused_points(mw_soup *soup, int *dropped);

/** Replaces each cluster of coinciding points by the first of them. */
bool mw_weld(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs);

/** Drops triangles that name a point twice, and all but the first of those that name the same three. */
bool mw_drop_repeats(mw_soup *soup, mw_repairs *repairs);

/** The first triangle whose corners lie on a line, or -1. */
int mw_find_flat_triangle(const mw_soup *soup, mw_resolution resolution);

/** Drops those triangles, and splits their neighbours so that no crack opens. The new list comes from `arena`. */
bool mw_close_seams(mw_soup *soup, mw_resolution resolution, mw_arena *arena, mw_repairs *repairs);

/** Makes neighbours agree, and closed shells face outwards. An open sheet follows most of its triangles. */
bool mw_orient(mw_soup *soup, mw_repairs *repairs, bool *two_sided);

/** Takes all the steps on a copy of the arguments of mw_surface_create. The soup lives in `arena`. */
mw_status mw_repair(const char *name, size_t point_count, const double *points, size_t triangle_count,
                    const int *triangles, mw_arena *arena, mw_soup *soup, mw_repairs *repairs, bool *two_sided,
                    mw_error *error);

#endif
