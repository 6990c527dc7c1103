/* Higher orders in time are more accurate, and as stable. */
#include <stdio.h>

#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

/* Against the same mesh at a quarter of the step, so that the error in space drops out. */
static void measure_errors(const mw_surface *surface, const char *formulation, double errors[3]) {
    const double frequency = 60e6, step = 0.4 / (2 * M_PI * frequency);
    const char *format = "formulation=%s time-order=%d dt=%g steps=%d width=10m rcs=%g" OBLIQUE;
    run fine = run_solve(surface, settings_from(format, formulation, 3, step / 4, 4 * 200, frequency));
    for (int order = 1; order <= 3; order++) {
        run solved = run_solve(surface, settings_from(format, formulation, order, step, 200, frequency));
        errors[order - 1] = pattern_difference(&solved, &fine, 0);
        run_free(&solved);
    }
    printf("%s %g %g %g\n", formulation, errors[0], errors[1], errors[2]);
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
    check_gain(shape_icosphere(0), 6, (const char *[]){"qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie"});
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

/* The sphere's slowest natural mode is s = (-1 ± j√3) c / 2a. */
static void the_spectrum_and_the_condition_number_follow_the_order(void **state) {
    (void)state;
    mw_error error;
    mw_surface *sphere = shape_surface(shape_icosphere(0));
    double decays[4], conditions[4];
    for (int i = 0; i < 4; i++) {
        mw_settings *settings = settings_from("time-order=%d dt=%s", i < 3 ? i + 1 : 3, i < 3 ? "1.2ns" : "0.6ns");
        mw_spectrum *spectrum = NULL;
        assert_ok(mw_spectrum_create(sphere, settings, NULL, &spectrum, &error));
        decays[i] = mw_spectrum_value(spectrum, 0, MW_EIGENVALUE_DECAY);
        assert_ok(
            mw_condition_numbers(sphere, settings, 1, (const char *[]){"qhp-cfie"}, NULL, &conditions[i], &error));
        printf("%g %g\n", decays[i], conditions[i]);
        assert_below(conditions[i], 10);
        mw_spectrum_destroy(spectrum);
        mw_settings_destroy(settings);
    }
    assert_near(decays[3] * equal_volume_radius(sphere) / 299792458, 0.5, 0.03);
    assert_below(fabs(decays[2] - decays[3]), 0.4 * fabs(decays[0] - decays[3]));
    assert_above(fabs(conditions[1] - conditions[0]), 1e-3);
    mw_surface_destroy(sphere);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_order_cuts_the_error_of_every_formulation),
        cmocka_unit_test(a_sphere_and_a_torus_decay_without_a_floor),
        cmocka_unit_test(the_spectrum_and_the_condition_number_follow_the_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
