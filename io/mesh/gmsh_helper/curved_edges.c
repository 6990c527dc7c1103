/* The mid-side nodes of second-order cells. Cells of a higher order give the middles of their edges. */
#include <gmshc.h>
#include <stdlib.h>

#include "base/vec3.h"
#include "io/mesh/gmsh_helper/model.h"

/** Gmsh lists a curve's two ends, and then its inner nodes, which are evenly spaced in the parameter. */
static mw_vec3 middle_of(const list *nodes, size_t start, size_t end, const size_t *inner, int order) {
    mw_vec3 middle = {0};
    for (int i = 0; i <= order; i++) {
        double weight = 1; /* Lagrange's. */
        for (int j = 0; j <= order; j++) {
            weight *= j == i ? 1 : (order / 2.0 - j) / (i - j);
        }
        const size_t tag = i == 0 ? start : i == order ? end : inner[i - 1];
        middle = mw_add_scaled(middle, weight, mw_load3(place_of_node(nodes, tag)));
    }
    return middle;
}

static void add_edge(list *edges, const list *nodes, size_t start, mw_vec3 middle, size_t end) {
    const mw_vec3 from = mw_load3(place_of_node(nodes, start)), to = mw_load3(place_of_node(nodes, end));
    /* Most edges of a volume are straight. */
    if (mw_distance(middle, mw_scale(0.5, mw_add(from, to))) > 1e-6 * mw_distance(from, to)) {
        double *added = extend(edges, 1, 9 * sizeof *added);
        mw_store3(added, from);
        mw_store3(added + 3, middle);
        mw_store3(added + 6, to);
    }
}

/** A face lists its corners, the inner nodes of each side in turn, and then any others. */
static void add_face(list *edges, const list *nodes, const size_t *tags, size_t tag_count, int corners, int order) {
    mw_vec3 centre = {0}; /* Of a serendipity quadrilateral. */
    for (int i = 0; i < corners; i++) {
        const size_t start = tags[i], end = tags[(i + 1) % corners];
        const mw_vec3 middle = middle_of(nodes, start, end, tags + corners + i * (order - 1), order);
        add_edge(edges, nodes, start, middle, end);
        centre = mw_add_scaled(mw_add_scaled(centre, 0.5, middle), -0.25, mw_load3(place_of_node(nodes, start)));
    }
    if (corners == 4) { /* Either diagonal may become an edge. */
        centre = order == 2 && tag_count == 9 ? mw_load3(place_of_node(nodes, tags[8])) : centre;
        add_edge(edges, nodes, tags[0], centre, tags[2]);
        add_edge(edges, nodes, tags[1], centre, tags[3]);
    }
}

void add_curved_edges(list *edges, const list *nodes, int entity, int type, int corners, size_t face_count) {
    char *name = NULL;
    double *places = NULL;
    int order = 0, ignored = 0;
    size_t count = 0;
    GMSH(gmshModelMeshGetElementProperties, type, &name, &ignored, &order, &ignored, &places, &count, &ignored);
    gmshFree(name);
    gmshFree(places);
    if (order < 2 || face_count == 0) {
        return;
    }
    const int corners_only = 0;
    size_t *tags = NULL;
    GMSH(gmshModelMeshGetElementFaceNodes, type, corners, &tags, &count, entity, corners_only, 0, 1);
    const size_t per_face = count / face_count;
    for (size_t face = 0; face < face_count && per_face >= (size_t)corners * order; face++) {
        add_face(edges, nodes, tags + face * per_face, per_face, corners, order);
    }
    gmshFree(tags);
}
