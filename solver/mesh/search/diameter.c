/* The farthest pair of points, by branch and bound over pairs of tree nodes. */
#include "mesh/search/point_tree.h"

typedef struct search {
    mw_point_tree tree;
    mw_vec3 centre;
    double *reach_squared; /**< For each node: how far its points get from the centre. */
    double best_squared;
} search;

static mw_box centred_box(const search *s, int node) {
    const mw_box box = s->tree.nodes[node].box;
    return (mw_box){mw_sub(box.low, s->centre), mw_sub(box.high, s->centre)};
}

/* Boxes alone bound a round body poorly, since every point has a rival opposite it. There the parallelogram law,
 * |p - q|^2 = 2 |p|^2 + 2 |q|^2 - |p + q|^2, is tight. */
static double bound_squared(const search *s, int first, int second) {
    const mw_box a = centred_box(s, first);
    const mw_box b = centred_box(s, second);
    const mw_vec3 up = mw_sub(a.high, b.low);
    const mw_vec3 down = mw_sub(b.high, a.low);
    const mw_vec3 span = {fmax(up.x, down.x), fmax(up.y, down.y), fmax(up.z, down.z)};
    const mw_box sums = {mw_add(a.low, b.low), mw_add(a.high, b.high)};
    return fmin(mw_dot(span, span),
                2 * (s->reach_squared[first] + s->reach_squared[second]) - mw_box_gap_squared(sums, (mw_vec3){0}));
}

static double farthest_squared(const mw_point_tree *tree, const mw_tree_node *node, mw_vec3 from) {
    double farthest = 0;
    for (int i = node->first; i < node->end; i++) {
        const mw_vec3 offset = mw_sub(mw_load3(tree->points[i].at), from);
        const double squared = mw_dot(offset, offset);
        farthest = squared > farthest ? squared : farthest;
    }
    return farthest;
}

static void compare_nodes(search *s, int first, int second) {
    const mw_tree_node *a = &s->tree.nodes[first];
    const mw_tree_node *b = &s->tree.nodes[second];
    if (a->end - a->first < b->end - b->first) {
        compare_nodes(s, second, first);
    } else if (a->children == 0) {
        for (int i = a->first; i < a->end; i++) {
            s->best_squared = fmax(s->best_squared, farthest_squared(&s->tree, b, mw_load3(s->tree.points[i].at)));
        }
    } else {
        const double bounds[2] = {bound_squared(s, a->children, second), bound_squared(s, a->children + 1, second)};
        const int likelier = bounds[1] > bounds[0];
        for (int turn = 0; turn < 2; turn++) {
            if (bounds[likelier ^ turn] > s->best_squared) {
                compare_nodes(s, a->children + (likelier ^ turn), second);
            }
        }
    }
}

bool mw_find_diameter(const mw_soup *soup, double *diameter) {
    MW_SCOPED(mw_arena) scratch = {0};
    search s = {0};
    if (mw_build_point_tree(soup, &scratch, &s.tree)) {
        s.reach_squared = MW_NEW(&scratch, double, s.tree.node_count);
    }
    if (s.reach_squared == NULL) {
        return false;
    }
    s.centre = mw_scale(0.5, mw_add(s.tree.nodes[0].box.low, s.tree.nodes[0].box.high));
    for (int i = s.tree.node_count - 1; i >= 0; i--) {
        const mw_tree_node *node = &s.tree.nodes[i];
        s.reach_squared[i] = node->children == 0
                                 ? farthest_squared(&s.tree, node, s.centre)
                                 : fmax(s.reach_squared[node->children], s.reach_squared[node->children + 1]);
    }
    compare_nodes(&s, 0, 0);
    *diameter = sqrt(s.best_squared);
    return true;
}
