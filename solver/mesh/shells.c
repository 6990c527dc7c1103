/*
 * Triangle t has a front, face 2t, and a back, face 2t + 1. Two faces that look at each other around an edge border the
 * same region of space, and all faces that are joined in that way make a wall of that region. A body's outer wall is
 * the one that holds the most volume behind it. A shell's triangles have one face on it, fins two and inner walls none.
 */
#include "mesh/shells.h"

#include <stdlib.h>

#include "mesh/grouping.h"

/* A triangle's side, with its place in the radial order of the triangles around its edge. */
typedef struct radial_side {
    double angle; /* around the edge */
    int side;
    int forward_face; /* that looks towards larger angles */
} radial_side;

typedef struct search {
    const mw_surface *surface;
    radial_side *radial; /* laid out as the sides of the edges are, and sorted by angle on each edge */
    int *walls;          /* sets of faces */
    double *volumes;
    int *outer_wall; /* for each body */
} search;

static int compare_angles(const void *first, const void *second) {
    const radial_side *a = first, *b = second;
    return a->angle != b->angle ? (a->angle > b->angle) - (a->angle < b->angle) : a->side - b->side;
}

static void sort_radially(const search *job, int edge) {
    const mw_soup soup = mw_surface_soup(job->surface);
    const int count = mw_edge_side_count(&job->surface->edges, edge),
              *sides = mw_edge_sides(&job->surface->edges, edge);
    const int start = mw_side_start(soup.triangles, sides[0]);
    const mw_vec3 origin = mw_soup_point(&soup, start);
    const mw_vec3 axis = mw_unit(mw_sub(mw_soup_point(&soup, mw_side_end(soup.triangles, sides[0])), origin));
    const mw_vec3 up = mw_unit(mw_soup_area_vector(&soup, sides[0] / 3)), across = mw_cross(up, axis);
    radial_side *radial = job->radial + job->surface->edges.first_side[edge];
    for (int i = 0; i < count; i++) {
        const mw_vec3 arm = mw_sub(mw_soup_point(&soup, soup.triangles[sides[i]]), origin);
        radial[i] = (radial_side){atan2(mw_dot(arm, up), mw_dot(arm, across)), sides[i],
                                  2 * (sides[i] / 3) + (mw_side_start(soup.triangles, sides[i]) != start)};
    }
    qsort(radial, count, sizeof *radial, compare_angles);
    for (int i = 0; i < count; i++) {
        mw_join_sets(job->walls, radial[i].forward_face, radial[(i + 1) % count].forward_face ^ 1);
    }
}

static void find_outer_walls(const search *job) {
    const mw_surface *surface = job->surface;
    const mw_soup soup = mw_surface_soup(surface);
    for (int t = 0; t < surface->triangle_count; t++) {
        const int front = mw_set_of(job->walls, 2 * t), back = mw_set_of(job->walls, 2 * t + 1);
        const mw_vec3 arm = mw_sub(mw_surface_corner(surface, t, 0), surface->centre);
        const double volume = front != back ? mw_dot(arm, mw_soup_area_vector(&soup, t)) / 3 : 0;
        job->volumes[front] += volume;
        job->volumes[back] -= volume;
        job->outer_wall[surface->body_of_triangle[t]] = front;
    }
    for (int face = 0; face < 2 * surface->triangle_count; face++) {
        int *outer = &job->outer_wall[surface->body_of_triangle[face / 2]];
        const int wall = mw_set_of(job->walls, face);
        *outer = job->volumes[wall] > job->volumes[*outer] ? wall : *outer;
    }
}

static bool is_outer(const search *job, int face) {
    return mw_set_of(job->walls, face) == job->outer_wall[job->surface->body_of_triangle[face / 2]];
}

/* Around an edge, the shell's triangles lead into and out of the volume by turns. Each pair has the inside between it.
 */
static void pair_sides(const search *job, int edge, int *sets, const mw_shells *shells) {
    const int count = mw_edge_side_count(&job->surface->edges, edge);
    const radial_side *radial = job->radial + job->surface->edges.first_side[edge];
    for (int i = 0; i < count; i++) {
        if (shells->outward[radial[i].side / 3] == 0 || is_outer(job, radial[i].forward_face)) {
            continue;
        }
        int next = (i + 1) % count;
        while (!is_outer(job, radial[next].forward_face)) {
            next = (next + 1) % count;
        }
        shells->facing_side[radial[i].side] = radial[next].side;
        shells->facing_side[radial[next].side] = radial[i].side;
        mw_join_sets(sets, radial[i].side / 3, radial[next].side / 3);
    }
}

static void find_shells(const search *job, int *sets, mw_shells *shells) {
    const mw_surface *surface = job->surface;
    for (int edge = 0; edge < surface->edges.count; edge++) {
        sort_radially(job, edge);
    }
    find_outer_walls(job);
    for (int t = 0; t < surface->triangle_count; t++) {
        shells->outward[t] = (signed char)(is_outer(job, 2 * t) - is_outer(job, 2 * t + 1));
        shells->triangle_count += shells->outward[t] != 0;
    }
    for (int edge = 0; edge < surface->edges.count; edge++) {
        pair_sides(job, edge, sets, shells);
    }
    for (int t = 0; t < surface->triangle_count; t++) {
        const int first = mw_set_of(sets, t);
        shells->shell_of_triangle[t] = shells->outward[t] == 0 ? -1
                                       : first == t            ? shells->count++
                                                               : shells->shell_of_triangle[first];
    }
}

bool mw_find_shells(const mw_surface *surface, mw_arena *arena, mw_shells *shells) {
    const int count = surface->triangle_count;
    *shells = (mw_shells){.outward = MW_NEW(arena, signed char, count),
                          .shell_of_triangle = MW_NEW(arena, int, count),
                          .facing_side = MW_NEW(arena, int, 3 * count)};
    MW_SCOPED(mw_arena) scratch = {.failed = arena->failed};
    const search job = {surface, MW_NEW(&scratch, radial_side, 3 * count), mw_new_sequence(&scratch, 2 * count),
                        MW_NEW(&scratch, double, 2 * count), MW_NEW(&scratch, int, surface->body_count)};
    int *sets = mw_new_sequence(&scratch, count);
    if (!scratch.failed) {
        find_shells(&job, sets, shells);
    }
    return !scratch.failed;
}

/* The solid angles of a shell's triangles add up to 4π inside it, and to nothing outside. */
static bool surrounds(const mw_surface *surface, const mw_shells *shells, int shell, mw_vec3 point) {
    double half_angles = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        if (shells->shell_of_triangle[t] == shell) {
            const mw_vec3 a = mw_unit(mw_sub(mw_surface_corner(surface, t, 0), point));
            const mw_vec3 b = mw_unit(mw_sub(mw_surface_corner(surface, t, 1), point));
            const mw_vec3 c = mw_unit(mw_sub(mw_surface_corner(surface, t, 2), point));
            half_angles +=
                shells->outward[t] * atan2(mw_dot(a, mw_cross(b, c)), 1 + mw_dot(a, b) + mw_dot(b, c) + mw_dot(c, a));
        }
    }
    return fabs(half_angles) > M_PI;
}

bool mw_drop_shells_around(const mw_surface *surface, mw_vec3 point, mw_shells *shells) {
    const int count_before = shells->count;
    for (int shell = shells->count - 1; shell >= 0; shell--) {
        if (!surrounds(surface, shells, shell, point)) {
            continue;
        }
        shells->count--;
        for (int t = 0; t < surface->triangle_count; t++) {
            int *own = &shells->shell_of_triangle[t];
            if (*own == shell) {
                shells->outward[t] = 0;
                shells->triangle_count--;
            }
            *own = *own == shell ? -1 : *own - (*own > shell);
        }
    }
    return shells->count < count_before;
}
