/* Flat triangles have three different corners on one line. They join a long edge to several short ones, so dropping
 * them alone would leave a crack. Those that share edges form a seam, and every triangle along a seam is split at the
 * seam's points, after which the two sides of the seam match edge for edge. */
#include <limits.h>
#include <stdlib.h>

#include "mesh/edges.h"
#include "mesh/grouping.h"
#include "mesh/repair/repair.h"

enum { NO_SEAM = -1 };

/** A point of a seam. */
typedef struct seam_point {
    int seam, point;
    double along;
} seam_point;

typedef struct seams {
    const mw_soup *soup;
    bool *flat;        /**< For each triangle. */
    int *sets;         /**< Of triangles. A seam has the number of its first triangle. */
    int *longest_side; /**< For each seam: the side that gives its direction. */
    int *seam_of_side;
    int seam_point_count;
    seam_point *seam_points; /**< By seam, and then along it. */
} seams;

static int longest_side_of(const mw_soup *soup, int triangle) {
    int longest = 3 * triangle;
    for (int side = longest + 1; side < 3 * triangle + 3; side++) {
        longest = mw_side_length(soup, side) > mw_side_length(soup, longest) ? side : longest;
    }
    return longest;
}

/* The height allowed is well below the welding distance, so that the pieces of a split are not flat in their turn. */
bool mw_is_flat(const mw_soup *soup, mw_resolution resolution, int triangle) {
    const double base = mw_side_length(soup, longest_side_of(soup, triangle));
    return 2 * mw_length(mw_soup_area_vector(soup, triangle)) <= base * mw_resolution_at(resolution, base) / 4;
}

int mw_find_flat_triangle(const mw_soup *soup, mw_resolution resolution) {
    for (int t = 0; t < soup->triangle_count; t++) {
        if (mw_is_flat(soup, resolution, t)) {
            return t;
        }
    }
    return -1;
}

static int flat_triangle_on(const seams *s, const mw_edges *edges, int edge) {
    for (int i = edges->first_side[edge]; i < edges->first_side[edge + 1]; i++) {
        if (s->flat[edges->sides[i] / 3]) {
            return edges->sides[i] / 3;
        }
    }
    return NO_SEAM;
}

static void trace_seams(const seams *s, const mw_edges *edges) {
    for (int edge = 0; edge < edges->count; edge++) {
        const int flat = flat_triangle_on(s, edges, edge);
        for (int i = edges->first_side[edge]; i < edges->first_side[edge + 1]; i++) {
            s->seam_of_side[edges->sides[i]] = flat;
            if (s->flat[edges->sides[i] / 3]) {
                mw_join_sets(s->sets, flat, edges->sides[i] / 3);
            }
        }
    }
    for (int side = 0; side < 3 * s->soup->triangle_count; side++) {
        if (s->seam_of_side[side] != NO_SEAM) {
            const int seam = mw_set_of(s->sets, s->seam_of_side[side]);
            s->seam_of_side[side] = seam;
            if (s->longest_side[seam] < 0 ||
                mw_side_length(s->soup, side) > mw_side_length(s->soup, s->longest_side[seam])) {
                s->longest_side[seam] = side;
            }
        }
    }
}

static seam_point make_seam_point(const seams *s, int seam, int point) {
    const mw_vec3 start = mw_soup_point(s->soup, mw_side_start(s->soup->triangles, s->longest_side[seam]));
    const mw_vec3 end = mw_soup_point(s->soup, mw_side_end(s->soup->triangles, s->longest_side[seam]));
    return (seam_point){seam, point, mw_dot(mw_sub(mw_soup_point(s->soup, point), start), mw_sub(end, start))};
}

static int compare_seam_points(const void *first, const void *second) {
    const seam_point *a = first;
    const seam_point *b = second;
    if (a->seam != b->seam) {
        return a->seam - b->seam;
    }
    if (a->point == b->point) {
        return 0;
    }
    return a->along < b->along ? -1 : a->along > b->along ? 1 : a->point - b->point;
}

static void list_seam_points(seams *s) {
    int count = 0;
    for (int corner = 0; corner < 3 * s->soup->triangle_count; corner++) {
        if (s->flat[corner / 3]) {
            s->seam_points[count++] = make_seam_point(s, s->seam_of_side[corner], s->soup->triangles[corner]);
        }
    }
    qsort(s->seam_points, count, sizeof(seam_point), compare_seam_points);
    for (int i = 0; i < count; i++) {
        if (i == 0 || compare_seam_points(&s->seam_points[i], &s->seam_points[i - 1]) != 0) {
            s->seam_points[s->seam_point_count++] = s->seam_points[i];
        }
    }
}

/** A side, as the places of its ends among the seam's points. Those between them split it. */
typedef struct span {
    int from, to;
} span;

static int place_of(const seams *s, int seam, int point) {
    const seam_point key = make_seam_point(s, seam, point);
    return (
        int)((const seam_point *)bsearch(&key, s->seam_points, s->seam_point_count, sizeof key, compare_seam_points) -
             s->seam_points);
}

static span span_of(const seams *s, int side) {
    const int seam = s->seam_of_side[side];
    if (seam == NO_SEAM) {
        return (span){0, 1};
    }
    return (span){place_of(s, seam, mw_side_start(s->soup->triangles, side)),
                  place_of(s, seam, mw_side_end(s->soup->triangles, side))};
}

/** Writes the pieces of a triangle at `out`, and returns where they end. */
static int *write_pieces(const seams *s, const int corners[3], const span spans[3], int *out) {
    for (int i = 0; i < 3; i++) {
        if (abs(spans[i].to - spans[i].from) > 1) {
            const int next = (i + 1) % 3;
            const int last = (i + 2) % 3;
            const int middle = spans[i].from + (spans[i].to - spans[i].from) / 2;
            const int point = s->seam_points[middle].point;
            out = write_pieces(s, (int[]){corners[i], corners[next], point},
                               (span[]){{spans[i].from, middle}, {0, 1}, spans[last]}, out);
            return write_pieces(s, (int[]){corners[i], point, corners[last]},
                                (span[]){{middle, spans[i].to}, spans[next], {0, 1}}, out);
        }
    }
    for (int i = 0; i < 3; i++) {
        *out++ = corners[i];
    }
    return out;
}

static bool split_neighbours(const seams *s, mw_soup *soup, mw_arena *arena, mw_repairs *repairs) {
    size_t count = 0;
    for (int side = 0; side < 3 * soup->triangle_count; side++) {
        if (!s->flat[side / 3]) {
            const span ends = span_of(s, side);
            count += abs(ends.to - ends.from) - 1 + (side % 3 == 0);
        }
    }
    int *pieces = count < INT_MAX / 3 ? MW_NEW(arena, int, 3 * count) : NULL;
    const char **groups = MW_NEW(arena, const char *, count);
    if (pieces == NULL || groups == NULL) {
        return false;
    }
    int *out = pieces;
    for (int t = 0; t < soup->triangle_count; t++) {
        if (!s->flat[t]) {
            const span spans[3] = {span_of(s, 3 * t), span_of(s, 3 * t + 1), span_of(s, 3 * t + 2)};
            int *end = write_pieces(s, soup->triangles + 3 * t, spans, out);
            repairs->split_triangles += end - out > 3;
            for (; out < end; out += 3) {
                groups[(out - pieces) / 3] = soup->groups[t];
            }
        }
    }
    soup->triangles = pieces;
    soup->groups = groups;
    soup->triangle_count = (int)count;
    return true;
}

static bool find_seams(seams *s, mw_resolution resolution, mw_arena *scratch, mw_repairs *repairs) {
    const int count = s->soup->triangle_count;
    s->flat = MW_NEW(scratch, bool, count);
    s->sets = mw_new_sequence(scratch, count);
    s->longest_side = MW_NEW(scratch, int, count);
    s->seam_of_side = MW_NEW(scratch, int, 3 * count);
    mw_edges edges;
    if (!mw_find_edges(s->soup, scratch, &edges)) {
        return false;
    }
    int flat_count = 0;
    for (int t = 0; t < count; t++) {
        s->flat[t] = mw_is_flat(s->soup, resolution, t);
        s->longest_side[t] = -1;
        flat_count += s->flat[t];
    }
    repairs->flat_triangles += flat_count;
    s->seam_points = MW_NEW(scratch, seam_point, 3 * flat_count);
    if (s->seam_points == NULL) {
        return false;
    }
    trace_seams(s, &edges);
    list_seam_points(s);
    return true;
}

bool mw_close_seams(mw_soup *soup, mw_resolution resolution, mw_arena *arena, mw_repairs *repairs) {
    MW_SCOPED(mw_arena) scratch = {0};
    seams s = {.soup = soup};
    return find_seams(&s, resolution, &scratch, repairs) && split_neighbours(&s, soup, arena, repairs);
}
