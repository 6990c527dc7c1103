/* A tree of boxes around triangles, and the searches that use it. */
#ifndef MW_MESH_SEARCH_TRIANGLE_TREE_H
#define MW_MESH_SEARCH_TRIANGLE_TREE_H

#include "mesh/search/point_tree.h"
#include "mesh/surface.h"

/** Enough for a walk down a balanced tree of any size. */
enum { MW_TREE_STACK_SIZE = 64 };

typedef struct mw_triangle_tree {
    mw_point_tree centres; /**< Its nodes' boxes are widened to hold whole triangles. */
    mw_box *boxes;         /**< In the order of `centres.points`. */
    double work_left;      /**< In comparisons of boxes. A search stops when it is used up, to stay linear in time. */
} mw_triangle_tree;

/** Each box reaches `margin` beyond its triangle. False if memory runs out. */
bool mw_build_triangle_tree(const mw_surface *surface, double margin, mw_arena *arena, mw_triangle_tree *tree);

mw_vec3 mw_triangle_centre(const mw_surface *surface, int triangle);

/** Marks triangles that meet along a line or overlap, to within `tolerance`, other than on an edge that they share. */
void mw_mark_intersections(mw_surface *surface, mw_triangle_tree *tree, double tolerance);

/** Marks bodies that intersect nothing and lie inside a closed one. False if memory runs out. */
bool mw_mark_nested_bodies(mw_surface *surface, mw_triangle_tree *tree);

/** Counts boundary edges that lie on another body without intersecting it. False if memory runs out. */
bool mw_find_loose_rim(const mw_surface *surface, mw_triangle_tree *tree, mw_loose_rim *found);

#endif
