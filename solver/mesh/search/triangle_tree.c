#include "mesh/search/triangle_tree.h"

/* An even mesh needs about 130 for each triangle. A fan of long triangles needs the square of their number. */
static const double work_per_triangle = 1000;
static const double least_work = 1e8;

mw_vec3 mw_triangle_centre(const mw_surface *surface, int triangle) {
    const mw_vec3 two = mw_add(mw_surface_corner(surface, triangle, 0), mw_surface_corner(surface, triangle, 1));
    return mw_scale(1.0 / 3, mw_add(two, mw_surface_corner(surface, triangle, 2)));
}

static mw_box box_around(const mw_surface *surface, int triangle, double margin) {
    mw_box box = {mw_surface_corner(surface, triangle, 0), mw_surface_corner(surface, triangle, 0)};
    mw_box_include(&box, mw_surface_corner(surface, triangle, 1));
    mw_box_include(&box, mw_surface_corner(surface, triangle, 2));
    const mw_vec3 reach = {margin, margin, margin};
    return (mw_box){mw_sub(box.low, reach), mw_add(box.high, reach)};
}

static void widen(mw_box *box, mw_box other) {
    mw_box_include(box, other.low);
    mw_box_include(box, other.high);
}

bool mw_build_triangle_tree(const mw_surface *surface, double margin, mw_arena *arena, mw_triangle_tree *tree) {
    const int count = surface->triangle_count;
    const mw_soup centres = {.point_count = count, .points = MW_NEW(arena, double, 3 * (size_t)count)};
    *tree =
        (mw_triangle_tree){.boxes = MW_NEW(arena, mw_box, count), .work_left = least_work + work_per_triangle * count};
    if (arena->failed) {
        return false;
    }
    for (int t = 0; t < count; t++) {
        mw_store3(centres.points + 3 * (size_t)t, mw_triangle_centre(surface, t));
    }
    if (!mw_build_point_tree(&centres, arena, &tree->centres)) {
        return false;
    }
    mw_tree_node *nodes = tree->centres.nodes;
    for (int n = tree->centres.node_count - 1; n >= 0; n--) {
        if (nodes[n].children != 0) {
            widen(&nodes[n].box, nodes[nodes[n].children].box);
            widen(&nodes[n].box, nodes[nodes[n].children + 1].box);
            continue;
        }
        for (int i = nodes[n].first; i < nodes[n].end; i++) {
            tree->boxes[i] = box_around(surface, tree->centres.points[i].index, margin);
            widen(&nodes[n].box, tree->boxes[i]);
        }
    }
    return true;
}
