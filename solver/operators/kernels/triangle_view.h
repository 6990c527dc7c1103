/* A source triangle as seen from a point x, in the frame of each of its sides. */
#ifndef MW_OPERATORS_KERNELS_TRIANGLE_VIEW_H
#define MW_OPERATORS_KERNELS_TRIANGLE_VIEW_H

#include "operators/kernels/lanes.h"
#include "spaces/cell.h"

typedef struct source_frame {
    mw_vec3 corner[3], normal;
    mw_vec3 along[3], outward[3]; /**< Of the side from corner i to the next. */
    double length[3];
} source_frame;

INLINE source_frame frame_of(const mw_cell *cell) {
    source_frame frame = {.normal = cell->normal};
    for (int i = 0; i < 3; i++) {
        const mw_vec3 side = mw_sub(cell->corner[(i + 1) % 3], cell->corner[i]);
        frame.corner[i] = cell->corner[i];
        frame.length[i] = mw_length(side);
        frame.along[i] = mw_scale(1 / frame.length[i], side);
        frame.outward[i] = mw_cross(frame.along[i], cell->normal);
    }
    return frame;
}

/** A stretch of a side's line, in the coordinate s that is 0 where the line is nearest to x. */
typedef struct stretch {
    lanes start, end;
    lanes start_distance, end_distance; /**< From x. */
} stretch;

typedef struct triangle_view {
    lanes height;            /**< Of x above the plane. Its foot is x - height normal. */
    lanes offset[3];         /**< From the foot to each side's line, positive on the triangle's side of it. */
    lanes line_distance2[3]; /**< offset² + height² */
    stretch side[3];
    lanes nearest, farthest; /**< The range of distances from x to the triangle. */
} triangle_view;

INLINE void view_from(lanes3 x, const source_frame *frame, triangle_view *view) {
    /* A point on a side's line is moved off it by about a rounding error, and one that close to the plane lies in it.
     * The formulas then need no special cases. */
    const lanes hair = splat(1e-14);
    const lanes height = dot3(sub3(x, splat3(frame->corner[0])), splat3(frame->normal));
    view->height = choose(at_most(magnitude(height), 1e3 * hair), ZERO, height);
    lanes to_sides2 = splat(INFINITY), least_offset = splat(INFINITY);
    for (int i = 0; i < 3; i++) {
        const lanes3 to_corner = sub3(splat3(frame->corner[i]), x);
        const lanes offset = dot3(to_corner, splat3(frame->outward[i]));
        view->offset[i] = choose(at_most(magnitude(offset), hair), hair, offset);
        view->line_distance2[i] = view->offset[i] * view->offset[i] + view->height * view->height;
        stretch *side = &view->side[i];
        side->start = dot3(to_corner, splat3(frame->along[i]));
        side->end = side->start + frame->length[i];
        side->start_distance = root(side->start * side->start + view->line_distance2[i]);
        const lanes closest = least(greatest(ZERO, side->start), side->end);
        to_sides2 = least(to_sides2, closest * closest + view->line_distance2[i]);
        least_offset = least(least_offset, view->offset[i]);
    }
    view->farthest = ZERO;
    for (int i = 0; i < 3; i++) {
        view->side[i].end_distance = view->side[(i + 1) % 3].start_distance;
        view->farthest = greatest(view->farthest, view->side[i].start_distance);
    }
    view->nearest = choose(at_most(ZERO, least_offset), magnitude(view->height), root(to_sides2));
}

/** The part of side i that lies within `radius` of x. It has no length where there is none. */
INLINE void clip_side(const triangle_view *view, int i, lanes radius, stretch *inside) {
    const stretch *side = &view->side[i];
    const lanes half_chord = root(greatest(radius * radius - view->line_distance2[i], ZERO));
    inside->start = least(greatest(-half_chord, side->start), side->end);
    inside->end = least(greatest(half_chord, side->start), side->end);
    inside->start_distance = choose(at_most(-half_chord, side->start), side->start_distance, radius);
    inside->end_distance = choose(at_most(side->end, half_chord), side->end_distance, radius);
    inside->end_distance = choose(at_most(inside->end, inside->start), inside->start_distance, inside->end_distance);
}

#endif
