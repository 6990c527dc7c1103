/* The closed forms at one test point, against brute force with the time functions written out. */
#include "base/arena.h"
#include "operators/kernels.h"
#include "support/kernels.h"

enum { LAGS = 24 };

/* The causal Lagrange interpolator, with time in steps. */
static double lagrange(int order, double t) {
    const int piece = (int)ceil(t);
    double value = piece >= 0 && piece <= order;
    for (int node = piece - order; node <= piece; node++) {
        value *= node == 0 ? 1 : (t - node) / -node;
    }
    return value;
}

static double slope(int order, double t) {
    const double nudge = t - floor(t) < 0.5 ? 1e-7 : -1e-7;
    return (lagrange(order, t + nudge) - lagrange(order, t)) / nudge;
}

static double mean_over_last_step(int order, double t) {
    const double ends[3] = {t - 1, floor(t), t};
    double mean = 0;
    for (int i = 0; i < 4; i++) {
        const double half = (ends[i / 2 + 1] - ends[i / 2]) / 2;
        mean += half * lagrange(order, ends[i / 2] + half * (1 + (i % 2 == 0 ? 1 : -1) / sqrt(3)));
    }
    return mean;
}

/* For the first test shape and the second source shape, by operator and lag. A holds the differences of Ā. */
typedef struct lag_values {
    double of[MW_OPERATOR_KINDS][LAGS];
} lag_values;

typedef struct situation {
    mw_cell source, test; /* the test point is the test cell's corner 1 */
    mw_vec3 apex;         /* the source's point nearest to it */
    int order;
    double step;
} situation;

static void add_source_point(const situation *s, mw_vec3 y, double area, lag_values *values) {
    const mw_vec3 x = s->test.corner[1], axis = mw_sub(x, s->test.corner[0]), f = mw_rwg_shape(&s->source, 1, y);
    const double distance = mw_distance(x, y), green = area / (4 * M_PI * distance);
    const int ring = (int)(distance / s->step);
    for (int lag = ring; lag <= ring + s->order + 1; lag++) {
        const double t = lag - distance / s->step, rate = slope(s->order, t) / s->step;
        values->of[MW_VECTOR_POTENTIAL][lag] += green * rate * mw_dot(axis, f) / 2;
        values->of[MW_SCALAR_POTENTIAL][lag] += green * mean_over_last_step(s->order, t) / s->source.area;
        values->of[MW_MAGNETIC_FIELD][lag] +=
            green * (lagrange(s->order, t) / distance + rate) / distance * mw_dot(axis, mw_cross(mw_sub(x, y), f));
    }
}

/* Rays from the apex take the singularity away. Points at irrational strides do not line up with the rings. */
static lag_values brute_force(const situation *s) {
    enum { POINTS = 10946 };
    lag_values values = {0};
    for (int side = 0; side < 3; side++) {
        const mw_vec3 a = mw_sub(s->source.corner[side], s->apex),
                      b = mw_sub(s->source.corner[(side + 1) % 3], s->apex);
        const double twice_area = mw_length(mw_cross(a, b));
        for (int i = 0; i < POINTS && twice_area > 0; i++) {
            const double out = (i + 0.5) / POINTS, across = ((i * 6765) % POINTS + 0.5) / POINTS;
            const mw_vec3 y = mw_add_scaled(s->apex, out, mw_add_scaled(a, across, mw_sub(b, a)));
            add_source_point(s, y, twice_area * out / POINTS, &values);
        }
    }
    return values;
}

static lag_values closed_form(const situation *s, const mw_kernels *kernels) {
    static const mw_rule one_point = {1, {{.u = 1, .weight = 1, .bc_weight = {{1, 0}}}}};
    mw_arena arena = {0};
    mw_retarded_blocks blocks = {.lag_capacity = LAGS, .work = MW_NEW(&arena, double, LAGS *MW_RING_WORK)};
    for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
        blocks.values[which] = MW_NEW(&arena, float, MW_MOST_LANES * 27 * LAGS);
    }
    mw_batch batch = {.single = &s->source, .count = 1};
    for (int lane = 0; lane < MW_MOST_LANES; lane++) {
        batch.others[lane] = &s->test;
    }
    const mw_time_basis basis = mw_time_basis_of(s->order, s->step, false);
    kernels->integrate_retarded(&batch, &one_point, &basis, true, true, &blocks);
    lag_values values = {0};
    for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
        for (int i = 0; i < blocks.ring_count[0] + mw_power_count(which, s->order) - 1; i++) {
            const double value = blocks.values[which][which == MW_SCALAR_POTENTIAL ? i : 3 * i + 1];
            values.of[which][blocks.first_ring[0] + i] += value;
            values.of[which][blocks.first_ring[0] + i + 1] -= which == MW_VECTOR_POTENTIAL ? value : 0;
        }
    }
    mw_arena_free(&arena);
    return values;
}

static void check_point(const mw_kernels *kernels, mw_vec3 x, mw_vec3 apex, bool on_source) {
    /* A point on the source belongs to a cell in the same plane, which feels no magnetic field. */
    const mw_vec3 axis = {0.3, 0.2, on_source ? 0 : 0.4};
    situation s = {.source = mw_cell_from((mw_vec3){0, 0, 0}, (mw_vec3){1, 0, 0}, (mw_vec3){0, 0.75, 0}),
                   .test = mw_cell_from(mw_sub(x, axis), x, mw_add(x, (mw_vec3){0, 1, 0})),
                   .apex = apex,
                   .step = 0.25};
    for (s.order = 1; s.order <= MW_HIGHEST_ORDER; s.order++) {
        const lag_values expected = brute_force(&s), plain = closed_form(&s, mw_kernels_named("plain"));
        for (int which = 0; which < (on_source ? MW_MAGNETIC_FIELD : MW_OPERATOR_KINDS); which++) {
            assert_below(relative_error(LAGS, plain.of[which], expected.of[which]),
                         which == MW_SCALAR_POTENTIAL ? 5e-4 : 8e-3);
        }
        for (int lag = 0; lag < LAGS && on_source; lag++) {
            assert_below(fabs(plain.of[MW_MAGNETIC_FIELD][lag]), 1e-14);
        }
        const lag_values fast = closed_form(&s, kernels);
        assert_below(relative_error(sizeof fast / sizeof(double), (const double *)&fast, (const double *)&plain), 1e-9);
    }
}

static void points_in_general_position(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    uint64_t seed = 3;
    for (int i = 0; i < 4; i++) {
        const mw_vec3 x = {1.5 * random_number(&seed), 1.5 * random_number(&seed), i % 2 == 0 ? 0.3 : -0.7};
        check_point(kernels, x, (mw_vec3){0.3, 0.3, 0}, false);
    }
}

static void points_in_the_plane(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    check_point(kernels, (mw_vec3){0.25, 0.25, 0}, (mw_vec3){0.25, 0.25, 0}, true); /* a ring touches two sides */
    check_point(kernels, (mw_vec3){0.5, 0, 0}, (mw_vec3){0.5, 0, 0}, true);         /* on a side */
    check_point(kernels, (mw_vec3){0, 0, 0}, (mw_vec3){0, 0, 0}, true);             /* on a corner */
    check_point(kernels, (mw_vec3){-0.5, 0, 0}, (mw_vec3){0, 0, 0},
                false); /* on a side's line, rings through corners */
    check_point(kernels, (mw_vec3){0.5, -0.25, 0}, (mw_vec3){0.5, 0, 0}, false);
}

static void points_above_sides_and_corners(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    check_point(kernels, (mw_vec3){0, 0, 0.25}, (mw_vec3){0, 0, 0}, false); /* a ring touches the corner */
    check_point(kernels, (mw_vec3){0.5, 0, -0.5}, (mw_vec3){0.5, 0, 0}, false);
    check_point(kernels, (mw_vec3){0.25, 0.125, 0.05}, (mw_vec3){0.25, 0.125, 0}, false);
    check_point(kernels, (mw_vec3){2, 0, 0.75}, (mw_vec3){1, 0, 0}, false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_ALL_KERNELS(points_in_general_position),
        WITH_ALL_KERNELS(points_in_the_plane),
        WITH_ALL_KERNELS(points_above_sides_and_corners),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
