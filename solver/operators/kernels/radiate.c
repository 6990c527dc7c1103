/* The scattered fields at points: close cells ring by ring, as the operators have them, and the rest as nodes. */
#include <string.h>

#include "operators/kernels.h"
#include "operators/kernels/ball_moments.h"

mw_radiate_kernel KERNEL(radiate);

/* In a cell's radii. From here on its nodes are within about 1e-4 of its rings. Not round, for regular meshes. */
static const double close_radii = 5.03;

enum { CELLS_AT_ONCE = 8 }; /* whose weights stay in the first cache */

/* A node's current and charge, side by side. */
typedef double densities __attribute__((vector_size(4 * sizeof(double))));

typedef struct observers {
    lanes3 x;
    lanes3 electric, magnetic; /* 4π times the fields of the close cells */
    lanes centre_distance;
    /* For the others: Σ rate / R, and Σ (value / R³ + rate / R²) times each component of x - node. */
    densities rates[LANES], gradients[LANES][3];
    double at[3][LANES];
    int count;
} observers;

INLINE int lag_of(const mw_radiators *sources, double ring) {
    return ring < sources->lag_count ? (int)ring : sources->lag_count;
}

/* A cell's densities within one ring, as polynomials in R. */
typedef struct ring_densities {
    lanes mean[3][MW_MOST_POWERS], slope[MW_MOST_POWERS], charge[MW_MOST_POWERS];
} ring_densities;

INLINE void interpolate_ring(const mw_radiators *sources, int index, double ring, int order, ring_densities *in_ring) {
    const mw_time_basis *basis = &sources->basis;
    double mean[3][MW_MOST_POWERS] = {{0}}, slope[MW_MOST_POWERS] = {0}, charge[MW_MOST_POWERS] = {0};
    for (int piece = 0; piece <= order + 1; piece++) {
        const mw_cell_sample *sample = &sources->by_lag[lag_of(sources, ring) + piece][index];
        for (int n = 0; n <= order + 1; n++) {
            const double h = basis->pieces[MW_MAGNETIC_FIELD][piece][n];
            for (int axis = 0; axis < 3; axis++) {
                mean[axis][n] += h * (sample->at_node[0][axis] + sample->at_node[1][axis] + sample->at_node[2][axis]) *
                                 (1.0 / MW_NODES);
            }
            slope[n] += h * sample->slope;
            charge[n] += basis->pieces[MW_SCALAR_POTENTIAL][piece][n] * sample->charge;
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        to_powers_of_distance(mean[axis], order + 1, splat(ring), basis->dt, in_ring->mean[axis]);
    }
    to_powers_of_distance(slope, order + 1, splat(ring), basis->dt, in_ring->slope);
    to_powers_of_distance(charge, order + 2, splat(ring), basis->dt, in_ring->charge);
}

/* E = -∂A/∂t - ∇φ and H = curl A, where ∂/∂t = -∂/∂R. */
INLINE void add_ring(const ring_walk *walk, const ring_densities *in_ring, lanes3 from_centroid, int order,
                     lanes3 *electric, lanes3 *magnetic) {
    const moments *part = &walk->ring;
    const lanes3 down = scale3(-walk->view.height, splat3(walk->frame->normal));
    for (int n = 0; n <= order; n++) {
        const lanes3 mean = {in_ring->mean[0][n], in_ring->mean[1][n], in_ring->mean[2][n]};
        const lanes3 current_at_x = add_scaled3(mean, in_ring->slope[n], from_centroid);
        if (n != 1) {
            *magnetic = add_cross3(*magnetic, part->gradient[n], current_at_x);
        }
        if (n == 0) {
            *electric = add_scaled3(*electric, -in_ring->charge[0], part->gradient[0]);
        } else {
            const lanes3 from_x = add_scaled3(part->vector[n - 1], part->scalar[n - 1], down); /* ∫ (y - x) R^(n-2) */
            *electric = add_scaled3(*electric, (double)n * part->scalar[n - 1], current_at_x);
            *electric = add_scaled3(*electric, (double)n * (in_ring->slope[n] + in_ring->charge[n + 1]), from_x);
        }
    }
}

INLINE void add_rings(const mw_radiators *sources, int index, lane_mask close, int order, observers *points) {
    const mw_cell *cell = &sources->cells[index];
    const source_frame frame = frame_of(cell);
    const lanes3 x = choose3(close, points->x, splat3(cell->centroid));
    ring_walk walk = {0};
    start_walk(&walk, x, &frame, order);
    double nearest[LANES], least_distance = INFINITY;
    store(nearest, choose(close, walk.view.nearest, splat(INFINITY)));
    for (int lane = 0; lane < LANES; lane++) {
        least_distance = nearest[lane] < least_distance ? nearest[lane] : least_distance;
    }
    lanes3 electric = zero3(), magnetic = zero3();
    for (int ring = lag_of(sources, least_distance / sources->basis.dt); ring < sources->lag_count; ring++) {
        const lanes radius = choose(close, splat((ring + 1) * sources->basis.dt), walk.view.farthest);
        ring_densities in_ring;
        interpolate_ring(sources, index, ring, order, &in_ring);
        walk_to(&walk, radius, order);
        add_ring(&walk, &in_ring, sub3(x, splat3(cell->centroid)), order, &electric, &magnetic);
        if (in_all(at_most(walk.view.farthest, radius))) {
            break;
        }
    }
    points->electric = add_scaled3(points->electric, choose(close, splat(1), ZERO), electric);
    points->magnetic = add_scaled3(points->magnetic, choose(close, splat(1), ZERO), magnetic);
}

static void add_close_cell(const mw_radiators *sources, int index, lane_mask close, observers *points) {
    /* A constant order unrolls the loops over moments. */
    if (sources->basis.order == 1) {
        add_rings(sources, index, close, 1, points);
    } else if (sources->basis.order == 2) {
        add_rings(sources, index, close, 2, points);
    } else {
        add_rings(sources, index, close, 3, points);
    }
}

/* The Lagrange polynomials through 0, 1, 2 and 3, and their derivatives. */
INLINE void weigh_cubic(lanes s, lanes value[MW_CUBIC_LAGS], lanes derivative[MW_CUBIC_LAGS]) {
    const lanes low = s * (s - 1), high = (s - 2) * (s - 3), low_slope = 2 * s - 1, high_slope = 2 * s - 5;
    value[0] = (1 - s) * high * (1.0 / 6);
    value[1] = s * high * 0.5;
    value[2] = (3 - s) * low * 0.5;
    value[3] = (s - 2) * low * (1.0 / 6);
    derivative[0] = ((1 - s) * high_slope - high) * (1.0 / 6);
    derivative[1] = (s * high_slope + high) * 0.5;
    derivative[2] = ((3 - s) * low_slope - low) * 0.5;
    derivative[3] = ((s - 2) * low_slope + low) * (1.0 / 6);
}

/* A node as the points see it, and what each takes from four of its steps. */
typedef struct node_weights {
    lanes distance, inverse, share;
    double along[3][LANES], first_lag[LANES], for_rate[MW_CUBIC_LAGS][LANES], for_gradient[MW_CUBIC_LAGS][LANES];
} node_weights;

INLINE void locate_node(const mw_cell *cell, int node, lane_mask close, lanes3 x, node_weights *weights) {
    const lanes3 way = sub3(x, splat3(mw_cell_node(cell, node)));
    weights->distance = root(choose(close, splat(1), dot3(way, way)));
    weights->share = choose(close, ZERO, splat(cell->area * (1.0 / MW_NODES)));
    store(weights->along[0], way.x);
    store(weights->along[1], way.y);
    store(weights->along[2], way.z);
}

/*
 * A cubic, because a small loop radiates its current's second derivative, which a hat lacks. A body that is smaller
 * than a step takes the same four steps throughout: a seam across it would spoil the cancellation around its loops.
 */
INLINE void weigh_node(const observers *points, double per_step, lanes lag_count, node_weights *weights) {
    const lanes distance = weights->distance, inverse = weights->inverse, share = weights->share * inverse;
    const lanes first = greatest(round_down((per_step < 1 ? points->centre_distance : distance) * per_step) - 1, ZERO);
    lanes value[MW_CUBIC_LAGS], derivative[MW_CUBIC_LAGS];
    weigh_cubic(distance * per_step - first, value, derivative);
#pragma GCC unroll 4
    for (int k = 0; k < MW_CUBIC_LAGS; k++) {
        const lanes rate = -per_step * share * derivative[k];
        store(weights->for_rate[k], rate);
        store(weights->for_gradient[k], (share * inverse * value[k] + rate) * inverse);
    }
    store(weights->first_lag, least(first, lag_count));
}

/* One point takes several cells in a row, so that its sums stay in registers. */
INLINE void add_nodes(const mw_radiators *sources, int first, int end, const node_weights *weights, int lane,
                      observers *points) {
    densities rates = points->rates[lane], gradients[3];
    memcpy(gradients, points->gradients[lane], sizeof gradients);
    for (int index = first; index < end; index++) {
#pragma GCC unroll 3
        for (int node = 0; node < MW_NODES; node++, weights++) {
            const mw_cell_sample *const *by_lag = sources->by_lag + (int)weights->first_lag[lane];
            densities rate = {0}, gradient = {0};
#pragma GCC unroll 4
            for (int k = 0; k < MW_CUBIC_LAGS; k++) {
                densities sample;
                memcpy(&sample, by_lag[k][index].at_node[node], sizeof sample);
                rate += weights->for_rate[k][lane] * sample;
                gradient += weights->for_gradient[k][lane] * sample;
            }
            rates += rate;
#pragma GCC unroll 3
            for (int axis = 0; axis < 3; axis++) {
                gradients[axis] += weights->along[axis][lane] * gradient;
            }
        }
    }
    points->rates[lane] = rates;
    memcpy(points->gradients[lane], gradients, sizeof gradients);
}

INLINE void add_cells(const mw_radiators *sources, int first, int end, observers *points) {
    node_weights weights[CELLS_AT_ONCE * MW_NODES];
    for (int index = first; index < end; index++) {
        const mw_cell *cell = &sources->cells[index];
        const lanes3 way = sub3(points->x, splat3(cell->centroid));
        const lanes distance2 = dot3(way, way), reach2 = splat(close_radii * close_radii * cell->radius * cell->radius);
        const lane_mask close = at_most(distance2, reach2);
        if (!in_all(at_most(choose(close, splat(1), ZERO), ZERO))) {
            add_close_cell(sources, index, close, points);
        }
#pragma GCC unroll 3
        for (int node = 0; node < MW_NODES; node++) {
            locate_node(cell, node, close, points->x, &weights[(index - first) * MW_NODES + node]);
        }
    }
    /* In loops of their own, the slow roots and divisions of many nodes overlap. */
    const int node_count = (end - first) * MW_NODES;
    const double per_step = 1 / sources->basis.dt;
    for (int node = 0; node < node_count; node++) {
        weights[node].inverse = 1 / weights[node].distance;
    }
    for (int node = 0; node < node_count; node++) {
        weigh_node(points, per_step, splat(sources->lag_count), &weights[node]);
    }
    for (int lane = 0; lane < points->count; lane++) {
        add_nodes(sources, first, end, weights, lane, points);
    }
}

INLINE void store_fields(const observers *points, double (*fields)[6]) {
    const lanes parts[6] = {points->electric.x, points->electric.y, points->electric.z,
                            points->magnetic.x, points->magnetic.y, points->magnetic.z};
    double close[6][LANES];
    for (int i = 0; i < 6; i++) {
        store(close[i], parts[i]);
    }
    for (int lane = 0; lane < points->count; lane++) {
        const densities *gradient = points->gradients[lane];
        for (int axis = 0; axis < 3; axis++) {
            const int next = (axis + 1) % 3, last = (axis + 2) % 3;
            fields[lane][axis] = (close[axis][lane] + gradient[axis][3] - points->rates[lane][axis]) / (4 * MW_PI);
            fields[lane][3 + axis] =
                (close[3 + axis][lane] + gradient[last][next] - gradient[next][last]) / (4 * MW_PI);
        }
    }
}

void KERNEL(radiate)(const mw_radiators *sources, int count, const mw_vec3 *places, double (*fields)[6]) {
    observers points = {.count = count};
    for (int lane = 0; lane < LANES; lane++) {
        const mw_vec3 place = places[lane < count ? lane : 0];
        points.at[0][lane] = place.x;
        points.at[1][lane] = place.y;
        points.at[2][lane] = place.z;
    }
    points.x = (lanes3){load(points.at[0]), load(points.at[1]), load(points.at[2])};
    points.centre_distance = root(dot3(points.x, points.x));
    for (int first = 0; first < sources->cell_count; first += CELLS_AT_ONCE) {
        const int end = first + CELLS_AT_ONCE;
        add_cells(sources, first, end < sources->cell_count ? end : sources->cell_count, &points);
    }
    store_fields(&points, fields);
}
