/* A body lies inside a closed one if a ray from it passes through that one an odd number of times. */
#include "mesh/search/rays.h"

typedef struct body {
    bool open, intersecting, tried, nested;
    int odd_for; /**< One more than the triangle whose ray has so far hit it an odd number of times. */
} body;

typedef struct crossings {
    const mw_surface *surface;
    body *bodies;
    int triangle, enclosing;
} crossings;

static void count_crossing(void *context, int target, double distance, bool leaves) {
    (void)distance;
    (void)leaves;
    crossings *count = context;
    const int *body_of = count->surface->body_of_triangle;
    body *other = &count->bodies[body_of[target]];
    if (body_of[target] != body_of[count->triangle] && !other->open) {
        const bool was_odd = other->odd_for == count->triangle + 1;
        other->odd_for = was_odd ? 0 : count->triangle + 1;
        count->enclosing += was_odd ? -1 : 1;
    }
}

static bool is_enclosed(const mw_surface *surface, mw_triangle_tree *tree, body *bodies, int triangle) {
    const mw_ray ray = {mw_triangle_centre(surface, triangle), MW_SKEW_DIRECTION, .end = INFINITY};
    crossings count = {surface, bodies, triangle, 0};
    mw_cast_ray(surface, tree, &ray, count_crossing, &count);
    return count.enclosing > 0;
}

bool mw_mark_nested_bodies(mw_surface *surface, mw_triangle_tree *tree) {
    MW_SCOPED(mw_arena) scratch = {0};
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
    return true;
}
