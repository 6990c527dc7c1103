/* Higher orders in time are more accurate, and as stable. */
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

/* Against the same mesh at a quarter of the step, so that the error in space drops out. */
static void measure_errors(const mw_surface *surface, const char *formulation, double errors[3]) {
    const double frequency = 80e6, step = 0.4 / (2 * M_PI * frequency);
    const char *format = "formulation=%s time-basis=lagrange time-order=%d dt=%g steps=%d width=9m rcs=%g" OBLIQUE;
    run fine = run_solve(surface, settings_from(format, formulation, 3, step / 4, 4 * 200, frequency));
    for (int order = 1; order <= 3; order++) {
        run solved = run_solve(surface, settings_from(format, formulation, order, step, 200, frequency));
        errors[order - 1] = pattern_difference(&solved, &fine, 0);
        run_free(&solved);
    }

    run_free(&fine);
}

static void check_gain(shape body, size_t count, const char *const *formulations) {
    mw_surface *surface = shape_surface(body);
    for (size_t i = 0; i < count; i++) {
        double errors[3];
        measure_errors(surface, formulations[i], errors);
        assert_below(errors[1], 0.4 * errors[0]);
        assert_below(errors[2], errors[1]);
    }
    mw_surface_destroy(surface);
}

static void each_order_cuts_the_error_of_every_formulation(void **state) {
    (void)state;
    check_gain(shape_icosphere(1), 6, (const char *[]){"qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie"});
    check_gain(shape_torus(0.75, 0.3, 8, 4), 1, (const char *[]){"qhp-cfie"});
    check_gain(shape_plate(1.5, 1, 3, 2), 2, (const char *[]){"qhp-efie", "efie"});
}

static void a_sphere_and_a_torus_decay_without_a_floor(void **state) {
    (void)state;
    mw_surface *bodies[] = {shape_surface(shape_icosphere(1)), shape_surface(shape_torus(0.75, 0.3, 8, 4))};
    for (size_t body = 0; body < COUNT(bodies); body++) {
        for (int i = 0; i < 4; i++) {
            run solved = run_solve(
                bodies[body], settings_from("time-order=%d dt=%s steps=900" OBLIQUE, 2 + i / 2, i % 2 ? "1ms" : "2ns"));
            assert_below(run_tail(&solved), 1e-40);
            run_free(&solved);
        }
        mw_surface_destroy(bodies[body]);
    }
}

static void the_damped_basis_is_of_second_order_at_least(void **state) {
    (void)state;
    mw_surface *plate = shape_surface(shape_plate(1.5, 1, 3, 2));
    run solved[3];
    for (int i = 0; i < 3; i++) {
        solved[i] =
            run_solve(plate, settings_from("dt=%g width=9m rcs=80MHz" OBLIQUE, i < 2 ? 0.8e-9 / (i + 1) : 5e-11));
    }
    assert_above(pattern_difference(&solved[0], &solved[2], 0) / pattern_difference(&solved[1], &solved[2], 0), 3.8);
    for (int i = 0; i < 3; i++) {
        run_free(&solved[i]);
    }
    mw_surface_destroy(plate);
}

static void the_damped_basis_keeps_the_efie_stable_at_any_step(void **state) {
    (void)state;
    mw_surface *plate = shape_surface(shape_plate(1.5, 1, 5, 4));
    for (int i = 0; i < 10; i++) {
        run solved = run_solve(plate, settings_from("formulation=qhp-efie time-order=2 dt=%g steps=1500" OBLIQUE,
                                                    0.4e-9 * pow(1.2, i * i)));
        assert_below(run_tail(&solved), 1e-20);
        run_free(&solved);
    }
    mw_surface_destroy(plate);
}

static double first_eigenvalue(const mw_surface *surface, mw_settings *settings, mw_eigenvalue_part part) {
    mw_error error;
    mw_spectrum *spectrum = NULL;
    assert_ok(mw_spectrum_create(surface, settings, NULL, &spectrum, &error));
    const double value = mw_spectrum_value(spectrum, 0, part);
    mw_spectrum_destroy(spectrum);
    mw_settings_destroy(settings);
    return value;
}

/* The sphere's slowest mode falls as exp(-ct / 2a). At a long step the EFIE has the roots of the Adams-Moulton rule. */
static void the_spectrum_follows_the_order(void **state) {
    (void)state;
    static const double roots[] = {[2] = -1.71652, [3] = -2.36579};
    mw_surface *sphere = shape_surface(shape_icosphere(0));
    for (int order = 2; order <= 3; order++) {
        const double decay =
            first_eigenvalue(sphere, settings_from("time-order=%d dt=1ns", order), MW_EIGENVALUE_DECAY);
        assert_near(decay * equal_volume_radius(sphere) / 299792458, 0.5, 0.03);
        assert_near(first_eigenvalue(
                        sphere, settings_from("formulation=qhp-efie time-basis=lagrange time-order=%d dt=10us", order),
                        MW_EIGENVALUE_REAL),
                    roots[order], 0.01);
    }
    mw_surface_destroy(sphere);
}

/* At a long step, the EFIE's is in proportion to that rule's first weight over the backward difference's. */
static void the_condition_number_follows_the_order(void **state) {
    (void)state;
    static const double weights[] = {1.0 / 2, (5.0 / 12) / (3.0 / 2), (3.0 / 8) / (11.0 / 6)};
    mw_error error;
    mw_surface *sphere = shape_surface(shape_icosphere(0));
    double conditions[3][2];
    for (int i = 0; i < 3; i++) {
        mw_settings *settings = settings_from("time-order=%d dt=10us", i + 1);
        assert_ok(mw_condition_numbers(sphere, settings, 2, (const char *[]){"efie", "qhp-cfie"}, NULL, conditions[i],
                                       &error));
        assert_near(conditions[i][0] / conditions[0][0], weights[i] / weights[0], 0.01);
        assert_below(conditions[i][1], 5);
        mw_settings_destroy(settings);
    }
    mw_surface_destroy(sphere);
}

static void the_picked_step_is_longer_where_that_is_stable(void **state) {
    (void)state;
    mw_surface *bodies[] = {shape_surface(shape_icosphere(1)), shape_surface(shape_plate(1.5, 1.3, 5, 4))};
    for (size_t body = 0; body < COUNT(bodies); body++) {
        double steps[3];
        for (int order = 1; order <= 3; order++) {
            run solved = run_solve(bodies[body], settings_from("time-order=%d width=15m steps=1000", order));
            steps[order - 1] = mw_settings_number(mw_solution_settings(solved.solution), "dt");
            assert_below(run_tail(&solved), 1e-12);
            run_free(&solved);
        }
        assert_int_equal(steps[1] > steps[0] && steps[2] > steps[1], body == 0);
        mw_surface_destroy(bodies[body]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_order_cuts_the_error_of_every_formulation),
        cmocka_unit_test(a_sphere_and_a_torus_decay_without_a_floor),
        cmocka_unit_test(the_damped_basis_is_of_second_order_at_least),
        cmocka_unit_test(the_damped_basis_keeps_the_efie_stable_at_any_step),
        cmocka_unit_test(the_spectrum_follows_the_order),
        cmocka_unit_test(the_condition_number_follows_the_order),
        cmocka_unit_test(the_picked_step_is_longer_where_that_is_stable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
