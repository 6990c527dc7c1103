/* Point dipoles against reciprocity, statics and the plane wave. */
#include "base/largest.h"
#include "support/run.h"

static const double light_speed = 299792458, impedance = 376.730313668;

typedef struct dipole {
    bool magnetic;
    mw_vec3 position, axis;
} dipole;

static mw_settings *settings_for(dipole source, const char *timing) {
    const char *kind = source.magnetic ? "magnetic" : "electric";
    return settings_from("source=%s-dipole %s-moment=1 dipole-position=%g,%g,%g dipole-axis=%g,%g,%g %s", kind, kind,
                         source.position.x, source.position.y, source.position.z, source.axis.x, source.axis.y,
                         source.axis.z, timing);
}

enum { STEPS = 130 };
enum { INCIDENT, SCATTERED, TOTAL, PARTS };

/* The reaction of a part of the source's field on the receiver: p·E, or μ m·H. */
static void receive(const mw_surface *surface, dipole source, dipole receiver, const char *timing,
                    double reactions[PARTS][STEPS]) {
    mw_error error;
    mw_settings *settings = settings_for(source, timing);
    assert_ok(mw_settings_set_number(settings, "steps", STEPS, &error));
    run solved = run_solve(surface, settings);
    mw_near_field *near = NULL;
    double point[3];
    mw_store3(point, receiver.position);
    assert_ok(mw_near_field_create(surface, mw_solution_settings(solved.solution), 1, point, &near, &error));
    for (size_t step = 0; step < STEPS; step++) {
        double fields[PARTS][6];
        assert_ok(mw_near_field_add(near, mw_solution_step(solved.solution, step + 1), &error));
        assert_ok(mw_near_field_evaluate(near, NULL, fields[INCIDENT], fields[SCATTERED], fields[TOTAL], &error));
        for (int part = 0; part < PARTS; part++) {
            reactions[part][step] =
                (receiver.magnetic ? impedance / light_speed : 1) *
                mw_dot(mw_unit(receiver.axis), mw_load3(fields[part] + (receiver.magnetic ? 3 : 0)));
        }
    }
    mw_near_field_destroy(near);
    run_free(&solved);
}

static void check_reciprocity(shape body, double tolerance) {
    const char *timing = "width=14m dt=0.9ns time-order=2 delay=55ns";
    mw_surface *surface = shape_surface(body);
    for (int kinds = 0; kinds < 3; kinds++) {
        const dipole first = {kinds == 2, {1.5, 0.3, 0.6}, {1, 2, -1}},
                     second = {kinds > 0, {0.2, -1.4, 0.9}, {2, 0, 1}};
        double there[PARTS][STEPS], back[PARTS][STEPS];
        receive(surface, first, second, timing, there);
        receive(surface, second, first, timing, back);
        for (int i = 0; i < PARTS * STEPS && first.magnetic != second.magnetic; i++) {
            back[i / STEPS][i % STEPS] *= -1;
        }
        assert_below(relative_error(STEPS, there[INCIDENT], back[INCIDENT]), 1e-8);
        assert_below(relative_error(STEPS, there[SCATTERED], back[SCATTERED]), tolerance);
    }
    mw_surface_destroy(surface);
}

static void two_dipoles_are_reciprocal_around_a_sphere(void **state) {
    (void)state;
    check_reciprocity(shape_icosphere(1), 0.03);
}

static void two_dipoles_are_reciprocal_above_a_plate(void **state) {
    (void)state;
    check_reciprocity(shape_plate(2, 1.5, 4, 3), 0.01);
}

/* At these time steps, the scheme would magnify an error of quadrature in a static field a billion times. */
static void a_body_shields_its_inside_from_a_close_static_dipole(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    for (int magnetic = 0; magnetic < 2; magnetic++) {
        const dipole source = {magnetic, {0.3, 0.2, 1.35}, {1, 0, 1}}, inside = {magnetic, {0, 0, 0}, {0, 0, 1}};
        double reactions[PARTS][STEPS];
        receive(sphere, source, inside, "dt=10s", reactions);
        assert_below(mw_largest(STEPS, reactions[TOTAL], 1), 0.03 * mw_largest(STEPS, reactions[INCIDENT], 1));
    }
    mw_surface_destroy(sphere);
}

static void a_static_dipole_has_the_field_of_the_textbook(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(0));
    for (int magnetic = 0; magnetic < 2; magnetic++) {
        const dipole source = {magnetic, {0, 0, 5}, {0, 0, 1}}, on_axis = {magnetic, {0, 0, 7}, {0, 0, 1}};
        double reactions[PARTS][STEPS];
        receive(sphere, source, on_axis, "dt=1s delay=70s", reactions);
        const double constant = magnetic ? 4e-7 * M_PI : 1 / 8.8541878e-12;
        assert_near(reactions[INCIDENT][69] / (2 * constant / (4 * M_PI * 8)), 1, 1e-6);
    }
    mw_surface_destroy(sphere);
}

/* Far away, a moment p sin ωt sends the plane wave μ ω² p sin ω(t - R/c) / 4πR. */
static void a_distant_dipole_acts_as_a_plane_wave(void **state) {
    (void)state;
    const char *timing = "waveform=sine frequency=1MHz dt=20ns steps=1260 probe=3,0,1";
    const double distance = 20 * light_speed / 1e6, wave_number = 2 * M_PI * 1e6 / light_speed;
    const double field = impedance * wave_number * wave_number / (4 * M_PI * distance);
    mw_error error;
    mw_surface *torus = shape_surface(shape_torus(3, 1, 8, 4));
    run wave = run_solve(torus, settings_from("%s delay=0.2us direction=1,0,0 polarization=0,1,0", timing));
    for (int magnetic = 0; magnetic < 2; magnetic++) {
        mw_settings *settings = settings_for((dipole){magnetic, {-distance, 0, 0}, {0, !magnetic, magnetic}}, timing);
        assert_ok(mw_settings_set(settings, "delay", "0.2us", &error));
        run lit = run_solve(torus, settings);
        double got[50][3], expected[50][3];
        for (size_t i = 0; i < 50; i++) {
            assert_ok(mw_fields_probe(lit.fields, mw_solution_step(lit.solution, 1210 + i), 0, got[i], &error));
            assert_ok(mw_fields_probe(wave.fields, mw_solution_step(wave.solution, 1210 + i), 0, expected[i], &error));
            mw_store3(expected[i], mw_scale(field * (magnetic ? 1 : light_speed), mw_load3(expected[i])));
        }
        assert_below(relative_error(150, got[0], expected[0]), 0.015); /* the near field is 1/kR, or 0.8% */
        run_free(&lit);
    }
    run_free(&wave);
    mw_surface_destroy(torus);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_dipoles_are_reciprocal_around_a_sphere),
        cmocka_unit_test(two_dipoles_are_reciprocal_above_a_plate),
        cmocka_unit_test(a_body_shields_its_inside_from_a_close_static_dipole),
        cmocka_unit_test(a_static_dipole_has_the_field_of_the_textbook),
        cmocka_unit_test(a_distant_dipole_acts_as_a_plane_wave),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
