/* The defects that no repair can put right, and their warnings. */

#include "mesh/search/triangle_tree.h"
#include "motwave/quantity.h"

/** A sliver's longest side is more than this many times its height. */
enum { SLIVER_ASPECT = 20 };

/* Of the diameter. Less than the thinnest triangle that the repair leaves, so that two which it parts do not touch. */
static const double touch_fraction = 1e-7;

static const double smallest_likely_size = 1e-4;
static const double largest_likely_size = 100;

static void check_size(mw_surface *surface) {
    const bool large = surface->diameter > largest_likely_size;
    if (large || surface->diameter < smallest_likely_size) {
        mw_say(&surface->warnings, "The size of %s is %s, which is unusually %s. If that is wrong, set `units` to %s.",
               surface->name, mw_format_quantity(surface->diameter, "m").text, large ? "large" : "small",
               large ? "the file's unit, which from CAD is often mm" : "the file's unit");
    }
}

static void check_slivers(mw_surface *surface) {
    int count = 0;
    int worst = 0;
    double worst_aspect = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        const mw_extent extent = mw_triangle_extent(surface, t);
        const double aspect = extent.length / extent.height;
        if (aspect > SLIVER_ASPECT) {
            surface->marks[t] |= MW_MARK_SLIVER;
            count++;
        }
        if (aspect > worst_aspect) {
            worst = t;
            worst_aspect = aspect;
        }
    }
    if (count > 0) {
        const mw_vec3 at = mw_triangle_centre(surface, worst);
        const char *advice =
            surface->repaired.remeshed
                ? "The shape is that thin there. Give a smaller `mesh-size`, or remove the detail in CAD."
                : "Use `remesh`, or mesh the body with even triangles.";
        mw_say(&surface->warnings,
               "There %s %d sliver%s in %s, %s%.0f times as long as wide, near (%.4g, %.4g, %.4g). Unless they "
               "form a wire or the rim of a thin wall, slivers cost accuracy. %s",
               count == 1 ? "is" : "are", count, count == 1 ? "" : "s", surface->name, count == 1 ? "" : "the worst ",
               worst_aspect, at.x, at.y, at.z, advice);
    }
}

static void warn_of_intersections(mw_surface *surface) {
    int count = 0;
    mw_vec3 at = {0};
    for (int t = 0; t < surface->triangle_count; t++) {
        if (surface->marks[t] & MW_MARK_INTERSECTING) {
            at = count++ == 0 ? mw_triangle_centre(surface, t) : at;
        }
    }
    if (count > 0) {
        mw_say(&surface->warnings,
               "%d triangles of %s intersect or touch others without sharing an edge, the first near (%.4g, %.4g, "
               "%.4g). No current passes between them, which can move resonances far. Unite the parts in CAD, or "
               "move them apart, and mesh again.",
               count, surface->name, at.x, at.y, at.z);
    }
}

static void warn_of_loose_rim(mw_surface *surface) {
    const mw_loose_rim rim = surface->repaired.loose_rim;
    if (rim.edge_count > 0) {
        mw_say(&surface->warnings,
               "The rim of one part of %s lies on another without sharing its edges, first near (%.4g, %.4g, %.4g). "
               "No current passes between them, which can change the results entirely. Unless that gap is meant, "
               "unite the parts in CAD and mesh again.",
               surface->name, rim.at.x, rim.at.y, rim.at.z);
    }
}

static void warn_of_nested_bodies(mw_surface *surface) {
    int count = 0;
    int last_counted = -1; /* Bodies are numbered in the order of their first triangles. */
    mw_vec3 at = {0};
    for (int t = 0; t < surface->triangle_count; t++) {
        if ((surface->marks[t] & MW_MARK_NESTED) && surface->body_of_triangle[t] > last_counted) {
            last_counted = surface->body_of_triangle[t];
            at = count++ == 0 ? mw_triangle_centre(surface, t) : at;
        }
    }
    if (count > 0) {
        mw_say(&surface->warnings,
               "%d %s of %s %s inside another, %snear (%.4g, %.4g, %.4g). No field gets into a closed conductor, "
               "so any current there is error. Remove the inner surfaces.",
               count, count == 1 ? "body" : "bodies", surface->name, count == 1 ? "lies" : "lie",
               count == 1 ? "" : "the first ", at.x, at.y, at.z);
    }
}

bool mw_surface_find_defects(mw_surface *surface) {
    surface->marks = MW_NEW(&surface->arena, unsigned char, surface->triangle_count);
    MW_SCOPED(mw_arena) scratch = {0};
    const double tolerance = touch_fraction * surface->diameter;
    mw_triangle_tree tree;
    if (surface->marks == NULL || !mw_build_triangle_tree(surface, tolerance, &scratch, &tree)) {
        return false;
    }
    check_size(surface);
    check_slivers(surface);
    mw_mark_intersections(surface, &tree, tolerance);
    if (surface->body_count > 1 && !mw_mark_nested_bodies(surface, &tree)) {
        return false;
    }
    mw_loose_rim *rim = &surface->repaired.loose_rim;
    if (surface->body_count > 1 && surface->boundary_edge_count > 0 && rim->edge_count == 0 &&
        !mw_find_loose_rim(surface, &tree, rim)) {
        return false;
    }
    warn_of_intersections(surface);
    warn_of_loose_rim(surface);
    warn_of_nested_bodies(surface);
    if (tree.work_left <= 0) {
        mw_say(&surface->warnings,
               "Too many triangles of %s crowd together to search them all for intersections and inner bodies. "
               "Use `remesh`, or mesh the body with even triangles.",
               surface->name);
    }
    return true;
}
