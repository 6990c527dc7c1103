/* How a march ends, and what it says of its own accuracy. */
#include "base/constants.h"
#include "support/run.h"

#define IN_PLANE " direction=0,0,1 polarization=0,1,0"

/* A flat ring of radius 1 m with a gap, which resonates sharply at 22 MHz. */
static mw_surface *split_ring(void) {
    shape s = {0};
    for (int i = 0; i <= 30; i++) {
        const double angle = 0.05 + (2 * MW_PI - 0.1) * i / 30;
        shape_add_point(&s, (mw_vec3){0.9 * cos(angle), 0.9 * sin(angle), 0});
        shape_add_point(&s, (mw_vec3){1.1 * cos(angle), 1.1 * sin(angle), 0});
        if (i > 0) {
            shape_add_triangle(&s, 2 * i - 2, 2 * i - 1, 2 * i);
            shape_add_triangle(&s, 2 * i - 1, 2 * i + 1, 2 * i);
        }
    }
    return shape_surface(s);
}

static void a_ringing_tail_is_extrapolated_in_place_of_marched(void **state) {
    (void)state;
    mw_surface *ring = split_ring();
    const char *options = "rcs=19MHz:25MHz:0.5MHz dt=0.6ns width=20m" IN_PLANE;
    run brief = run_solve(ring, settings_from("%s", options));
    run whole = run_solve(ring, settings_from("%s steps=30000", options));
    assert_above(run_tail(&brief), 0.1);
    assert_below(run_tail(&whole), 1e-6);
    assert_below(brief.step_count, 600);
    for (size_t frequency = 0; frequency < 13; frequency++) {
        assert_below(pattern_difference(&brief, &whole, frequency), 2e-3);
    }
    run_free(&brief);
    run_free(&whole);
    mw_surface_destroy(ring);
}

static void a_time_series_keeps_the_march_going(void **state) {
    (void)state;
    mw_surface *plate = shape_surface(shape_plate(2, 1.5, 5, 4));
    run solved = run_solve(plate, settings_from("rcs=50MHz probe=0,0,0"));
    assert_below(run_tail(&solved), 2e-5);
    run_free(&solved);
    mw_surface_destroy(plate);
}

static void the_power_balance_holds_the_cross_sections_of_the_mie_series(void **state) {
    (void)state;
    mw_error error;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    run solved = run_solve(sphere, settings_from("rcs=60MHz"));
    double balance[3], forward[4];
    assert_ok(mw_far_field_power_balance(solved.far_field, 0, NULL, balance, &error));
    assert_ok(mw_mie_amplitude(equal_volume_radius(sphere), 60e6, 0, 0, forward, &error));
    const double total = -2 * MW_LIGHT_SPEED / 60e6 * forward[1];
    assert_near(balance[0] / total, 1, 0.01);
    assert_near(balance[1] / total, 1, 0.01);
    assert_below(balance[2], 0.01);
    run_free(&solved);
    mw_surface_destroy(sphere);
}

static void keep_warning(void *context, const char *message) {
    (void)strncpy(context, message, 511);
}

/* Order 1 at a long step loses power in the ring that it does not radiate. */
static void a_poor_balance_is_warned_of(void **state) {
    (void)state;
    mw_error error;
    mw_surface *ring = split_ring();
    for (int order = 1; order <= 2; order++) {
        char warning[512] = "";
        double balance[3];
        run solved = run_solve(ring, settings_from("rcs=22MHz dt=0.6ns time-order=%d" IN_PLANE, order));
        assert_ok(mw_far_field_power_balance(solved.far_field, 0, &(mw_progress){NULL, keep_warning, warning}, balance,
                                             &error));
        assert_int_equal(balance[2] > 0.05, order == 1);
        assert_int_equal(strstr(warning, "Use `time-order=2`") != NULL, order == 1);
        run_free(&solved);
    }
    mw_surface_destroy(ring);
}

static void growth_ends_a_named_formulation_unless_it_is_allowed(void **state) {
    (void)state;
    mw_error error;
    mw_surface *plate = shape_surface(shape_plate(2, 1.5, 5, 4));
    const char *options = "formulation=qhp-efie time-order=2 time-basis=lagrange dt=1us steps=200";
    run solved;
    assert_refused(run_try(plate, settings_from("%s", options), &solved, &error), MW_UNSTABLE, "leave out `time-basis");
    assert_refused(run_try(plate, settings_from("%s allow-growth=yes rcs=1kHz", options), &solved, &error),
                   MW_BAD_INPUT, "no RCS");
    solved = run_solve(plate, settings_from("%s allow-growth=yes", options));
    assert_above(run_norm(&solved, 200, 0) / run_norm(&solved, 100, 0), 1e10);
    run_free(&solved);
    mw_surface_destroy(plate);
}

/* Against a plate that was meshed twice as finely from the start. */
static void the_check_reports_what_a_finer_run_changes(void **state) {
    (void)state;
    mw_error error;
    mw_surface *plate = shape_surface(shape_plate(2, 1.5, 3, 2)), *fine = shape_surface(shape_plate(2, 1.5, 6, 4));
    mw_settings *settings = settings_from("rcs=30MHz theta=0:180:15 phi=0,90 dt=1ns");
    mw_plan *plan = NULL;
    mw_check *check = NULL;
    assert_ok(mw_plan_create(plate, settings, NULL, &plan, &error));
    assert_ok(mw_check_create(plan, &check, &error));
    run coarse = run_solve(plate, settings), finer = run_solve(fine, settings_from("rcs=30MHz dt=0.5ns"));
    for (size_t step = 1; step <= coarse.step_count; step++) {
        assert_ok(mw_check_add(check, mw_solution_step(coarse.solution, step), &error));
    }
    assert_ok(mw_check_run(check, NULL, &error));
    size_t index = 0;
    while (strcmp(mw_check_result_name(check, index), "rcs") != 0) {
        index++;
    }
    assert_near(mw_check_result_change(check, index) / pattern_difference(&coarse, &finer, 0), 1, 0.1);
    run_free(&coarse);
    run_free(&finer);
    mw_check_destroy(check);
    mw_plan_destroy(plan);
    mw_surface_destroy(plate);
    mw_surface_destroy(fine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ringing_tail_is_extrapolated_in_place_of_marched),
        cmocka_unit_test(a_time_series_keeps_the_march_going),
        cmocka_unit_test(the_power_balance_holds_the_cross_sections_of_the_mie_series),
        cmocka_unit_test(a_poor_balance_is_warned_of),
        cmocka_unit_test(growth_ends_a_named_formulation_unless_it_is_allowed),
        cmocka_unit_test(the_check_reports_what_a_finer_run_changes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
