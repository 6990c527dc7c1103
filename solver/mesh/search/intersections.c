/* Two triangles intersect if a stretch of one lies in the other. A single point in common does not count. */
#include "mesh/search/triangle_tree.h"

/** The cost of comparing two triangles, in comparisons of boxes. */
enum { WORK_PER_PAIR = 10 };

typedef struct facet {
    const int *vertices;
    mw_vec3 corners[3];
    mw_vec3 normal;
    mw_vec3 inward[3]; /**< In the plane, at right angles to the side that faces each corner. */
    double tolerance;
} facet;

static facet facet_of(const mw_surface *surface, int triangle, double tolerance) {
    const mw_soup soup = mw_surface_soup(surface);
    facet f = {.vertices = surface->triangles + 3 * triangle, .normal = mw_unit(mw_soup_area_vector(&soup, triangle))};
    for (int i = 0; i < 3; i++) {
        f.corners[i] = mw_surface_corner(surface, triangle, i);
    }
    double longest = 0;
    for (int i = 0; i < 3; i++) {
        const mw_vec3 side = mw_sub(f.corners[(i + 2) % 3], f.corners[(i + 1) % 3]);
        const double length = mw_length(side);
        f.inward[i] = mw_scale(1 / length, mw_cross(f.normal, side));
        longest = length > longest ? length : longest;
    }
    /* As in welding, a tiny part beside a large one gets a tolerance of its own. */
    f.tolerance = fmin(tolerance, 1e-4 * longest);
    return f;
}

static double snapped(const facet *f, double distance) {
    return fabs(distance) > f->tolerance ? distance : 0;
}

static double height_above(const facet *f, mw_vec3 point) {
    return snapped(f, mw_dot(f->normal, mw_sub(point, f->corners[0])));
}

static double depth_within(const facet *f, int side, mw_vec3 point) {
    return snapped(f, mw_dot(f->inward[side], mw_sub(point, f->corners[(side + 1) % 3])));
}

static mw_vec3 zero_between(mw_vec3 start, double at_start, mw_vec3 end, double at_end) {
    return mw_add_scaled(start, at_start / (at_start - at_end), mw_sub(end, start));
}

/** For a segment in the facet's plane. */
static bool holds_part_of(const facet *f, mw_vec3 start, mw_vec3 end) {
    for (int side = 0; side < 3; side++) {
        const double at_start = depth_within(f, side, start);
        const double at_end = depth_within(f, side, end);
        if (at_start <= 0 && at_end <= 0 && at_start + at_end < 0) {
            return false;
        }
        if (at_start < 0) {
            start = zero_between(start, at_start, end, at_end);
        } else if (at_end < 0) {
            end = zero_between(start, at_start, end, at_end);
        }
    }
    return mw_distance(start, end) > 10 * f->tolerance;
}

/** For a triangle in the facet's plane: whether it reaches inside `side`, or lies along it. */
static bool reaches(const facet *f, int side, const mw_vec3 corners[3]) {
    int outside = 0;
    for (int i = 0; i < 3; i++) {
        const double depth = depth_within(f, side, corners[i]);
        if (depth > 0) {
            return true;
        }
        outside += depth < 0;
    }
    return outside < 2;
}

static bool holds_part_of_rim(const facet *f, const mw_vec3 corners[3]) {
    return holds_part_of(f, corners[0], corners[1]) || holds_part_of(f, corners[1], corners[2]) ||
           holds_part_of(f, corners[2], corners[0]);
}

static bool intersects(const mw_surface *surface, const facet *f, int triangle) {
    mw_vec3 corners[3];
    double heights[3];
    int shared = 0;
    int free_corner = 0;
    int shared_side = 3; /* Less the facet's two shared corners, this leaves the third. */
    for (int i = 0; i < 3; i++) {
        const int vertex = surface->triangles[3 * triangle + i];
        const int match = vertex == f->vertices[0]   ? 0
                          : vertex == f->vertices[1] ? 1
                          : vertex == f->vertices[2] ? 2
                                                     : -1;
        corners[i] = mw_surface_corner(surface, triangle, i);
        heights[i] = match >= 0 ? 0 : height_above(f, corners[i]);
        shared += match >= 0;
        shared_side -= match >= 0 ? match : 0;
        free_corner = match >= 0 ? free_corner : i;
    }
    if (shared == 2) { /* Neighbours overlap only if one is folded flat onto the other. */
        return heights[free_corner] == 0 && depth_within(f, shared_side, corners[free_corner]) > 0;
    }
    mw_vec3 in_plane[3];
    int count = 0;
    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3;
        if (heights[i] == 0) {
            in_plane[count++] = corners[i];
        } else if (heights[i] * heights[next] < 0) {
            in_plane[count++] = zero_between(corners[i], heights[i], corners[next], heights[next]);
        }
    }
    if (count < 3) {
        return count == 2 && holds_part_of(f, in_plane[0], in_plane[1]);
    }
    if (!reaches(f, 0, corners) || !reaches(f, 1, corners) || !reaches(f, 2, corners)) {
        return false;
    }
    const facet other = facet_of(surface, triangle, f->tolerance);
    return holds_part_of_rim(f, corners) || holds_part_of_rim(&other, f->corners);
}

static bool overlap(const mw_box *a, const mw_box *b) {
    return (a->low.x <= b->high.x) & (b->low.x <= a->high.x) & (a->low.y <= b->high.y) & (b->low.y <= a->high.y) &
           (a->low.z <= b->high.z) & (b->low.z <= a->high.z);
}

/** Compares the triangle at `place` in the tree with those after it. */
static void search_from(mw_surface *surface, mw_triangle_tree *tree, int place, double tolerance) {
    const mw_tree_point *order = tree->centres.points;
    const facet own = facet_of(surface, order[place].index, tolerance);
    int stack[MW_TREE_STACK_SIZE];
    stack[0] = 0;
    int work = 0;
    for (int depth = 1; depth > 0; work++) {
        const mw_tree_node *node = &tree->centres.nodes[stack[--depth]];
        if (node->end <= place + 1 || !overlap(&node->box, &tree->boxes[place])) {
            continue;
        }
        if (node->children != 0) {
            stack[depth++] = node->children;
            stack[depth++] = node->children + 1;
            continue;
        }
        for (int i = node->first > place ? node->first : place + 1; i < node->end; i++, work++) {
            if (overlap(&tree->boxes[i], &tree->boxes[place])) {
                work += WORK_PER_PAIR;
                if (intersects(surface, &own, order[i].index)) {
                    surface->marks[order[place].index] |= MW_MARK_INTERSECTING;
                    surface->marks[order[i].index] |= MW_MARK_INTERSECTING;
                }
            }
        }
    }
    tree->work_left -= work;
}

void mw_mark_intersections(mw_surface *surface, mw_triangle_tree *tree, double tolerance) {
    for (int place = 0; place < surface->triangle_count && tree->work_left > 0; place++) {
        search_from(surface, tree, place, tolerance);
    }
}
