/* Which triangles meet on which edge. */
#ifndef MW_MESH_EDGES_H
#define MW_MESH_EDGES_H

#include "mesh/soup.h"

/**
 * Side 3t + i belongs to triangle t, faces its corner i, and runs from its corner i + 1 to its corner i + 2.
 * The sides that lie on edge e are `sides[first_side[e]]` up to, but not including, `sides[first_side[e + 1]]`.
 * Edges are in the order of their lower and then their higher vertex, and the sides of one edge ascend.
 */
typedef struct mw_edges {
    int count;
    int *first_side;
    int *sides;
} mw_edges;

/** False if memory runs out. */
bool mw_find_edges(const mw_soup *soup, mw_arena *arena, mw_edges *edges);

static inline int mw_edge_side_count(const mw_edges *edges, int edge) {
    return edges->first_side[edge + 1] - edges->first_side[edge];
}

static inline const int *mw_edge_sides(const mw_edges *edges, int edge) {
    return edges->sides + edges->first_side[edge];
}

#endif
