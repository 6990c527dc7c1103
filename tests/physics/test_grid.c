/* Grid operators against the exact bands. The bodies are long, so that most of their pairs go through the grid. */
#include "support/kernels.h"
#include "support/run.h"

#define OBLIQUE "direction=0.48,0.6,0.64 polarization=0.8,0,-0.6 "
#define SHORT_STEPS OBLIQUE "dt=2ns width=30m rcs=5MHz,15MHz steps=170 "
#define LONG_STEPS OBLIQUE "dt=3ms width=4e7m rcs=3Hz steps=110 "

static double history_difference(const run *solved, const run *expected) {
    double error = 0, size = 0;
    for (size_t i = 0; i < 3 * solved->step_count; i++) {
        error += pow(run_norm(solved, 1 + i / 3, (int)i % 3) - run_norm(expected, 1 + i / 3, (int)i % 3), 2);
        size += pow(run_norm(expected, 1 + i / 3, (int)i % 3), 2);
    }
    return sqrt(error / size);
}

static double difference_from_bands(shape body, const char *options) {
    mw_surface *surface = shape_surface(body);
    run exact = run_solve(surface, settings_from("%s operators=banded", options));
    run gridded = run_solve(surface, settings_from("%s operators=grid", options));
    const double difference = fmax(history_difference(&gridded, &exact), pattern_difference(&gridded, &exact, 0));
    assert_int_equal(mw_step_iterations(mw_solution_step(exact.solution, 30)), 0);
    assert_above(difference, 1e-7);
    run_free(&exact);
    run_free(&gridded);
    mw_surface_destroy(surface);
    return difference;
}

static shape bar(void) {
    return shape_voxels("########", 1);
}

static shape two_bodies(void) {
    shape pair = shape_icosphere(0), other = shape_box(1, 1, 1.5, 1);
    shape_move(&other, (mw_vec3){5, 1, 0.5});
    shape_append(&pair, other);
    return pair;
}

static void sharp_bodies_several_bodies_and_a_plate_match_within_a_percent(void **state) {
    (void)state;
    assert_below(difference_from_bands(bar(), SHORT_STEPS "time-order=3"), 0.01);
    assert_below(difference_from_bands(two_bodies(), SHORT_STEPS "time-order=2"), 0.01);
    assert_below(difference_from_bands(shape_plate(9, 2, 12, 3), SHORT_STEPS), 0.01);
}

static void long_steps_match_on_genus_two_and_on_a_plate(void **state) {
    (void)state;
    assert_below(difference_from_bands(shape_two_hole_block(1), LONG_STEPS), 0.01);
    assert_below(difference_from_bands(shape_plate(9, 2, 12, 3), LONG_STEPS), 0.01);
    /* Head-on, no loop is driven, and the current is ten million times smaller than the unknown. */
    assert_below(difference_from_bands(shape_plate(9, 2, 12, 3), LONG_STEPS "direction=0,0,1 polarization=1,0,0"),
                 0.01);
}

static void every_formulation_matches(void **state) {
    (void)state;
    static const char *const choices[] = {SHORT_STEPS "formulation=efie", SHORT_STEPS "formulation=mfie",
                                          SHORT_STEPS "formulation=cfie", SHORT_STEPS "formulation=qhp-efie",
                                          LONG_STEPS "formulation=qhp-mfie"};
    for (size_t i = 0; i < COUNT(choices); i++) {
        assert_below(difference_from_bands(two_bodies(), choices[i]), 0.01);
    }
}

static void a_higher_accuracy_comes_closer(void **state) {
    (void)state;
    const double low = difference_from_bands(shape_plate(9, 2, 12, 3), SHORT_STEPS "grid-accuracy=low");
    assert_below(low, 0.03);
    assert_below(difference_from_bands(shape_plate(9, 2, 12, 3), SHORT_STEPS "grid-accuracy=high"), low / 3);
}

static void the_fast_kernels_match_the_plain_ones(void **state) {
    const char *kernels = kernels_or_skip(state)->name;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    static const char options[] = OBLIQUE "operators=grid grid-accuracy=high dt=1ns width=12m steps=80";
    run plain = run_solve(surface, settings_from("%s kernels=plain", options));
    run fast = run_solve(surface, settings_from("%s kernels=%s", options, kernels));
    assert_below(history_difference(&fast, &plain), 1e-5);
    run_free(&fast);
    run_free(&plain);
    mw_surface_destroy(surface);
}

static void a_sphere_on_the_grid_scatters_as_mie_says(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_icosphere(2));
    run solved = run_solve(surface, settings_from("operators=grid rcs=20MHz,60MHz"));
    assert_above(mw_step_iterations(mw_solution_step(solved.solution, 30)), 1);
    assert_below(mie_difference(&solved, 0, equal_volume_radius(surface)), 0.01);
    assert_below(mie_difference(&solved, 1, equal_volume_radius(surface)), 0.01);
    run_free(&solved);
    mw_surface_destroy(surface);
}

/* A time step far below the spacing is where the grid's own modes would outlive the physical ones. */
static void the_current_decays_as_it_does_with_bands(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(two_bodies());
    static const char *const choices[] = {"dt=0.5ns width=6m steps=700 formulation=qhp-cfie",
                                          "dt=30ns width=400m steps=400 formulation=qhp-cfie"};
    for (size_t i = 0; i < COUNT(choices); i++) {
        run exact = run_solve(surface, settings_from(OBLIQUE "%s operators=banded", choices[i]));
        run gridded = run_solve(surface, settings_from(OBLIQUE "%s operators=grid", choices[i]));
        assert_below(run_tail(&exact), 1e-8);
        assert_near(log(run_tail(&gridded)) / log(run_tail(&exact)), 1, 0.05);
        run_free(&exact);
        run_free(&gridded);
    }
    mw_surface_destroy(surface);
}

/* Without the MFIE nothing damps a plate's shortest waves, and a sharp pulse starts them all. */
static void a_plate_decays_at_any_time_step(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_plate(2, 1, 12, 6));
    for (int doublings = 0; doublings < 4; doublings++) {
        const double step = 0.27 * (1 << doublings);
        run solved =
            run_solve(surface, settings_from(OBLIQUE "operators=grid dt=%gns width=%gm steps=350", step, step));
        assert_below(log10(run_tail(&solved)), -9 * sqrt(step) + 1.5);
        run_free(&solved);
    }
    mw_surface_destroy(surface);
}

static const char *picked_operators(const mw_surface *surface, mw_settings *settings) {
    mw_error error;
    mw_plan *plan = NULL;
    assert_ok(mw_plan_create(surface, settings, NULL, &plan, &error));
    const char *word = mw_settings_text(mw_plan_settings(plan), "operators");
    mw_plan_destroy(plan);
    mw_settings_destroy(settings);
    return word;
}

static void auto_takes_bands_while_they_fit_and_are_quicker(void **state) {
    (void)state;
    mw_surface *small = shape_surface(shape_icosphere(2)), *large = shape_surface(shape_icosphere(5));
    assert_string_equal(picked_operators(small, settings_from("dt=0.1ns max-memory=16GiB")), "banded");
    assert_string_equal(picked_operators(large, settings_from("dt=0.1ns max-memory=16GiB")), "compressed");
    assert_string_equal(picked_operators(large, settings_from("dt=0.1ns max-memory=1000GiB")), "compressed");
    assert_string_equal(picked_operators(large, settings_from("dt=0.3ns max-memory=16GiB")), "grid");
    assert_string_equal(picked_operators(large, settings_from("dt=2ns max-memory=16GiB")), "compressed");
    assert_string_equal(picked_operators(large, settings_from("dt=0.1ns max-memory=1000GiB operators=banded")),
                        "banded");
    mw_surface_destroy(small);
    mw_surface_destroy(large);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sharp_bodies_several_bodies_and_a_plate_match_within_a_percent),
        cmocka_unit_test(long_steps_match_on_genus_two_and_on_a_plate),
        cmocka_unit_test(every_formulation_matches),
        cmocka_unit_test(a_higher_accuracy_comes_closer),
        WITH_FAST_KERNELS(the_fast_kernels_match_the_plain_ones),
        cmocka_unit_test(a_sphere_on_the_grid_scatters_as_mie_says),
        cmocka_unit_test(the_current_decays_as_it_does_with_bands),
        cmocka_unit_test(a_plate_decays_at_any_time_step),
        cmocka_unit_test(auto_takes_bands_while_they_fit_and_are_quicker),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
