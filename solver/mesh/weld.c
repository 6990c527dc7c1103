/* Repairs of the points. */
#include "mesh/grouping.h"
#include "mesh/point_tree.h"

bool mw_drop_unused_points(mw_soup *soup, int *dropped) {
    mw_arena scratch = {0};
    bool *used = MW_NEW(&scratch, bool, soup->point_count);
    int *new_index = MW_NEW(&scratch, int, soup->point_count);
    const bool enough_memory = !scratch.failed;
    if (enough_memory) {
        for (int corner = 0; corner < 3 * soup->triangle_count; corner++) {
            used[soup->triangles[corner]] = true;
        }
        int kept = 0;
        for (int point = 0; point < soup->point_count; point++) {
            if (used[point]) {
                mw_store3(soup->points + 3 * (size_t)kept, mw_soup_point(soup, point));
                new_index[point] = kept++;
            }
        }
        for (int corner = 0; corner < 3 * soup->triangle_count; corner++) {
            soup->triangles[corner] = new_index[soup->triangles[corner]];
        }
        *dropped += soup->point_count - kept;
        soup->point_count = kept;
    }
    mw_arena_free(&scratch);
    return enough_memory;
}

typedef struct welder {
    mw_point_tree tree;
    double *radius; /**< For each point. Two points weld if each is within the other's radius. */
    int *target;    /**< For each point: itself, or the earlier point that replaces it. */
} welder;

static void claim_neighbours(const welder *w, const mw_tree_node *node, int point, mw_vec3 at) {
    if (mw_box_gap_squared(node->box, at) > w->radius[point] * w->radius[point]) {
        return;
    }
    if (node->children != 0) {
        claim_neighbours(w, &w->tree.nodes[node->children], point, at);
        claim_neighbours(w, &w->tree.nodes[node->children + 1], point, at);
        return;
    }
    for (int i = node->first; i < node->end; i++) {
        const int other = w->tree.points[i].index;
        const double distance = mw_distance(at, mw_load3(w->tree.points[i].at));
        if (distance <= w->radius[point] && other > point && distance <= w->radius[other] &&
            w->target[other] == other) {
            w->target[other] = point;
        }
    }
}

/* A point that has been claimed claims no others, so a row of close points cannot chain into one. */
static bool weld_within(mw_soup *soup, double *radius, mw_arena *scratch, mw_repairs *repairs) {
    welder w = {.target = mw_new_sequence(scratch, soup->point_count)};
    w.radius = radius;
    if (!mw_build_point_tree(soup, scratch, &w.tree)) {
        return false;
    }
    for (int point = 0; point < soup->point_count; point++) {
        if (w.target[point] == point) {
            claim_neighbours(&w, w.tree.nodes, point, mw_soup_point(soup, point));
        }
    }
    for (int corner = 0; corner < 3 * soup->triangle_count; corner++) {
        soup->triangles[corner] = w.target[soup->triangles[corner]];
    }
    return mw_drop_unused_points(soup, &repairs->welded_points);
}

static void set_radii(const mw_soup *soup, mw_resolution resolution, double *radius) {
    for (int side = 0; side < 3 * soup->triangle_count; side++) {
        const double here = mw_resolution_at(resolution, mw_side_length(soup, side));
        const int start = mw_side_start(soup->triangles, side);
        const int end = mw_side_end(soup->triangles, side);
        radius[start] = fmax(radius[start], here);
        radius[end] = fmax(radius[end], here);
    }
}

static bool weld_at(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs) {
    mw_arena scratch = {0};
    double *radius = MW_NEW(&scratch, double, soup->point_count);
    if (radius != NULL) {
        set_radii(soup, resolution, radius);
    }
    const bool enough_memory = radius != NULL && weld_within(soup, radius, &scratch, repairs);
    mw_arena_free(&scratch);
    return enough_memory;
}

bool mw_weld(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs) {
    /* Exact copies go first, so that a point's radius comes from all of its edges, however the file stored them. */
    return weld_at(soup, (mw_resolution){0}, repairs) && weld_at(soup, resolution, repairs);
}
