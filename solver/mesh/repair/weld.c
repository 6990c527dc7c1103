/* Repairs of the points. */
#include "mesh/grouping.h"
#include "mesh/repair/repair.h"
#include "mesh/search/point_tree.h"

bool mw_drop_unused_points(mw_soup *soup, int *dropped) {
    MW_SCOPED(mw_arena) scratch = {0};
    bool *used = MW_NEW(&scratch, bool, soup->point_count);
    int *new_index = MW_NEW(&scratch, int, soup->point_count);
    if (scratch.failed) {
        return false;
    }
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
    return true;
}

/** Its arrays are in the order of the tree's points, in which neighbours are near each other in memory too. */
typedef struct welder {
    mw_point_tree tree;
    double *radius; /**< Two points weld if each is within the other's radius. */
    int *claimant;  /**< The point itself, or the earlier one whose cluster it has joined. */
} welder;

static void claim_neighbours(const welder *w, const mw_tree_node *node, int point) {
    const mw_vec3 at = mw_load3(w->tree.points[point].at);
    if (node->end <= point || mw_box_gap_squared(node->box, at) > w->radius[point] * w->radius[point]) {
        return;
    }
    if (node->children != 0) {
        claim_neighbours(w, &w->tree.nodes[node->children], point);
        claim_neighbours(w, &w->tree.nodes[node->children + 1], point);
        return;
    }
    for (int other = node->first > point ? node->first : point + 1; other < node->end; other++) {
        const double distance = mw_distance(at, mw_load3(w->tree.points[other].at));
        if (distance <= w->radius[point] && distance <= w->radius[other] && w->claimant[other] == other) {
            w->claimant[other] = point;
        }
    }
}

void mw_find_welding_radii(const mw_soup *soup, mw_resolution resolution, double *radius) {
    for (int side = 0; side < 3 * soup->triangle_count; side++) {
        const double here = mw_resolution_at(resolution, mw_side_length(soup, side));
        const int start = mw_side_start(soup->triangles, side);
        const int end = mw_side_end(soup->triangles, side);
        radius[start] = fmax(radius[start], here);
        radius[end] = fmax(radius[end], here);
    }
}

static bool weld_at(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs) {
    MW_SCOPED(mw_arena) scratch = {0};
    const int count = soup->point_count;
    welder w = {.radius = MW_NEW(&scratch, double, count), .claimant = mw_new_sequence(&scratch, count)};
    int *clusters = mw_new_sequence(&scratch, count);
    double *radius = MW_NEW(&scratch, double, count);
    if (!mw_build_point_tree(soup, &scratch, &w.tree)) {
        return false;
    }
    mw_find_welding_radii(soup, resolution, radius);
    for (int point = 0; point < count; point++) {
        w.radius[point] = radius[w.tree.points[point].index];
    }
    /* A point that has been claimed claims no others, so a row of close points cannot chain into one. */
    for (int point = 0; point < count; point++) {
        if (w.claimant[point] == point) {
            claim_neighbours(&w, w.tree.nodes, point);
        } else {
            mw_join_sets(clusters, w.tree.points[point].index, w.tree.points[w.claimant[point]].index);
        }
    }
    for (int corner = 0; corner < 3 * soup->triangle_count; corner++) {
        soup->triangles[corner] = mw_set_of(clusters, soup->triangles[corner]);
    }
    return mw_drop_unused_points(soup, &repairs->welded_points);
}

bool mw_weld(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs) {
    /* Exact copies go first, so that a point's radius comes from all of its edges, however the file stored them. */
    return weld_at(soup, (mw_resolution){0}, repairs) && weld_at(soup, resolution, repairs);
}
