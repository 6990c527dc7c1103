/* The Mie series against its known limits and laws. */
#include "base/constants.h"
#include "support/check.h"

static double frequency_for(double size) {
    return size * MW_LIGHT_SPEED / (2 * MW_PI);
}

static double backscatter_over_area(double size) {
    mw_error error;
    double rcs = 0;
    assert_ok(mw_mie_rcs(1, frequency_for(size), 180, 0, &rcs, &error));
    return rcs / MW_PI;
}

static void backscatter_has_its_rayleigh_and_optical_limits(void **state) {
    (void)state;
    assert_near(backscatter_over_area(1e-12) / 1e-48, 9, 1e-9);
    assert_near(backscatter_over_area(1.028), 3.655, 2e-3); /* the first resonance */
    assert_near(backscatter_over_area(1000 * MW_PI), 1, 1e-3);
}

static void the_forward_amplitude_accounts_for_all_that_is_scattered(void **state) {
    (void)state;
    mw_error error;
    const double size = MW_PI;
    double forward[4] = {0}, scattered = 0;
    for (int i = 0; i < 2000; i++) {
        double rcs = 0;
        assert_ok(mw_mie_rcs(1, frequency_for(size), acos((i + 0.5) / 1000 - 1) * 180 / MW_PI, 45, &rcs, &error));
        scattered += rcs / 2000;
    }
    assert_ok(mw_mie_amplitude(1, frequency_for(size), 0, 0, forward, &error));
    assert_near(-4 * MW_PI / size * forward[1] / scattered, 1, 1e-5);
}

static void the_current_has_its_static_and_optical_limits(void **state) {
    (void)state;
    mw_error error;
    const double lit_pole[3] = {0, 0, -1};
    double te[6] = {0}, tm[6] = {0};
    assert_ok(mw_mie_current(1, frequency_for(1e-6), lit_pole, te, tm, &error));
    assert_near(te[0] * MW_IMPEDANCE, 1.5, 1e-9);
    assert_near(fabs(tm[3]) * MW_IMPEDANCE, 1.5e-6, 1e-12);
    assert_ok(mw_mie_current(1, frequency_for(500), lit_pole, te, tm, &error));
    assert_near((te[0] + tm[0]) * MW_IMPEDANCE, 2 * cos(500), 0.01);
    assert_near((te[3] + tm[3]) * MW_IMPEDANCE, 2 * sin(500), 0.01);
    assert_refused(mw_mie_current(-1, 1e6, lit_pole, te, tm, &error), MW_BAD_INPUT, "positive radius");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(backscatter_has_its_rayleigh_and_optical_limits),
        cmocka_unit_test(the_forward_amplitude_accounts_for_all_that_is_scattered),
        cmocka_unit_test(the_current_has_its_static_and_optical_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
