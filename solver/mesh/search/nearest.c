/* The point of a segment, a triangle or a surface nearest to a given one. */
#include "mesh/surface.h"

mw_vec3 mw_nearest_on_segment(mw_vec3 start, mw_vec3 end, mw_vec3 point) {
    const mw_vec3 along = mw_sub(end, start);
    const double fraction = mw_dot(mw_sub(point, start), along) / mw_dot(along, along);
    return mw_add_scaled(start, fmin(fmax(fraction, 0), 1), along);
}

mw_vec3 mw_nearest_on_triangle(const mw_vec3 corners[3], mw_vec3 point) {
    const mw_vec3 normal = mw_unit(mw_cross(mw_sub(corners[1], corners[0]), mw_sub(corners[2], corners[0])));
    mw_vec3 nearest = mw_add_scaled(point, -mw_dot(mw_sub(point, corners[0]), normal), normal);
    bool inside = true;
    for (int i = 0; i < 3; i++) {
        const mw_vec3 start = corners[i];
        const mw_vec3 end = corners[(i + 1) % 3];
        if (mw_dot(mw_cross(mw_sub(end, start), mw_sub(point, start)), normal) < 0) {
            const mw_vec3 candidate = mw_nearest_on_segment(start, end, point);
            if (inside || mw_distance(candidate, point) < mw_distance(nearest, point)) {
                nearest = candidate;
            }
            inside = false;
        }
    }
    return nearest;
}

mw_vec3 mw_surface_nearest(const mw_surface *surface, mw_vec3 point, int *triangle) {
    mw_vec3 nearest = {0};
    for (int t = 0; t < surface->triangle_count; t++) {
        const mw_vec3 corners[3] = {mw_surface_corner(surface, t, 0), mw_surface_corner(surface, t, 1),
                                    mw_surface_corner(surface, t, 2)};
        const mw_vec3 candidate = mw_nearest_on_triangle(corners, point);
        if (t == 0 || mw_distance(candidate, point) < mw_distance(nearest, point)) {
            nearest = candidate;
            *triangle = t;
        }
    }
    return nearest;
}
