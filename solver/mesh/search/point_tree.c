#include "mesh/search/point_tree.h"

#include <stdint.h>

enum { LEAF_SIZE = 16 };

static mw_tree_node make_node(const mw_tree_point *points, int first, int end) {
    mw_box box = {mw_load3(points[first].at), mw_load3(points[first].at)};
    for (int i = first + 1; i < end; i++) {
        mw_box_include(&box, mw_load3(points[i].at));
    }
    return (mw_tree_node){.box = box, .first = first, .end = end};
}

static int longest_axis(mw_box box) {
    const mw_vec3 size = mw_sub(box.high, box.low);
    return size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
}

/* Hoare's selection. Pivots are scattered, because meshers number points in patterns that defeat a fixed choice. */
static void partition_at(mw_tree_point *points, int first, int last, int middle, int axis) {
    uint32_t scatter = (uint32_t)middle;
    while (first < last) {
        scatter = scatter * 1664525U + 1013904223U;
        const double pivot = points[first + (int)(((uint64_t)scatter * (uint64_t)(last - first + 1)) >> 32)].at[axis];
        int up = first;
        int down = last;
        while (up <= down) {
            while (points[up].at[axis] < pivot) {
                up++;
            }
            while (points[down].at[axis] > pivot) {
                down--;
            }
            if (up <= down) {
                const mw_tree_point spare = points[up];
                points[up++] = points[down];
                points[down--] = spare;
            }
        }
        first = down < middle ? up : first;
        last = middle < up ? down : last;
    }
}

bool mw_build_point_tree(const mw_soup *soup, mw_arena *arena, mw_point_tree *tree) {
    const int most_leaves = soup->point_count / (LEAF_SIZE / 2) + 1;
    tree->nodes = MW_NEW(arena, mw_tree_node, 2 * most_leaves);
    tree->points = MW_NEW(arena, mw_tree_point, soup->point_count);
    if (arena->failed) {
        return false;
    }
    for (int i = 0; i < soup->point_count; i++) {
        mw_store3(tree->points[i].at, mw_soup_point(soup, i));
        tree->points[i].index = i;
    }
    tree->nodes[0] = make_node(tree->points, 0, soup->point_count);
    tree->node_count = 1;
    for (mw_tree_node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (node->end - node->first > LEAF_SIZE) {
            const int middle = node->first + (node->end - node->first) / 2;
            partition_at(tree->points, node->first, node->end - 1, middle, longest_axis(node->box));
            node->children = tree->node_count;
            tree->nodes[tree->node_count++] = make_node(tree->points, node->first, middle);
            tree->nodes[tree->node_count++] = make_node(tree->points, middle, node->end);
        }
    }
    return true;
}

static void approach(const mw_point_tree *tree, const mw_tree_node *node, mw_vec3 point, double *reach, int *nearest) {
    if (mw_box_gap_squared(node->box, point) > *reach * *reach) {
        return;
    }
    if (node->children != 0) {
        approach(tree, &tree->nodes[node->children], point, reach, nearest);
        approach(tree, &tree->nodes[node->children + 1], point, reach, nearest);
        return;
    }
    for (int i = node->first; i < node->end; i++) {
        const double distance = mw_distance(point, mw_load3(tree->points[i].at));
        if (distance <= *reach) {
            *reach = distance;
            *nearest = tree->points[i].index;
        }
    }
}

int mw_nearest_point(const mw_point_tree *tree, mw_vec3 point, double reach) {
    int nearest = -1;
    approach(tree, tree->nodes, point, &reach, &nearest);
    return nearest;
}
