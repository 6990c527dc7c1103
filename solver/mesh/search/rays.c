#include "mesh/search/rays.h"

static bool meets_box(const mw_ray *ray, mw_box box) {
    double low[3], high[3], direction[3], start = ray->start, end = ray->end;
    mw_store3(low, mw_sub(box.low, ray->origin));
    mw_store3(high, mw_sub(box.high, ray->origin));
    mw_store3(direction, ray->direction);
    for (int axis = 0; axis < 3; axis++) {
        if (direction[axis] != 0) {
            start = fmax(start, (direction[axis] > 0 ? low : high)[axis] / direction[axis]);
            end = fmin(end, (direction[axis] > 0 ? high : low)[axis] / direction[axis]);
        } else if (low[axis] > 0 || high[axis] < 0) {
            return false;
        }
    }
    return start <= end;
}

static void try_triangle(const mw_surface *surface, int triangle, const mw_ray *ray, mw_hit_visitor visit,
                         void *context) {
    const mw_vec3 corner = mw_surface_corner(surface, triangle, 0), offset = mw_sub(ray->origin, corner);
    const mw_vec3 first = mw_sub(mw_surface_corner(surface, triangle, 1), corner);
    const mw_vec3 second = mw_sub(mw_surface_corner(surface, triangle, 2), corner);
    const mw_vec3 normal = mw_cross(first, second), moment = mw_cross(ray->direction, offset);
    const double slant = mw_dot(normal, ray->direction);
    if (fabs(slant) <= 1e-12 * mw_length(normal)) {
        return;
    }
    const double u = mw_dot(moment, second) / slant, v = -mw_dot(moment, first) / slant;
    const double distance = -mw_dot(normal, offset) / slant;
    if (u > -ray->rim && v > -ray->rim && u + v < 1 + ray->rim && distance >= ray->start && distance <= ray->end) {
        visit(context, triangle, distance, slant > 0);
    }
}

void mw_cast_ray(const mw_surface *surface, mw_triangle_tree *tree, const mw_ray *ray, mw_hit_visitor visit,
                 void *context) {
    int stack[MW_TREE_STACK_SIZE] = {0};
    for (int depth = 1; depth > 0; tree->work_left--) {
        const mw_tree_node *node = &tree->centres.nodes[stack[--depth]];
        if (!meets_box(ray, node->box)) {
            continue;
        }
        if (node->children != 0) {
            stack[depth++] = node->children;
            stack[depth++] = node->children + 1;
            continue;
        }
        for (int i = node->first; i < node->end; i++, tree->work_left--) {
            try_triangle(surface, tree->centres.points[i].index, ray, visit, context);
        }
    }
}
