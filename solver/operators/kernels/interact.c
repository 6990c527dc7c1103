/* Fields between points in double precision, for kernels that are polynomials in the distance. The lanes run across the
 * targets. */
#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_interact_kernel KERNEL(interact);

INLINE lanes polynomial_at(const double *coefficients, lanes u) {
    lanes value = splat(coefficients[MW_MOST_POWERS - 1]);
#pragma GCC unroll 4
    for (int power = MW_MOST_POWERS - 2; power >= 0; power--) {
        value = value * u + coefficients[power];
    }
    return value;
}

INLINE void add_lanes(lanes values, int count, size_t stride, double *sums) {
    double each[LANES];
    store(each, values);
    for (int lane = 0; lane < count; lane++) {
        sums[lane * stride] += each[lane];
    }
}

INLINE void add_vectors(lanes3 values, int first, int count, size_t stride, double *sums) {
    for (int axis = 0; axis < 3 && sums != NULL; axis++) {
        add_lanes(axis == 0   ? values.x
                  : axis == 1 ? values.y
                              : values.z,
                  count, 3 * stride, sums + (3 * first + axis) * stride);
    }
}

static void add_targets(const mw_interaction_of_points *job, int first, int count) {
    const mw_radial_kernel *kernel = job->kernel;
    double places[3][LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const mw_vec3 place = job->targets[first + (lane < count ? lane : 0)];
        places[0][lane] = place.x;
        places[1][lane] = place.y;
        places[2][lane] = place.z;
    }
    const lanes3 targets = {load(places[0]), load(places[1]), load(places[2])};
    const size_t stride = job->stride;
    double *const *fields = job->fields;
    lanes3 vector = zero3(), magnetic = zero3();
    lanes scalar = ZERO;
    for (size_t i = 0; i < (size_t)job->source_count; i++) {
        const lanes3 way = sub3(targets, splat3(job->sources[i]));
        const lanes distance = root(dot3(way, way)), inverse = 1 / distance, steps = distance * kernel->per_step;
        const lanes u = steps - kernel->ring;
        lanes over_distance = inverse;
        if (kernel->shape == MW_DECAYING) {
            over_distance *= exponential(-u);
        } else if (kernel->shape == MW_IN_RING) {
            over_distance = choose(at_most(magnitude(round_down(u)), splat(0.5)), inverse, ZERO);
        }
        if (fields[MW_SCALAR_POTENTIAL] != NULL) {
            scalar +=
                over_distance * polynomial_at(kernel->polynomials[MW_SCALAR_POTENTIAL], u) * job->charges[i * stride];
        }
        if (job->currents == NULL) {
            continue;
        }
        const double *at = job->currents + 3 * i * stride;
        const lanes3 current = splat3((mw_vec3){at[0], at[stride], at[2 * stride]});
        if (fields[MW_VECTOR_POTENTIAL] != NULL) {
            vector = add_scaled3(vector, over_distance * polynomial_at(kernel->polynomials[MW_VECTOR_POTENTIAL], u),
                                 current);
        }
        if (fields[MW_MAGNETIC_FIELD] != NULL) {
            const lanes factor =
                over_distance * inverse * inverse * polynomial_at(kernel->polynomials[MW_MAGNETIC_FIELD], u);
            magnetic = add_cross3(magnetic, scale3(factor, way), current);
        }
    }
    add_vectors(vector, first, count, stride, fields[MW_VECTOR_POTENTIAL]);
    add_vectors(magnetic, first, count, stride, fields[MW_MAGNETIC_FIELD]);
    if (fields[MW_SCALAR_POTENTIAL] != NULL) {
        add_lanes(scalar, count, stride, fields[MW_SCALAR_POTENTIAL] + first * stride);
    }
}

void KERNEL(interact)(const mw_interaction_of_points *job) {
    for (int first = 0; first < job->target_count; first += LANES) {
        add_targets(job, first, job->target_count - first < LANES ? job->target_count - first : LANES);
    }
}
