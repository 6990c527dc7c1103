/* Bodies, boundaries, junctions and handles. */
#include "mesh/grouping.h"
#include "mesh/surface.h"

static void number_bodies(mw_surface *surface, int *sets) {
    const mw_edges *edges = &surface->edges;
    for (int edge = 0; edge < edges->count; edge++) {
        const int count = mw_edge_side_count(edges, edge);
        const int *sides = mw_edge_sides(edges, edge);
        surface->boundary_edge_count += count == 1;
        surface->junction_edge_count += count > 2;
        for (int i = 1; i < count; i++) {
            mw_join_sets(sets, sides[0] / 3, sides[i] / 3);
        }
    }
    for (int t = 0; t < surface->triangle_count; t++) {
        const int first = mw_set_of(sets, t);
        surface->body_of_triangle[t] = first == t ? surface->body_count++ : surface->body_of_triangle[first];
    }
}

/** Corner 3t + i is corner i of triangle t. A side starts at step 1 and ends at step 2. */
static int corner_of(int side, int step) {
    return side - side % 3 + (side + step) % 3;
}

/* Euler's formula, with each hole in a sheet counted as a face. Sheets may touch at a vertex, so it counts fans, which
 * are sets of corners joined across edges. */
static int count_handles(const mw_surface *surface, int *fans) {
    const mw_edges *edges = &surface->edges;
    for (int edge = 0; edge < edges->count; edge++) {
        if (mw_edge_side_count(edges, edge) == 2) {
            const int *sides = mw_edge_sides(edges, edge);
            mw_join_sets(fans, corner_of(sides[0], 1), corner_of(sides[1], 2));
            mw_join_sets(fans, corner_of(sides[0], 2), corner_of(sides[1], 1));
        }
    }
    int euler = surface->triangle_count - edges->count;
    for (int corner = 0; corner < 3 * surface->triangle_count; corner++) {
        euler += fans[corner] == corner;
    }
    for (int edge = 0; edge < edges->count; edge++) {
        if (mw_edge_side_count(edges, edge) == 1) {
            const int side = mw_edge_sides(edges, edge)[0];
            const bool closes_a_hole = mw_set_of(fans, corner_of(side, 1)) == mw_set_of(fans, corner_of(side, 2));
            euler += closes_a_hole;
            mw_join_sets(fans, corner_of(side, 1), corner_of(side, 2));
        }
    }
    return surface->body_count - euler / 2;
}

bool mw_surface_find_topology(mw_surface *surface, bool two_sided) {
    const mw_soup soup = mw_surface_soup(surface);
    MW_SCOPED(mw_arena) scratch = {0};
    int *bodies = mw_new_sequence(&scratch, surface->triangle_count);
    int *fans = mw_new_sequence(&scratch, 3 * surface->triangle_count);
    surface->body_of_triangle = MW_NEW(&surface->arena, int, surface->triangle_count);
    if (scratch.failed || !mw_find_edges(&soup, &surface->arena, &surface->edges)) {
        return false;
    }
    number_bodies(surface, bodies);
    surface->genus = two_sided && surface->junction_edge_count == 0 ? count_handles(surface, fans) : -1;
    return true;
}

bool mw_surface_is_closed(const mw_surface *surface) {
    return surface->boundary_edge_count == 0 && surface->genus >= 0;
}

/** The middle of the first boundary edge, or else of the first junction. */
static mw_vec3 first_open_place(const mw_surface *surface) {
    int edge = 0;
    while (surface->boundary_edge_count > 0 ? mw_edge_side_count(&surface->edges, edge) != 1
                                            : mw_edge_side_count(&surface->edges, edge) < 3) {
        edge++;
    }
    return mw_scale(0.5, mw_add(mw_edge_end(surface, edge, 0), mw_edge_end(surface, edge, 1)));
}

mw_status mw_surface_require_closed(const mw_surface *surface, const char *method, mw_error *error) {
    if (mw_surface_is_closed(surface)) {
        return MW_OK;
    }
    const bool has_boundary = surface->boundary_edge_count > 0;
    const int count = has_boundary ? surface->boundary_edge_count : surface->junction_edge_count;
    if (count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s needs a closed surface, and %s is one-sided, so it has no inside. Use "
                       "`formulation=qhp-hybrid`, or mesh the body again.",
                       method, surface->name);
    }
    const mw_vec3 at = first_open_place(surface);
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%s needs a closed surface, and %s has %d %s edge%s near (%.4g, %.4g, %.4g). Use "
                   "`formulation=qhp-hybrid`, or %s.",
                   method, surface->name, count, has_boundary ? "boundary" : "junction",
                   count == 1 ? "," : "s, the first", at.x, at.y, at.z,
                   has_boundary ? "close the mesh" : "remove the inner walls");
}
