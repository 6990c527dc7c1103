/* A body lies inside a closed one if a ray from it passes through that one an odd number of times. */
#include "mesh/triangle_tree.h"

/* Along no axis, diagonal or other line that a mesh is likely to have an edge on. */
static const mw_vec3 ray = {0.5403023058681398, 0.7390851332151607, 0.4023594781085251};

typedef struct body {
    bool open, intersecting, tried, nested;
    int odd_for; /**< One more than the triangle whose ray has so far hit it an odd number of times. */
} body;

static bool ray_hits_box(mw_vec3 origin, mw_box box) {
    const mw_vec3 low = mw_sub(box.low, origin);
    const mw_vec3 high = mw_sub(box.high, origin);
    return fmax(fmax(low.x / ray.x, low.y / ray.y), fmax(low.z / ray.z, 0)) <=
           fmin(fmin(high.x / ray.x, high.y / ray.y), high.z / ray.z);
}

static bool ray_hits_triangle(mw_vec3 origin, const mw_surface *surface, int triangle) {
    const mw_vec3 a = mw_sub(mw_surface_corner(surface, triangle, 0), origin);
    const mw_vec3 b = mw_sub(mw_surface_corner(surface, triangle, 1), origin);
    const mw_vec3 c = mw_sub(mw_surface_corner(surface, triangle, 2), origin);
    const double sense = copysign(1, mw_dot(a, mw_cross(mw_sub(b, a), mw_sub(c, a))));
    return sense * mw_dot(ray, mw_cross(a, b)) > 0 && sense * mw_dot(ray, mw_cross(b, c)) > 0 &&
           sense * mw_dot(ray, mw_cross(c, a)) > 0;
}

static bool is_enclosed(const mw_surface *surface, mw_triangle_tree *tree, body *bodies, int triangle) {
    const mw_vec3 origin = mw_triangle_centre(surface, triangle);
    const body *own = &bodies[surface->body_of_triangle[triangle]];
    int enclosing = 0;
    int stack[MW_TREE_STACK_SIZE] = {0};
    for (int depth = 1; depth > 0; tree->work_left--) {
        const mw_tree_node *node = &tree->centres.nodes[stack[--depth]];
        if (!ray_hits_box(origin, node->box)) {
            continue;
        }
        if (node->children != 0) {
            stack[depth++] = node->children;
            stack[depth++] = node->children + 1;
            continue;
        }
        for (int i = node->first; i < node->end; i++, tree->work_left--) {
            const int target = tree->centres.points[i].index;
            body *other = &bodies[surface->body_of_triangle[target]];
            if (other != own && !other->open && ray_hits_triangle(origin, surface, target)) {
                const bool was_odd = other->odd_for == triangle + 1;
                other->odd_for = was_odd ? 0 : triangle + 1;
                enclosing += was_odd ? -1 : 1;
            }
        }
    }
    return enclosing > 0;
}

bool mw_mark_nested_bodies(mw_surface *surface, mw_triangle_tree *tree) {
    mw_arena scratch = {0};
    body *bodies = MW_NEW(&scratch, body, surface->body_count);
    if (bodies == NULL) {
        return false;
    }
    for (int edge = 0; edge < surface->edges.count; edge++) {
        if (mw_edge_side_count(&surface->edges, edge) % 2 == 1) {
            bodies[surface->body_of_triangle[mw_edge_sides(&surface->edges, edge)[0] / 3]].open = true;
        }
    }
    for (int t = 0; t < surface->triangle_count; t++) {
        bodies[surface->body_of_triangle[t]].intersecting |= (surface->marks[t] & MW_MARK_INTERSECTING) != 0;
    }
    for (int t = 0; t < surface->triangle_count; t++) {
        body *own = &bodies[surface->body_of_triangle[t]];
        if (!own->tried && !own->intersecting && tree->work_left > 0) {
            own->tried = true;
            own->nested = is_enclosed(surface, tree, bodies, t);
        }
        surface->marks[t] |= own->nested ? MW_MARK_NESTED : 0;
    }
    mw_arena_free(&scratch);
    return true;
}
