#include "spaces/spatial_order.h"

#include <stdlib.h>

enum { RUN = 8 };

typedef struct sweep {
    const mw_vec3 *points;
    mw_vec3 axis;
} sweep;

static int compare_along_axis(const void *first, const void *second, void *context) {
    const sweep *along = context;
    const int a = *(const int *)first, b = *(const int *)second;
    const double at_a = mw_dot(along->points[a], along->axis), at_b = mw_dot(along->points[b], along->axis);
    return at_a != at_b ? (at_a > at_b) - (at_a < at_b) : a - b;
}

static mw_vec3 farthest_from(mw_vec3 origin, int count, const mw_vec3 *points, const int *order) {
    mw_vec3 farthest = origin;
    for (int i = 0; i < count; i++) {
        if (mw_distance(points[order[i]], origin) > mw_distance(farthest, origin)) {
            farthest = points[order[i]];
        }
    }
    return farthest;
}

int mw_first_half(int count) {
    return (count + RUN) / (2 * RUN) * RUN;
}

static void bisect(int count, const mw_vec3 *points, int *order) {
    if (count <= RUN) {
        return;
    }
    const mw_vec3 one_end = farthest_from(points[order[0]], count, points, order);
    sweep along = {points, mw_sub(farthest_from(one_end, count, points, order), one_end)};
    qsort_r(order, count, sizeof *order, compare_along_axis, &along);
    const int half = mw_first_half(count);
    bisect(half, points, order);
    bisect(count - half, points, order + half);
}

void mw_spatial_order(int count, const mw_vec3 *points, int *order) {
    for (int i = 0; i < count; i++) {
        order[i] = i;
    }
    bisect(count, points, order);
}
