#include "mesh/curved.h"

#include "mesh/edges.h"
#include "mesh/search/point_tree.h"

/* In lengths of the chord. Less is the rounding of a straight edge's node, and more is beyond a semicircle. */
static const double least_bow = 1e-3, most_bow = 0.51;

/* How far, in lengths of the chord, the repairs may have moved an end. */
static const double end_tolerance = 0.01;

void mw_add_arc(const mw_arc **arcs, mw_arena *arena, mw_vec3 start, mw_vec3 middle, mw_vec3 end) {
    const mw_vec3 chord = mw_sub(end, start), offset = mw_sub(middle, start);
    /* A shift along the chord, as in a quarter-point element, would only distort the refined triangles. */
    const mw_vec3 bow = mw_add_scaled(offset, -mw_dot(offset, chord) / mw_dot(chord, chord), chord);
    if (mw_length(bow) > least_bow * mw_length(chord)) {
        const mw_arc *added = mw_copy_into(arena, &(mw_arc){start, end, bow, *arcs}, 1, sizeof *added);
        *arcs = added != NULL ? added : *arcs;
    }
}

/** The edge between two points, or -1. */
static int find_edge(const mw_soup *soup, const mw_edges *edges, int a, int b) {
    const int lower = a < b ? a : b, higher = a < b ? b : a;
    for (int first = 0, end = edges->count; first < end;) {
        const int edge = first + (end - first) / 2, side = *mw_edge_sides(edges, edge);
        const int p = mw_side_start(soup->triangles, side), q = mw_side_end(soup->triangles, side);
        const int order = (p < q ? p : q) != lower ? (p < q ? p : q) - lower : (p < q ? q : p) - higher;
        if (order == 0) {
            return edge;
        }
        first = order < 0 ? edge + 1 : first;
        end = order < 0 ? end : edge;
    }
    return -1;
}

bool mw_find_bows(mw_soup *soup, const mw_arc *arcs, mw_arena *arena, mw_repairs *repairs) {
    if (arcs == NULL) {
        return true;
    }
    MW_SCOPED(mw_arena) scratch = {0};
    mw_point_tree tree;
    mw_edges edges;
    soup->bows = MW_NEW(arena, mw_vec3, 3 * (size_t)soup->triangle_count);
    bool *straightened = MW_NEW(&scratch, bool, 3 * (size_t)soup->triangle_count);
    if (arena->failed || !mw_build_point_tree(soup, &scratch, &tree) || !mw_find_edges(soup, &scratch, &edges)) {
        return false;
    }
    for (const mw_arc *arc = arcs; arc != NULL; arc = arc->next) {
        const double length = mw_distance(arc->start, arc->end);
        const int edge = find_edge(soup, &edges, mw_nearest_point(&tree, arc->start, end_tolerance * length),
                                   mw_nearest_point(&tree, arc->end, end_tolerance * length));
        if (edge >= 0 && mw_length(arc->bow) > most_bow * length) {
            repairs->straightened_edges += !straightened[edge];
            straightened[edge] = true;
        } else if (edge >= 0) {
            for (int i = 0; i < mw_edge_side_count(&edges, edge); i++) {
                soup->bows[mw_edge_sides(&edges, edge)[i]] = arc->bow;
            }
        }
    }
    return true;
}

mw_vec3 mw_lift(const mw_soup *soup, int triangle, mw_vec3 point) {
    const mw_vec3 area = mw_soup_area_vector(soup, triangle);
    double lambda[3];
    for (int i = 0; i < 3; i++) {
        const mw_vec3 start = mw_soup_point(soup, mw_side_start(soup->triangles, 3 * triangle + i));
        const mw_vec3 end = mw_soup_point(soup, mw_side_end(soup->triangles, 3 * triangle + i));
        lambda[i] = mw_dot(mw_cross(mw_sub(start, point), mw_sub(end, point)), area) / (2 * mw_dot(area, area));
    }
    for (int i = 0; i < 3; i++) {
        point = mw_add_scaled(point, 4 * lambda[(i + 1) % 3] * lambda[(i + 2) % 3], soup->bows[3 * triangle + i]);
    }
    return point;
}
