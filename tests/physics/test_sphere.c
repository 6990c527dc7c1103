/* Every formulation against the Mie series, on a unit sphere of 320 triangles. */
#include <complex.h>

#include "base/constants.h"
#include "support/run.h"

static void every_formulation_matches_the_mie_series(void **state) {
    (void)state;
    static const char *const names[] = {"qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie"};
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    for (size_t i = 0; i < COUNT(names); i++) {
        run solved =
            run_solve(sphere, settings_from("formulation=%s dt=0.5ns width=10m steps=260 rcs=20MHz,60MHz", names[i]));
        assert_below(mie_difference(&solved, 0, equal_volume_radius(sphere)), 0.005);
        assert_below(mie_difference(&solved, 1, equal_volume_radius(sphere)), 0.01);
        run_free(&solved);
    }
    mw_surface_destroy(sphere);
}

static void the_accuracy_holds_at_any_low_frequency(void **state) {
    (void)state;
    static const double frequencies[] = {3e4, 3, 3e-4};
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    for (size_t i = 0; i < COUNT(frequencies); i++) {
        run solved = run_solve(sphere, settings_from("rcs=%g", frequencies[i]));
        assert_below(mie_difference(&solved, 0, equal_volume_radius(sphere)), 0.002);
        run_free(&solved);
    }
    mw_surface_destroy(sphere);
}

/* Away from the origin, so that the phase is tested as well. */
static void the_amplitude_and_the_current_match_in_phase_and_unit(void **state) {
    (void)state;
    mw_error error;
    const double frequency = 40e6, wave_number = 2 * MW_PI * frequency / MW_LIGHT_SPEED, shift = 1.3;
    shape ball = shape_icosphere(2);
    shape_move(&ball, (mw_vec3){0, 0, shift});
    mw_surface *sphere = shape_surface(ball);
    run solved =
        run_solve(sphere, settings_from("width=12m delay=50ns amplitude=3V rcs=%g probe=0.5,0.3,0.5", frequency));
    double got[6] = {0}, expected[6] = {0}, other_half[6] = {0}, where[3] = {0};

    assert_ok(mw_far_field_amplitude(solved.far_field, 0, 120, 30, got, &error));
    assert_ok(mw_mie_amplitude(equal_volume_radius(sphere), frequency, 120, 30, expected, &error));
    for (int i = 0; i < 4; i += 2) {
        const double complex moved = (expected[i] + I * expected[i + 1]) * cexp(-1.5 * I * wave_number * shift);
        assert_below(cabs(got[i] + I * got[i + 1] - moved), 0.005 * cabs(moved));
    }

    const double step = mw_settings_number(mw_solution_settings(solved.solution), "dt");
    const double complex spectrum = 3 / MW_LIGHT_SPEED * exp(-pow(wave_number * 12 / 8, 2)) *
                                    cexp(-I * wave_number * (MW_LIGHT_SPEED * 50e-9 + shift));
    memset(got, 0, sizeof got);
    for (size_t i = 1; i <= solved.step_count; i++) {
        double current[3] = {0};
        assert_ok(mw_fields_probe(solved.fields, mw_solution_step(solved.solution, i), 0, current, &error));
        const double complex weight = step * cexp(-2 * MW_PI * I * frequency * step * (double)i) / spectrum;
        for (int axis = 0; axis < 3; axis++) {
            got[axis] += creal(weight) * current[axis];
            got[3 + axis] += cimag(weight) * current[axis];
        }
    }
    assert_ok(mw_fields_probe_position(solved.fields, 0, where, &error));
    where[2] -= shift;
    assert_ok(mw_mie_current(equal_volume_radius(sphere), frequency, where, expected, other_half, &error));
    for (int i = 0; i < 6; i++) {
        expected[i] += other_half[i];
    }
    assert_below(relative_error(6, got, expected), 0.12); /* the facet's tilt, at one point */
    run_free(&solved);
    mw_surface_destroy(sphere);
}

/* In a slow pulse the sphere is a static conductor, with the charge density 3 ε E cos θ. */
static void a_slow_pulse_polarises_the_sphere(void **state) {
    (void)state;
    mw_error error;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    run solved = run_solve(sphere, settings_from("width=4000m dt=200ns delay=16us steps=80"));
    const double field = 4 / (4000 * sqrt(MW_PI));
    double got[162], expected[162];
    assert_string_equal(mw_fields_array_name(solved.fields, 4), "charge_density");
    assert_int_equal(mw_surface_vertex_count(sphere), COUNT(got));
    assert_ok(mw_fields_array(solved.fields, mw_solution_step(solved.solution, 80), 4, NULL, got, &error));
    for (size_t i = 0; i < COUNT(got); i++) {
        expected[i] = 3 * field / (MW_IMPEDANCE * MW_LIGHT_SPEED) * mw_surface_vertices(sphere)[3 * i];
    }
    assert_below(relative_error(COUNT(got), got, expected), 0.03);
    /* It also expels the magnetic field, with the current 1.5 H sin θ. */
    assert_near(run_norm(&solved, 80, 0) / (1.5 * field / MW_IMPEDANCE * sqrt(8 * MW_PI / 3)), 1, 0.02);
    run_free(&solved);
    mw_surface_destroy(sphere);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_formulation_matches_the_mie_series),
        cmocka_unit_test(the_accuracy_holds_at_any_low_frequency),
        cmocka_unit_test(the_amplitude_and_the_current_match_in_phase_and_unit),
        cmocka_unit_test(a_slow_pulse_polarises_the_sphere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
