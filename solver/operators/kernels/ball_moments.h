/* Closed-form integrals over the part of a triangle that lies within a ball around x. */
#ifndef MW_OPERATORS_KERNELS_BALL_MOMENTS_H
#define MW_OPERATORS_KERNELS_BALL_MOMENTS_H

#include "base/constants.h"
#include "operators/kernels/triangle_view.h"
#include "operators/time_basis.h"

/*
 * Around the foot of x, that part is a sector under each clipped side, and sectors of a disc between them. The
 * integrals of powers of R = |x - y| over these reduce to those along the sides, E_m = ∫ R^m ds, and to two angles.
 */

/** For the time basis of order p: `scalar` up to n = p + 1, `vector` to p - 1, and `gradient` to p. */
typedef struct moments {
    lanes scalar[MW_MOST_POWERS];    /**< ∫ R^(n-1) dy */
    lanes3 vector[MW_HIGHEST_ORDER]; /**< ∫ (y - foot) R^(n-1) dy */
    lanes3
        gradient[MW_HIGHEST_ORDER + 1]; /**< ∫ ∇ R^(n-1) dy, with respect to x. It is zero for n = 1, and left unset. */
} moments;

typedef struct sectors {
    lanes inverse_distance[3]; /**< E_-1 */
    lanes angle, solid_angle;  /**< Of the three sectors together, at the foot and at x. */
    const stretch *side;
} sectors;

/* One arctangent for three: multiply the numbers, and count the times that the product passes the branch cut. */
INLINE lanes sum_of_arguments(const lanes real[3], const lanes imaginary[3]) {
    lanes x = real[0], y = imaginary[0] + 0.0, turns = ZERO;
    for (int i = 1; i < 3; i++) {
        const lanes next_y = x * imaginary[i] + y * real[i] + 0.0; /* adding zero turns -0 into 0 */
        const lanes both = choose(at_most(ZERO, y), splat(0.5), splat(-0.5)) +
                           choose(at_most(ZERO, imaginary[i]), splat(0.5), splat(-0.5));
        turns += choose(at_most(ZERO, next_y), least(both, ZERO), greatest(both, ZERO));
        x = x * real[i] - y * imaginary[i];
        y = next_y;
    }
    return argument(y, x) + 2 * MW_PI * turns;
}

INLINE void measure_sectors(const triangle_view *view, sectors *parts) {
    lanes plane_x[3], plane_y[3], solid_x[3], solid_y[3], ratio[3];
    for (int i = 0; i < 3; i++) {
        const stretch *s = &parts->side[i];
        const lanes p = view->offset[i], line2 = view->line_distance2[i];
        plane_x[i] = p * p + s->start * s->end;
        plane_y[i] = p * (s->end - s->start);
        const lanes at_start = line2 + magnitude(view->height) * s->start_distance;
        const lanes at_end = line2 + magnitude(view->height) * s->end_distance;
        solid_x[i] = at_start * at_end + p * p * s->start * s->end;
        solid_y[i] = p * (s->end * at_start - s->start * at_end);
        /* (s + R) at the end over (s + R) at the start, without the cancellation at negative s. */
        const lanes first = magnitude(s->start) + s->start_distance, last = magnitude(s->end) + s->end_distance;
        const lane_mask ahead = at_most(ZERO, s->start), behind = at_most(s->end, ZERO);
        ratio[i] = choose(ahead, last, choose(behind, first, first * last)) /
                   choose(ahead, first, choose(behind, last, line2));
    }
    parts->angle = sum_of_arguments(plane_x, plane_y);
    parts->solid_angle = sum_of_arguments(solid_x, solid_y);
    for (int i = 0; i < 3; i++) {
        parts->inverse_distance[i] = logarithm(ratio[i]);
    }
}

INLINE void clear_moments(moments *sum, int order) {
    for (int n = 0; n <= order + 1; n++) {
        sum->scalar[n] = ZERO;
    }
    for (int n = 0; n < order; n++) {
        sum->vector[n] = zero3();
    }
    for (int n = 0; n <= order; n += n == 0 ? 2 : 1) {
        sum->gradient[n] = zero3();
    }
}

/* `arc` is the angle of the disc's sectors. */
INLINE void find_moments(const source_frame *frame, const triangle_view *view, const sectors *parts, lanes radius,
                         lanes arc, int order, moments *sum) {
    const lanes height = magnitude(view->height), inverse_radius = 1 / radius;
    lanes *under_sides = sum->scalar; /* ∫ (R^(n+1) - height^(n+1)) dφ, until the arc is added */
    clear_moments(sum, order);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        const stretch *s = &parts->side[i];
        const lanes3 outward = splat3(frame->outward[i]);
        lanes along[MW_MOST_POWERS]; /* E_(n-1) */
        along[0] = parts->inverse_distance[i];
        along[1] = s->end - s->start;
        lanes at_start = s->start, at_end = s->end, rim = along[1];
        for (int m = 1; m <= order; m++) {
            at_start *= s->start_distance;
            at_end *= s->end_distance;
            rim *= radius;
            along[m + 1] = (at_end - at_start + (double)m * view->line_distance2[i] * along[m - 1]) * (1.0 / (m + 1));
            sum->vector[m - 1] = add_scaled3(sum->vector[m - 1], (along[m + 1] - rim) * (1.0 / m), outward);
        }
        for (int n = 0; n <= order + 1; n++) {
            under_sides[n] += view->offset[i] * along[n];
        }
        sum->gradient[0] = add_scaled3(sum->gradient[0], along[1] * inverse_radius - along[0], outward);
    }
    under_sides[0] -= height * parts->solid_angle;
    for (int n = 2; n <= order + 1; n++) {
        under_sides[n] += height * height * under_sides[n - 2];
    }
    lanes radius_power = radius, height_power = height;
    for (int n = 0; n <= order + 1; n++, radius_power *= radius, height_power *= height) {
        sum->scalar[n] = (under_sides[n] + (radius_power - height_power) * arc) * (1.0 / (n + 1));
    }
    const lanes solid_angle = parts->solid_angle + (1 - height * inverse_radius) * arc;
    const lanes signed_angle =
        choose(at_most(height, ZERO), ZERO, choose(at_most(view->height, ZERO), -solid_angle, solid_angle));
    sum->gradient[0] = add_scaled3(sum->gradient[0], -signed_angle, splat3(frame->normal));
    for (int n = 2; n <= order; n++) {
        sum->gradient[n] = scale3(
            splat(1 - n), add_scaled3(sum->vector[n - 2], -view->height * sum->scalar[n - 2], splat3(frame->normal)));
    }
}

/** Walks outwards through the rings around x. Its parts are large, so they are filled in place and never copied. */
typedef struct ring_walk {
    triangle_view view;
    lanes whole_angle;
    moments whole, passed;
    moments ring; /**< Between the last two radii. They are exactly zero where the ring misses the triangle. */
    const source_frame *frame;
} ring_walk;

INLINE void start_walk(ring_walk *walk, lanes3 x, const source_frame *frame, int order) {
    walk->frame = frame;
    view_from(x, frame, &walk->view);
    sectors parts;
    parts.side = walk->view.side;
    measure_sectors(&walk->view, &parts);
    walk->whole_angle = parts.angle;
    find_moments(frame, &walk->view, &parts, walk->view.farthest, ZERO, order, &walk->whole);
    clear_moments(&walk->passed, order);
}

INLINE void walk_to(ring_walk *walk, lanes radius, int order) {
    const lane_mask none = at_most(radius, walk->view.nearest), all = at_most(walk->view.farthest, radius);
    moments ball;
    if (in_all(all)) {
        clear_moments(&ball, order);
    } else {
        stretch inside[3];
        for (int i = 0; i < 3; i++) {
            clip_side(&walk->view, i, radius, &inside[i]);
        }
        sectors parts;
        parts.side = inside;
        measure_sectors(&walk->view, &parts);
        find_moments(walk->frame, &walk->view, &parts, radius, walk->whole_angle - parts.angle, order, &ball);
    }
    for (int n = 0; n <= order + 1; n++) {
        const lanes within = choose(all, walk->whole.scalar[n], choose(none, ZERO, ball.scalar[n]));
        walk->ring.scalar[n] = within - walk->passed.scalar[n];
        walk->passed.scalar[n] = within;
    }
    for (int n = 0; n < order; n++) {
        const lanes3 within = choose3(all, walk->whole.vector[n], choose3(none, zero3(), ball.vector[n]));
        walk->ring.vector[n] = sub3(within, walk->passed.vector[n]);
        walk->passed.vector[n] = within;
    }
    for (int n = 0; n <= order; n += n == 0 ? 2 : 1) {
        const lanes3 within = choose3(all, walk->whole.gradient[n], choose3(none, zero3(), ball.gradient[n]));
        walk->ring.gradient[n] = sub3(within, walk->passed.gradient[n]);
        walk->passed.gradient[n] = within;
    }
}

/** Rewrites a polynomial in u = R / width - ring as one in R, whose terms then multiply the moments. */
INLINE void to_powers_of_distance(const double *in_u, int term_count, lanes ring, double width, lanes *in_distance) {
    for (int n = 0; n < term_count; n++) {
        in_distance[n] = splat(in_u[n]);
    }
    double scale = 1;
    for (int n = 0; n < term_count; n++, scale /= width) {
        for (int higher = term_count - 1; higher > n; higher--) {
            in_distance[higher - 1] -= ring * in_distance[higher];
        }
        in_distance[n] *= scale;
    }
}

#endif
