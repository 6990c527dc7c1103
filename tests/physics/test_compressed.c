/* Compressed operators against the exact bands. The bodies are long, so that most of their pairs are far. */
#include <stdio.h>

#include "support/kernels.h"
#include "support/run.h"

#define OBLIQUE "direction=0.48,0.6,0.64 polarization=0.8,0,-0.6 "
#define PULSE OBLIQUE "dt=0.3ns width=4m rcs=60MHz,150MHz steps=300 "

static shape ribbon(void) {
    return shape_plate(5, 0.4, 28, 2);
}

static shape beam(void) {
    shape made = shape_voxels("########################", 1);
    shape_scale(&made, 0.2);
    return made;
}

/* Of 16 by 8 squares, and a fifth of one thick. */
static shape thin_slab(void) {
    char picture[8 * 17] = "";
    for (size_t i = 0; i + 1 < sizeof picture; i++) {
        picture[i] = i % 17 < 16 ? '#' : '/';
    }
    shape made = shape_voxels(picture, 1);
    for (int i = 0; i < 3 * made.point_count; i++) {
        made.points[i] *= i % 3 < 2 ? 0.1 : 0.02;
    }
    return made;
}

static double difference_of(const run *solved, const run *expected) {
    double error = 0, size = 0;
    for (size_t i = 0; i < 3 * solved->step_count; i++) {
        error += pow(run_norm(solved, 1 + i / 3, (int)i % 3) - run_norm(expected, 1 + i / 3, (int)i % 3), 2);
        size += pow(run_norm(expected, 1 + i / 3, (int)i % 3), 2);
    }
    return fmax(sqrt(error / size),
                fmax(pattern_difference(solved, expected, 0), pattern_difference(solved, expected, 1)));
}

static double difference_between(shape body, const char *options, const char *first, const char *second) {
    mw_surface *surface = shape_surface(body);
    run solved = run_solve(surface, settings_from(PULSE "%s %s", options, first));
    run expected = run_solve(surface, settings_from(PULSE "%s %s", options, second));
    const double difference = difference_of(&solved, &expected);
    run_free(&solved);
    run_free(&expected);
    mw_surface_destroy(surface);
    return difference;
}

static double difference_from_bands(shape body, const char *options) {
    const double difference = difference_between(body, options, "operators=compressed", "operators=banded");
    assert_above(difference, 1e-5); /* or no pair was far */
    return difference;
}

static void open_closed_and_scattered_bodies_agree_with_bands(void **state) {
    (void)state;
    assert_below(difference_from_bands(ribbon(), "formulation=qhp-hybrid"), 5e-3);
    assert_below(difference_from_bands(beam(), "formulation=qhp-hybrid"), 5e-3);
    shape scattered = shape_plate(0.8, 0.6, 4, 3);
    for (int i = 1; i <= 3; i++) {
        shape ball = shape_icosphere(1);
        shape_scale(&ball, 0.3);
        shape_move(&ball, (mw_vec3){2.0 * i, i * i, -1.5});
        shape_append(&scattered, ball);
    }
    assert_below(difference_from_bands(scattered, "formulation=qhp-hybrid"), 5e-3);
}

static void every_kind_of_term_and_order_agrees_with_bands(void **state) {
    (void)state;
    assert_below(difference_from_bands(beam(), "formulation=mfie compressed-accuracy=high"), 5e-3);
    assert_below(difference_from_bands(beam(), "formulation=cfie time-order=2"), 5e-3);
    assert_below(difference_from_bands(beam(), "formulation=qhp-cfie time-order=2"), 0.01);
    assert_below(difference_from_bands(ribbon(), "formulation=efie"), 5e-3);
}

/* The first step puts far pairs into several rings, and the second the whole body into the first. */
static void long_steps_agree_with_bands(void **state) {
    (void)state;
    static const char *const steps[] = {"dt=2ns width=30m rcs=5MHz,10MHz steps=150",
                                        "dt=0.5ms width=8e6m rcs=1Hz,3Hz steps=130"};
    for (size_t i = 0; i < COUNT(steps); i++) {
        char options[2][128];
        (void)snprintf(options[0], sizeof *options, "formulation=qhp-hybrid %s", steps[i]);
        (void)snprintf(options[1], sizeof *options, "formulation=qhp-cfie %s", steps[i]);
        assert_below(difference_from_bands(ribbon(), options[0]), 2e-3);
        assert_below(difference_from_bands(beam(), options[i]), 2e-3);
    }
}

static void a_higher_accuracy_comes_closer(void **state) {
    (void)state;
    assert_below(difference_from_bands(ribbon(), "compressed-accuracy=high"),
                 difference_from_bands(ribbon(), "compressed-accuracy=low") / 2);
}

static void the_fast_kernels_match_the_plain_one(void **state) {
    char fast[32];
    (void)snprintf(fast, sizeof fast, "kernels=%s", kernels_or_skip(state)->name);
    assert_below(difference_between(beam(), "operators=compressed formulation=qhp-hybrid", fast, "kernels=plain"),
                 2e-5);
    assert_below(
        difference_between(beam(), "operators=compressed formulation=qhp-cfie dt=3ns width=40m rcs=4MHz,8MHz steps=90",
                           fast, "kernels=plain"),
        2e-5);
}

/* A sweep of one angle has two waves, which take the kernel for few, and one of many angles takes the other. */
static void waves_side_by_side_give_what_they_give_alone(void **state) {
    const char *kernels = kernels_or_skip(state)->name;
    static const char *const thetas[] = {"50", "50,0:180:9"};
    mw_error error;
    mw_surface *surface = shape_surface(beam());
    double echoes[2][8];
    for (int run_index = 0; run_index < 2; run_index++) {
        mw_monostatic *sweep = NULL;
        mw_system *system = NULL;
        mw_settings *settings = settings_from(
            "operators=compressed formulation=qhp-hybrid rcs=100MHz dt=0.4ns steps=420 phi=20 theta=%s kernels=%s",
            thetas[run_index], kernels);
        assert_ok(mw_monostatic_create(surface, settings, NULL, &sweep, &error));
        assert_ok(mw_system_create(mw_monostatic_plan(sweep), NULL, &system, &error));
        assert_ok(mw_monostatic_march(sweep, system, NULL, &error));
        assert_true(run_index == 0 || mw_monostatic_waves_marched(sweep) > MW_RUN);
        for (size_t i = 0; i < 4; i++) {
            assert_ok(mw_monostatic_amplitude(sweep, 0, 0, i / 2, i % 2, echoes[run_index] + 2 * i, &error));
        }
        mw_system_destroy(system);
        mw_monostatic_destroy(sweep);
        mw_settings_destroy(settings);
    }
    assert_below(relative_error(8, echoes[1], echoes[0]), 2e-3);
    mw_surface_destroy(surface);
}

/* A pulse that starts with a jump kicks every mode. The thin slab's cavity has no damping but the scheme's own. */
static void nothing_grows_and_single_precision_sets_no_floor(void **state) {
    (void)state;
    const struct {
        shape body;
        const char *timing;
        double tail;
    } cases[] = {{ribbon(), "dt=0.4ns width=5m steps=10000", 1e-12},
                 {ribbon(), "dt=1.2ns width=15m steps=3000", 1e-12},
                 {shape_plate(2, 2, 8, 8), "dt=0.4ns width=5m steps=6000", 1e-45},
                 {shape_box(2.4, 1.2, 0.03, 8), "dt=0.4ns width=5m steps=2000", 1e-3},
                 {thin_slab(), "dt=0.58ns width=0.5m steps=400 tolerance=1e-4", 3e-9}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_surface *surface = shape_surface(cases[i].body);
        run solved = run_solve(surface, settings_from(OBLIQUE "operators=compressed delay=0 %s", cases[i].timing));
        assert_below(run_tail(&solved), cases[i].tail);
        run_free(&solved);
        mw_surface_destroy(surface);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(open_closed_and_scattered_bodies_agree_with_bands),
        cmocka_unit_test(every_kind_of_term_and_order_agrees_with_bands),
        cmocka_unit_test(long_steps_agree_with_bands),
        cmocka_unit_test(a_higher_accuracy_comes_closer),
        WITH_FAST_KERNELS(the_fast_kernels_match_the_plain_one),
        WITH_ALL_KERNELS(waves_side_by_side_give_what_they_give_alone),
        cmocka_unit_test(nothing_grows_and_single_precision_sets_no_floor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
