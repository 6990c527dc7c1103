/* The retarded operators between cells: closed form on the source, quadrature on the test cell. */
#include <string.h>

#include "operators/kernels/ball_moments.h"
#include "operators/kernels/lane_cells.h"

mw_retarded_kernel KERNEL(integrate_retarded);

/* For each operator, the tested moments by ring, power of R, test shape and source shape. */
typedef struct ring_sums {
    lanes first_ring, ring_count;
    lanes *of[MW_OPERATOR_KINDS];
    int longest;
} ring_sums;

INLINE int entry_count(mw_operator which) {
    return mw_test_shape_count(which) * mw_source_shape_count(which);
}

INLINE lanes *sums_of(const ring_sums *sums, mw_operator which, int ring, int power, int order) {
    return sums->of[which] + (ring * mw_power_count(which, order) + power) * entry_count(which);
}

INLINE void find_rings(const lane_cells *tests, const mw_rule *rule, const source_frame *source, double dt,
                       mw_retarded_blocks *blocks, ring_sums *sums) {
    lanes nearest = splat(INFINITY), farthest = ZERO;
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        triangle_view view;
        view_from(point_of(tests, at), source, &view);
        nearest = least(nearest, view.nearest);
        farthest = greatest(farthest, view.farthest);
    }
    sums->first_ring = round_down(nearest / dt);
    sums->ring_count = round_down(farthest / dt) - sums->first_ring + 1;
    double first[LANES], count[LANES];
    store(first, sums->first_ring);
    store(count, sums->ring_count);
    sums->longest = 0;
    for (int lane = 0; lane < LANES; lane++) {
        blocks->first_ring[lane] = (int)first[lane];
        blocks->ring_count[lane] = (int)count[lane];
        sums->longest = blocks->ring_count[lane] > sums->longest ? blocks->ring_count[lane] : sums->longest;
    }
}

/* What the shapes contribute at one test point, whatever the ring. */
typedef struct shape_factors {
    lanes3 test_rwg[3];   /* weight (x - test corner) / 2 */
    lanes at_foot[3][3];  /* test_rwg · (foot - source corner) */
    lanes3 twisted[3][2]; /* (x - source corner) × test axis */
} shape_factors;

INLINE shape_factors factors_at(lanes3 x, double weight, const lane_cells *tests, const ring_walk *walk) {
    shape_factors factors;
    for (int i = 0; i < 3; i++) {
        factors.test_rwg[i] = scale3(splat(weight / 2), sub3(x, tests->corner[i]));
    }
    for (int j = 0; j < 3; j++) {
        const lanes3 from_corner = sub3(x, splat3(walk->frame->corner[j]));
        const lanes3 to_foot = add_scaled3(from_corner, -walk->view.height, splat3(walk->frame->normal));
        for (int i = 0; i < 3; i++) {
            factors.at_foot[i][j] = dot3(factors.test_rwg[i], to_foot);
        }
        factors.twisted[j][0] = cross3(from_corner, tests->axis[0]);
        factors.twisted[j][1] = cross3(from_corner, tests->axis[1]);
    }
    return factors;
}

INLINE void add_electric(const moments *part, const shape_factors *factors, double weight, const ring_sums *sums,
                         int ring, int order) {
    for (int n = 0; n < order; n++) {
        lanes *sum = sums_of(sums, MW_VECTOR_POTENTIAL, ring, n, order);
        for (int i = 0; i < 3; i++) {
            const lanes about_foot = dot3(factors->test_rwg[i], part->vector[n]);
            for (int j = 0; j < 3; j++) {
                sum[3 * i + j] += about_foot + factors->at_foot[i][j] * part->scalar[n];
            }
        }
    }
    for (int n = 0; n <= order + 1; n++) {
        *sums_of(sums, MW_SCALAR_POTENTIAL, ring, n, order) += weight * part->scalar[n];
    }
}

/* ∇G × (y - corner) = ∇G × (x - corner), because ∇G points along x - y. */
INLINE void add_magnetic(const moments *part, const shape_factors *factors, const mw_rule_point *at,
                         const ring_sums *sums, int ring, int order) {
    for (int n = 0; n <= order; n += n == 0 ? 2 : 1) {
        lanes *sum = sums_of(sums, MW_MAGNETIC_FIELD, ring, n, order);
        for (int j = 0; j < 3; j++) {
            const lanes first = dot3(part->gradient[n], factors->twisted[j][0]);
            const lanes second = dot3(part->gradient[n], factors->twisted[j][1]);
            for (int i = 0; i < MW_BC_SHAPES; i++) {
                sum[3 * i + j] = sum[3 * i + j] - at->bc_weight[i][0] * first - at->bc_weight[i][1] * second;
            }
        }
    }
}

INLINE void add_point(const mw_rule_point *at, const lane_cells *tests, const source_frame *source, double dt,
                      bool electric, bool magnetic, const ring_sums *sums, int order) {
    const lanes3 x = point_of(tests, at);
    ring_walk walk;
    start_walk(&walk, x, source, order);
    const shape_factors factors = factors_at(x, at->weight, tests, &walk);
    for (int ring = 0; ring < sums->longest; ring++) {
        /* A lane's last ring takes all that is left, whichever way its rim rounds. */
        const lanes radius = choose(at_most(sums->ring_count, splat(ring + 1)), walk.view.farthest,
                                    (sums->first_ring + (ring + 1.0)) * dt);
        if (in_all(at_most(radius, walk.view.nearest)) && !in_all(at_most(walk.view.farthest, radius))) {
            continue;
        }
        walk_to(&walk, radius, order);
        if (electric) {
            add_electric(&walk.ring, &factors, at->weight, sums, ring, order);
        }
        if (magnetic) {
            add_magnetic(&walk.ring, &factors, at, sums, ring, order);
        }
        if (in_all(at_most(walk.view.farthest, radius))) {
            break;
        }
    }
}

INLINE void rings_to_lags(const ring_sums *sums, const mw_time_basis *basis, double scale, lanes *lags,
                          mw_retarded_blocks *blocks, mw_operator which, int order) {
    const int terms = mw_power_count(which, order), entries = entry_count(which);
    const int pieces = mw_piece_count(which, basis);
    const int lag_count = sums->longest + pieces - 1, sources = mw_source_shape_count(which);
    memset(lags, 0, sizeof *lags * lag_count * entries);
    for (int ring = 0; ring < sums->longest; ring++) {
        for (int piece = 0; piece < pieces; piece++) {
            lanes factor[MW_MOST_POWERS];
            to_powers_of_distance(basis->pieces[which][piece], terms, sums->first_ring + (double)ring, basis->dt,
                                  factor);
            if (which == MW_SCALAR_POTENTIAL && ring == 0 && basis->damped) {
                lanes damping[MW_MOST_POWERS];
                to_powers_of_distance(basis->damping[piece], terms, ZERO, basis->dt, damping);
                for (int n = 0; n < terms; n++) {
                    factor[n] += choose(at_most(sums->first_ring, ZERO), damping[n], ZERO);
                }
            }
            for (int n = 0; n < terms; n += which == MW_MAGNETIC_FIELD && n == 0 ? 2 : 1) {
                const lanes *sum = sums_of(sums, which, ring, n, order), scaled = scale * factor[n];
                for (int entry = 0; entry < entries; entry++) {
                    lags[(ring + piece) * entries + entry] += scaled * sum[entry];
                }
            }
        }
    }
    for (int lane = 0; lane < LANES; lane++) {
        const int length = blocks->ring_count[lane] + pieces - 1;
        for (int shape = 0; shape < mw_test_shape_count(which); shape++) {
            float *to =
                blocks->values[which] + (lane * mw_test_shape_count(which) + shape) * blocks->lag_capacity * sources;
            const double *from = (const double *)(lags + shape * sources) + lane;
            for (int lag = 0; lag < length; lag++, from += entries * LANES) {
                for (int j = 0; j < sources; j++) {
                    *to++ = (float)from[j * LANES];
                }
            }
            memset(to, 0, MW_RUN * sizeof *to);
        }
    }
}

INLINE void integrate(const mw_batch *batch, const mw_rule *rule, const mw_time_basis *basis, bool electric,
                      bool magnetic, mw_retarded_blocks *blocks, int order) {
    const lane_cells tests = gather_cells(batch);
    const source_frame source = frame_of(batch->single);
    ring_sums sums;
    find_rings(&tests, rule, &source, basis->dt, blocks, &sums);
    lanes *unused = (lanes *)blocks->work;
    for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
        sums.of[which] = unused;
        unused = sums_of(&sums, which, sums.longest, 0, order);
    }
    memset(blocks->work, 0, (char *)unused - (char *)blocks->work);
    for (const mw_rule_point *at = rule->points; at < rule->points + rule->count; at++) {
        add_point(at, &tests, &source, basis->dt, electric, magnetic, &sums, order);
    }
    const double scale = 1 / (4 * MW_PI * batch->single->area);
    if (electric) {
        rings_to_lags(&sums, basis, scale / 2, unused, blocks, MW_VECTOR_POTENTIAL, order);
        rings_to_lags(&sums, basis, scale, unused, blocks, MW_SCALAR_POTENTIAL, order);
    }
    if (magnetic) {
        rings_to_lags(&sums, basis, scale / 2, unused, blocks, MW_MAGNETIC_FIELD, order);
    }
}

void KERNEL(integrate_retarded)(const mw_batch *batch, const mw_rule *rules, const mw_time_basis *basis, bool electric,
                                bool magnetic, mw_retarded_blocks *blocks) {
    /* A constant order unrolls the loops over moments. */
    if (basis->order == 1) {
        integrate(batch, &rules[batch->reach], basis, electric, magnetic, blocks, 1);
    } else if (basis->order == 2) {
        integrate(batch, &rules[batch->reach], basis, electric, magnetic, blocks, 2);
    } else {
        integrate(batch, &rules[batch->reach], basis, electric, magnetic, blocks, 3);
    }
}
