/* The rim of a fin that was meshed apart from its body lies on the true shape, and so a little off the flat triangles.
 */
#include "mesh/search/triangle_tree.h"

/* Beside flat triangles, a gap counts as contact below these parts of the diameter and of the triangle's length. */
static const double gap_of_diameter = 1e-4, gap_of_length = 0.01;

/* In radians. A sharper bend is an edge of the shape, and tells nothing of its curvature. */
static const double smooth_bend = 0.7;

typedef struct rim_search {
    const mw_surface *surface;
    mw_triangle_tree *tree;
    double *gaps; /**< For each triangle: how far the true shape may stand off it. */
    double widest_gap;
} rim_search;

static void find_gaps(rim_search *search) {
    const mw_surface *surface = search->surface;
    for (int edge = 0; edge < surface->edges.count; edge++) {
        const double bend = mw_edge_bend(surface, edge);
        for (int i = 0; i < mw_edge_side_count(&surface->edges, edge); i++) {
            const int t = mw_edge_sides(&surface->edges, edge)[i] / 3;
            const mw_extent extent = mw_triangle_extent(surface, t);
            const double width = extent.length * extent.height /
                                 mw_distance(mw_edge_end(surface, edge, 0), mw_edge_end(surface, edge, 1));
            /* A chord sags by an eighth of its length times its bend. Uneven triangles sag by more. */
            const double sag = bend < smooth_bend ? width * bend / 4 : 0;
            const double least = fmin(gap_of_diameter * surface->diameter, gap_of_length * extent.length);
            search->gaps[t] = fmax(search->gaps[t], fmax(sag, least));
            search->widest_gap = fmax(search->widest_gap, search->gaps[t]);
        }
    }
}

/** A triangle under `node` on which `point` lies, and which is not of that `body`. Or -1. */
static int find_host(const rim_search *search, const mw_tree_node *node, mw_vec3 point, int body) {
    const mw_point_tree *centres = &search->tree->centres;
    if (--search->tree->work_left <= 0 ||
        mw_box_gap_squared(node->box, point) > search->widest_gap * search->widest_gap) {
        return -1;
    }
    if (node->children != 0) {
        const int host = find_host(search, centres->nodes + node->children, point, body);
        return host >= 0 ? host : find_host(search, centres->nodes + node->children + 1, point, body);
    }
    const mw_surface *surface = search->surface;
    for (int i = node->first; i < node->end; i++) {
        const int t = centres->points[i].index;
        const mw_vec3 corners[3] = {mw_surface_corner(surface, t, 0), mw_surface_corner(surface, t, 1),
                                    mw_surface_corner(surface, t, 2)};
        if (surface->body_of_triangle[t] != body &&
            mw_distance(mw_nearest_on_triangle(corners, point), point) <= search->gaps[t]) {
            return t;
        }
    }
    return -1;
}

/** A sheet that lies flat over another, as in a capacitor, is meant to be apart from it. */
static bool rests_on_its_rim(const rim_search *search, int triangle, mw_vec3 start, mw_vec3 along) {
    const mw_tree_node *root = search->tree->centres.nodes;
    const int body = search->surface->body_of_triangle[triangle];
    if (find_host(search, root, mw_add_scaled(start, 0.1, along), body) < 0 ||
        find_host(search, root, mw_add_scaled(start, 0.9, along), body) < 0) {
        return false;
    }
    const mw_soup soup = mw_surface_soup(search->surface);
    const int below = find_host(search, root, mw_triangle_centre(search->surface, triangle), body);
    return below < 0 || fabs(mw_dot(mw_unit(mw_soup_area_vector(&soup, triangle)),
                                    mw_unit(mw_soup_area_vector(&soup, below)))) < cos(smooth_bend);
}

bool mw_find_loose_rim(const mw_surface *surface, mw_triangle_tree *tree, mw_loose_rim *found) {
    MW_SCOPED(mw_arena) scratch = {0};
    rim_search search = {.surface = surface, .tree = tree, .gaps = MW_NEW(&scratch, double, surface->triangle_count)};
    if (scratch.failed) {
        return false;
    }
    find_gaps(&search);
    for (int edge = 0; edge < surface->edges.count; edge++) {
        const int t = *mw_edge_sides(&surface->edges, edge) / 3;
        const mw_vec3 start = mw_edge_end(surface, edge, 0), along = mw_sub(mw_edge_end(surface, edge, 1), start);
        if (mw_edge_side_count(&surface->edges, edge) == 1 && !(surface->marks[t] & MW_MARK_INTERSECTING) &&
            rests_on_its_rim(&search, t, start, along)) {
            found->at = found->edge_count++ == 0 ? mw_add_scaled(start, 0.5, along) : found->at;
        }
    }
    return true;
}
