/* A k-d tree, which finds points that are very near each other, or very far apart. */
#ifndef MW_MESH_SEARCH_POINT_TREE_H
#define MW_MESH_SEARCH_POINT_TREE_H

#include "mesh/soup.h"

typedef struct mw_box {
    mw_vec3 low, high;
} mw_box;

typedef struct mw_tree_point {
    double at[3];
    int index; /**< In the soup. */
} mw_tree_point;

typedef struct mw_tree_node {
    mw_box box;
    int first, end; /**< Its points. */
    int children;   /**< The first of two nodes in a row, or 0 in a leaf. */
} mw_tree_node;

/** Node 0 is the root, and children come after their parent. */
typedef struct mw_point_tree {
    int node_count;
    mw_tree_node *nodes;
    mw_tree_point *points;
} mw_point_tree;

/** The soup needs at least one point. False if memory runs out. */
bool mw_build_point_tree(const mw_soup *soup, mw_arena *arena, mw_point_tree *tree);

/** The index in the soup of the point nearest to `point`, or -1 if none is within `reach`. */
int mw_nearest_point(const mw_point_tree *tree, mw_vec3 point, double reach);

/** Widens `box` to hold `point`. */
static inline void mw_box_include(mw_box *box, mw_vec3 point) {
    const mw_vec3 low = box->low;
    const mw_vec3 high = box->high;
    box->low = (mw_vec3){point.x < low.x ? point.x : low.x, point.y < low.y ? point.y : low.y,
                         point.z < low.z ? point.z : low.z};
    box->high = (mw_vec3){point.x > high.x ? point.x : high.x, point.y > high.y ? point.y : high.y,
                          point.z > high.z ? point.z : high.z};
}

static inline double mw_interval_gap(double low, double high, double value) {
    return value < low ? low - value : value > high ? value - high : 0;
}

/** The square of the distance from `point` to the nearest point of `box`. */
static inline double mw_box_gap_squared(mw_box box, mw_vec3 point) {
    const mw_vec3 gap = {mw_interval_gap(box.low.x, box.high.x, point.x),
                         mw_interval_gap(box.low.y, box.high.y, point.y),
                         mw_interval_gap(box.low.z, box.high.z, point.z)};
    return mw_dot(gap, gap);
}

/** The greatest distance between two points of the soup. False if memory runs out. */
bool mw_find_diameter(const mw_soup *soup, double *diameter);

#endif
