/* qhp-hybrid against exact answers, and on the bodies where the other formulations fail. */
#include "base/constants.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

static shape finned_box(void) {
    shape body = shape_box(2, 1.5, 1, 4), fin = shape_plate(1, 1.5, 2, 4);
    shape_move(&fin, (mw_vec3){1.5, 0, 0});
    shape_append(&body, fin);
    return body;
}

static shape square_pipe(void) {
    return shape_voxels("###/#.#/###|###/#.#/###|###/#.#/###", 1);
}

/* The cavity of a sphere of radius 1 m first resonates at 131 MHz. */
static void a_sphere_follows_the_mie_series_through_its_cavity_resonance(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    static const char *const frequencies[] = {"3Hz", "20MHz", "132.4MHz"};
    for (size_t i = 0; i < COUNT(frequencies); i++) {
        run solved = run_solve(sphere, settings_from("formulation=qhp-hybrid rcs=%s", frequencies[i]));
        assert_below(mie_difference(&solved, 0, equal_volume_radius(sphere)), 0.01);
        run_free(&solved);
    }
    mw_surface_destroy(sphere);
}

static void a_body_with_a_fin_does_not_ring_in_its_cavity(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(finned_box());
    const char *format = "formulation=%s time-order=2 dt=0.3ns width=4m steps=1000" OBLIQUE;
    run hybrid = run_solve(surface, settings_from(format, "qhp-hybrid"));
    run electric = run_solve(surface, settings_from(format, "qhp-efie"));
    assert_below(run_tail(&hybrid), 1e-8);
    assert_above(run_tail(&electric), 1e-5);
    run_free(&hybrid);
    run_free(&electric);
    mw_surface_destroy(surface);
}

static void a_body_inside_another_does_not_ring_either(void **state) {
    (void)state;
    shape body = shape_box(2, 2, 2, 3);
    shape_append(&body, shape_box(1.2, 1.2, 1.2, 3));
    mw_surface *surface = shape_surface(body);
    run solved = run_solve(surface, settings_from("dt=0.3ns width=4m steps=1700" OBLIQUE));
    assert_below(run_tail(&solved), 1e-8);
    run_free(&solved);
    mw_surface_destroy(surface);
}

static void numbering_and_orientation_do_not_change_the_rcs(void **state) {
    (void)state;
    uint64_t seed = 4;
    mw_surface *plain = shape_surface(finned_box());
    run expected = run_solve(plain, settings_from("rcs=50MHz" OBLIQUE));
    for (int trial = 0; trial < 3; trial++) {
        shape body = finned_box();
        shape_shuffle(&body, &seed);
        shape_flip_some(&body, &seed);
        mw_surface *shuffled = shape_surface(body);
        run got = run_solve(shuffled, settings_from("rcs=50MHz" OBLIQUE));
        assert_below(pattern_difference(&got, &expected, 0), 3e-4);
        run_free(&got);
        mw_surface_destroy(shuffled);
    }
    run_free(&expected);
    mw_surface_destroy(plain);
}

static void a_pipe_has_no_mode_that_lasts(void **state) {
    (void)state;
    mw_error error;
    mw_surface *pipe = shape_surface(square_pipe());
    static const char *const steps[] = {"3ns", "30ns", "1ms"};
    for (size_t i = 0; i < COUNT(steps); i++) {
        mw_settings *settings = settings_from("formulation=qhp-hybrid dt=%s", steps[i]);
        mw_spectrum *spectrum = NULL;
        assert_ok(mw_spectrum_create(pipe, settings, NULL, &spectrum, &error));
        assert_below(mw_spectrum_value(spectrum, 0, MW_EIGENVALUE_MODULUS), 0.99);
        mw_spectrum_destroy(spectrum);
        mw_settings_destroy(settings);
    }
    mw_surface_destroy(pipe);
}

static void the_condition_number_stays_as_the_step_grows(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = shape_surface(finned_box());
    double conditions[2];
    for (int i = 0; i < 2; i++) {
        mw_settings *settings = settings_from("dt=%s", i == 0 ? "1us" : "1s");
        assert_ok(
            mw_condition_numbers(surface, settings, 1, (const char *[]){"qhp-hybrid"}, NULL, &conditions[i], &error));
        mw_settings_destroy(settings);
    }
    assert_near(conditions[1] / conditions[0], 1, 0.01);
    assert_below(conditions[1], 1e3);
    mw_surface_destroy(surface);
}

static void the_grid_agrees_with_the_bands(void **state) {
    (void)state;
    shape body = finned_box(), other = square_pipe();
    shape_scale(&other, 0.4);
    shape_move(&other, (mw_vec3){5, 1, 0});
    shape_append(&body, other);
    mw_surface *surface = shape_surface(body);
    static const char *const choices[] = {"rcs=10MHz dt=2ns", "rcs=3Hz"};
    for (size_t i = 0; i < COUNT(choices); i++) {
        run exact = run_solve(surface, settings_from("%s operators=banded" OBLIQUE, choices[i]));
        run gridded = run_solve(surface, settings_from("%s operators=grid" OBLIQUE, choices[i]));
        assert_string_equal(mw_settings_text(mw_solution_settings(gridded.solution), "formulation"), "qhp-hybrid");
        assert_int_equal(mw_settings_number(mw_solution_settings(gridded.solution), "time-order"), 2);
        assert_below(pattern_difference(&gridded, &exact, 0), 0.01);
        run_free(&exact);
        run_free(&gridded);
    }
    mw_surface_destroy(surface);
}

/* The lowest mode of a box with sides a and b has the frequency c sqrt(1/a² + 1/b²) / 2. */
static void a_dipole_inside_a_box_rings_its_lowest_mode(void **state) {
    (void)state;
    mw_error error;
    mw_surface *box = shape_surface(shape_box(2, 1.5, 1, 5));
    run solved = run_solve(box, settings_from("source=electric-dipole dipole-position=0,0,0 dipole-axis=0,0,1 dt=0.3ns "
                                              "width=5m steps=700 probe=1,0,0"));
    double last = 0, first_time = NAN, last_time = NAN;
    int crossings = 0;
    for (size_t step = 200; step <= 700; step++) {
        double current[3];
        assert_ok(mw_fields_probe(solved.fields, mw_solution_step(solved.solution, step), 0, current, &error));
        if (last * current[2] < 0) {
            last_time = 0.3e-9 * ((double)step - current[2] / (current[2] - last));
            first_time = crossings++ == 0 ? last_time : first_time;
        }
        last = current[2];
    }
    const double frequency = (crossings - 1) / (2 * (last_time - first_time));
    assert_near(frequency / (MW_LIGHT_SPEED / 2 * hypot(1 / 2.0, 1 / 1.5)), 1, 0.005);
    run_free(&solved);
    mw_surface_destroy(box);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sphere_follows_the_mie_series_through_its_cavity_resonance),
        cmocka_unit_test(a_body_with_a_fin_does_not_ring_in_its_cavity),
        cmocka_unit_test(a_body_inside_another_does_not_ring_either),
        cmocka_unit_test(numbering_and_orientation_do_not_change_the_rcs),
        cmocka_unit_test(a_pipe_has_no_mode_that_lasts),
        cmocka_unit_test(the_condition_number_stays_as_the_step_grows),
        cmocka_unit_test(the_grid_agrees_with_the_bands),
        cmocka_unit_test(a_dipole_inside_a_box_rings_its_lowest_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
