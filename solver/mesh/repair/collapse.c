/* Edges just above the welding distance. Their triangles are needles, which splitting would only make thinner. */
#include "mesh/grouping.h"
#include "mesh/repair/repair.h"

/** Whether a side is tiny beside the longest edges at both of its ends. */
static bool is_tiny(const mw_soup *soup, const double *radius, int side) {
    const double least = fmin(radius[mw_side_start(soup->triangles, side)], radius[mw_side_end(soup->triangles, side)]);
    return mw_side_length(soup, side) <= MW_COLLAPSE_FACTOR * least;
}

/** On the rim of a thin wall, each needle points at the next tiny edge. Collapsing those would pinch the wall. */
static bool is_on_thin_wall(const mw_soup *soup, const double *radius, const bool *has_tiny_edge, int side) {
    const int first = side - side % 3;
    return has_tiny_edge[soup->triangles[side]] && !is_tiny(soup, radius, first + (side + 1) % 3) &&
           !is_tiny(soup, radius, first + (side + 2) % 3);
}

bool mw_collapse_tiny_edges(mw_soup *soup, mw_resolution resolution, mw_repairs *repairs) {
    MW_SCOPED(mw_arena) scratch = {0};
    double *radius = MW_NEW(&scratch, double, soup->point_count);
    bool *has_tiny_edge = MW_NEW(&scratch, bool, soup->point_count);
    bool *stays = MW_NEW(&scratch, bool, soup->point_count);
    int *target = mw_new_sequence(&scratch, soup->point_count);
    if (scratch.failed) {
        return false;
    }
    mw_find_welding_radii(soup, resolution, radius);
    for (int side = 0; side < 3 * soup->triangle_count; side++) {
        const int start = mw_side_start(soup->triangles, side), end = mw_side_end(soup->triangles, side);
        if (start != end && is_tiny(soup, radius, side)) {
            has_tiny_edge[start] = has_tiny_edge[end] = true;
        }
    }
    for (int side = 0; side < 3 * soup->triangle_count; side++) {
        const int start = mw_side_start(soup->triangles, side), end = mw_side_end(soup->triangles, side);
        const int kept = stays[start] || (!stays[end] && start < end) ? start : end, moved = start + end - kept;
        /* A point that has taken in another stays, so a row of tiny edges cannot chain into one point. */
        if (start != end && has_tiny_edge[start] && target[start] == start && target[end] == end && !stays[moved] &&
            is_tiny(soup, radius, side) &&
            (!is_on_thin_wall(soup, radius, has_tiny_edge, side) || mw_is_flat(soup, resolution, side / 3))) {
            target[moved] = kept;
            stays[kept] = true;
        }
    }
    for (int corner = 0; corner < 3 * soup->triangle_count; corner++) {
        soup->triangles[corner] = target[soup->triangles[corner]];
    }
    return mw_drop_unused_points(soup, &repairs->collapsed_edges);
}
