/* The answer does not depend on how the problem is posed, nor on how it is computed. */
#include <stdio.h>
#include "base/constants.h"

#include "support/kernels.h"
#include "support/run.h"

enum { STEPS = 120 };

typedef struct pose {
    mw_vec3 axis, offset;
    double angle, scale;
} pose;

static const pose as_made = {{0, 0, 1}, {0, 0, 0}, 0, 1};

/* The three norms at every step, which neither rotation nor scaling changes. */
static void record_norms(shape body, pose p, const char *options, double norms[3 * STEPS]) {
    shape_rotate(&body, p.axis, p.angle);
    shape_move(&body, p.offset);
    shape_scale(&body, p.scale);
    const mw_vec3 k = rotated((mw_vec3){0.48, 0.6, 0.64}, p.axis, p.angle);
    const mw_vec3 e = rotated((mw_vec3){0.8, 0, -0.6}, p.axis, p.angle);
    const double time = p.scale / MW_LIGHT_SPEED;
    mw_surface *surface = shape_surface(body);
    run solved = run_solve(
        surface, settings_from("direction=%.17g,%.17g,%.17g polarization=%.17g,%.17g,%.17g dt=%.17g width=%.17g "
                               "delay=%.17g steps=%d precision=double %s",
                               k.x, k.y, k.z, e.x, e.y, e.z, 0.5 * time, 20 * p.scale,
                               (25 - mw_dot(k, p.offset)) * time, STEPS, options));
    for (int i = 0; i < 3 * STEPS; i++) {
        norms[i] = run_norm(&solved, 1 + i / 3, i % 3);
    }
    run_free(&solved);
    mw_surface_destroy(surface);
}

static shape body_number(int number) {
    return number == 0 ? shape_torus(2, 0.8, 9, 5) : number == 1 ? shape_slotted_block(1) : shape_plate(3, 2, 5, 4);
}

static void rotation_translation_scale_and_numbering_change_nothing(void **state) {
    (void)state;
    uint64_t seed = 2024;
    for (int number = 0; number < 3; number++) {
        double expected[3 * STEPS], got[3 * STEPS];
        record_norms(body_number(number), as_made, "", expected);
        for (int trial = 0; trial < 2; trial++) {
            pose p = {.angle = 3 * random_number(&seed), .scale = pow(10, 7 * random_number(&seed))};
            p.axis = (mw_vec3){random_number(&seed), random_number(&seed), random_number(&seed)};
            p.offset = (mw_vec3){100 * random_number(&seed), 100 * random_number(&seed), 100 * random_number(&seed)};
            shape body = body_number(number);
            shape_shuffle(&body, &seed);
            shape_flip_some(&body, &seed);
            record_norms(body, p, "", got);
            assert_below(relative_error(COUNT(got), got, expected), 1e-6); /* the bands are in single precision */
        }
    }
}

static void kernels_and_threads_change_nothing(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    char options[64];
    (void)snprintf(options, sizeof options, "kernels=%s threads=%d", kernels->name, 2 + kernels->lanes % 5);
    double expected[3 * STEPS], got[3 * STEPS];
    record_norms(body_number(0), as_made, "kernels=plain threads=1", expected);
    record_norms(body_number(0), as_made, options, got);
    assert_below(relative_error(COUNT(got), got, expected), 1e-9);
}

static void mixed_precision_changes_a_few_millionths(void **state) {
    (void)state;
    for (int number = 0; number < 2; number++) {
        double expected[3 * STEPS], got[3 * STEPS];
        record_norms(body_number(number), as_made, "", expected);
        record_norms(body_number(number), as_made, "precision=mixed", got);
        assert_above(relative_error(COUNT(got), got, expected), 1e-12);
        assert_below(relative_error(COUNT(got), got, expected), 5e-6);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rotation_translation_scale_and_numbering_change_nothing),
        WITH_ALL_KERNELS(kernels_and_threads_change_nothing),
        cmocka_unit_test(mixed_precision_changes_a_few_millionths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
