/* What one march gives besides its steps: phasors, the RCS by polarisation, and the far field in time. */
#include <complex.h>

#include "base/constants.h"
#include "mesh/surface.h"
#include "support/run.h"

enum { TRIANGLES = 320, PLATE_TRIANGLES = 48, CURRENT = 0, CHARGE = 4 };

static mw_phasors *phasors_of(const run *solved) {
    mw_error error;
    mw_phasors *phasors = NULL;
    assert_ok(mw_phasors_create(solved->surface, mw_solution_settings(solved->solution), &phasors, &error));
    for (size_t step = 1; step <= solved->step_count; step++) {
        assert_ok(mw_phasors_add(phasors, mw_solution_step(solved->solution, step), &error));
    }
    return phasors;
}

static void phasor_array(const run *solved, const mw_phasors *phasors, double phase, size_t array, double *values) {
    mw_error error;
    mw_step *step = NULL;
    assert_ok(mw_phasors_step(phasors, 0, phase, &step, &error));
    assert_ok(mw_fields_array(solved->fields, step, array, values, NULL, &error));
    mw_step_destroy(step);
}

static void the_phasor_on_a_sphere_is_the_current_of_the_mie_series(void **state) {
    (void)state;
    mw_error error;
    const double frequency = 30e6, shift = 1.3;
    shape ball = shape_icosphere(2);
    shape_move(&ball, (mw_vec3){0, 0, shift});
    mw_surface *sphere = shape_surface(ball);
    run solved = run_solve(sphere, settings_from("amplitude=3V width=12m phasor=%g", frequency));
    mw_phasors *phasors = phasors_of(&solved);
    double got[2][3 * TRIANGLES], expected[2][3 * TRIANGLES], charge[TRIANGLES];
    phasor_array(&solved, phasors, 0, CURRENT, got[0]);
    phasor_array(&solved, phasors, -90, CURRENT, got[1]);
    phasor_array(&solved, phasors, 0, CHARGE, charge);
    const double complex moved = cexp(-2 * MW_PI * I * frequency / MW_LIGHT_SPEED * shift);
    double moment = 0, flow = 0;
    for (int t = 0; t < TRIANGLES; t++) {
        const mw_vec3 a = mw_surface_corner(sphere, t, 0), b = mw_surface_corner(sphere, t, 1),
                      c = mw_surface_corner(sphere, t, 2);
        double where[3], te[6] = {0}, tm[6] = {0};
        mw_store3(where, mw_add_scaled((mw_vec3){0, 0, -shift}, 1.0 / 3, mw_add(a, mw_add(b, c))));
        assert_ok(mw_mie_current(equal_volume_radius(sphere), frequency, where, te, tm, &error));
        for (int i = 0; i < 3; i++) {
            const double complex value = moved * (te[i] + tm[i] + I * (te[3 + i] + tm[3 + i]));
            expected[0][3 * t + i] = creal(value);
            expected[1][3 * t + i] = cimag(value);
        }
        const double area = mw_length(mw_cross(mw_sub(b, a), mw_sub(c, a))) / 2;
        moment += area * charge[t] * where[0];
        flow += area * got[1][3 * (size_t)t];
    }
    assert_below(relative_error(6 * (size_t)TRIANGLES, (double *)got, (double *)expected), 0.04);
    /* ∫ j = jω p */
    assert_near(2 * MW_PI * frequency * moment / flow, 1, 1e-3);
    mw_step *step = NULL;
    assert_refused(mw_phasors_step(phasors, 1, 0, &step, &error), MW_BAD_INPUT, "no frequency 1");
    mw_phasors_destroy(phasors);
    run_free(&solved);
    mw_surface_destroy(sphere);
}

static mw_surface *leaning_plate(void) {
    shape plate = shape_plate(2, 1, 6, 4);
    shape_rotate(&plate, (mw_vec3){1, 2, 3}, 0.9);
    shape_move(&plate, (mw_vec3){4, -7, 2});
    return shape_surface(plate);
}

static void count_warning(void *context, const char *message) {
    assert_non_null(strstr(message, "has not settled"));
    ++*(int *)context;
}

/* Returns how many warnings the phasor draws. */
static int plate_phasor(const char *options, double current[2][3 * PLATE_TRIANGLES]) {
    mw_surface *plate = leaning_plate();
    run solved = run_solve(plate, settings_from("phasor=40MHz dt=0.4ns %s", options));
    mw_phasors *phasors = phasors_of(&solved);
    phasor_array(&solved, phasors, 0, CURRENT, current[0]);
    phasor_array(&solved, phasors, -90, CURRENT, current[1]);
    int warnings = 0;
    mw_phasors_check(phasors, &(mw_progress){.warn = count_warning, .context = &warnings});
    mw_phasors_destroy(phasors);
    run_free(&solved);
    mw_surface_destroy(plate);
    return warnings;
}

static void a_waveform_that_goes_on_gives_the_same_phasor_or_a_warning(void **state) {
    (void)state;
    static const char *const lasting[] = {"waveform=sine steps=641", "waveform=sine frequency=30MHz steps=800",
                                          "waveform=double-exponential rise=5ns fall=1ms steps=610"};
    double expected[2][3 * PLATE_TRIANGLES], got[2][3 * PLATE_TRIANGLES];
    assert_int_equal(plate_phasor("", expected), 0);
    for (size_t i = 0; i < COUNT(lasting); i++) {
        assert_int_equal(plate_phasor(lasting[i], got), 0);
        assert_below(relative_error(6 * (size_t)PLATE_TRIANGLES, (double *)got, (double *)expected), 2e-3);
    }
    assert_int_equal(plate_phasor("waveform=sine steps=100", got), 1);
}

/* The plate turns the polarisation, and the theorem fails unless both parts are counted. */
static void both_polarisations_together_obey_the_optical_theorem(void **state) {
    (void)state;
    mw_error error;
    mw_surface *plate = leaning_plate();
    run solved = run_solve(plate, settings_from("rcs=50MHz dt=0.1ns"));
    double forward[4] = {0}, scattered[2] = {0};
    for (int ring = 0; ring < 30; ring++) {
        for (int phi = 0; phi < 360; phi += 30) {
            double parts[2] = {0};
            assert_ok(mw_far_field_rcs_parts(solved.far_field, 0, acos((ring + 0.5) / 15 - 1) * 180 / MW_PI, phi, parts,
                                             &error));
            scattered[0] += parts[0] / (30 * 12);
            scattered[1] += parts[1] / (30 * 12);
        }
    }
    assert_ok(mw_far_field_amplitude(solved.far_field, 0, 0, 0, forward, &error));
    assert_near(-2 * MW_LIGHT_SPEED / 50e6 * forward[1] / (scattered[0] + scattered[1]), 1, 0.01);
    assert_above(fmin(scattered[0], scattered[1]), 0.2 * fmax(scattered[0], scattered[1]));
    run_free(&solved);
    mw_surface_destroy(plate);
}

/* The worst over four observers. The far field in time is divided by the Gaussian's exact spectrum. */
static double signal_against_amplitude(const mw_surface *surface, double frequency) {
    mw_error error;
    run solved = run_solve(surface, settings_from("rcs=%g theta=40,170 phi=10,250 far-field-time=yes", frequency));
    const mw_settings *used = mw_solution_settings(solved.solution);
    mw_far_signal *signal = NULL;
    assert_ok(mw_far_signal_create(surface, used, &signal, &error));
    double time = 0, field[2] = {0}, worst = 0;
    for (size_t step = 1; step <= solved.step_count; step++) {
        assert_ok(mw_far_signal_add(signal, mw_solution_step(solved.solution, step), &error));
        if (step == 70) { /* reading on the way must change nothing */
            assert_ok(mw_far_signal_sample(signal, 0, 69, &time, field, &error));
        }
    }
    const double omega = 2 * MW_PI * frequency;
    const double complex spectrum = exp(-pow(omega / MW_LIGHT_SPEED * mw_settings_number(used, "width") / 8, 2)) *
                                    cexp(-I * omega * mw_settings_number(used, "delay")) / MW_LIGHT_SPEED;
    for (size_t observer = 0; observer < 4; observer++) {
        double complex got[2] = {0, 0};
        for (size_t sample = 0; sample < mw_far_signal_sample_count(signal); sample++) {
            assert_ok(mw_far_signal_sample(signal, observer, sample, &time, field, &error));
            for (int axis = 0; axis < 2; axis++) {
                got[axis] += field[axis] * cexp(-I * omega * time) * mw_settings_number(used, "dt") / spectrum;
            }
        }
        double expected[4] = {0};
        assert_ok(mw_far_field_amplitude(solved.far_field, 0, observer % 2 ? 170 : 40, observer / 2 ? 250 : 10,
                                         expected, &error));
        worst = fmax(worst, relative_error(4, (double *)got, expected));
    }
    assert_refused(mw_far_signal_sample(signal, 4, 0, &time, field, &error), MW_BAD_INPUT, "no such sample");
    assert_refused(mw_far_signal_add(signal, mw_solution_step(solved.solution, 1), &error), MW_BAD_INPUT, "next");
    mw_far_signal_destroy(signal);
    run_free(&solved);
    return worst;
}

static void the_far_field_in_time_has_the_far_field_as_its_spectrum(void **state) {
    (void)state;
    mw_surface *plate = leaning_plate();
    assert_below(signal_against_amplitude(plate, 60e6), 1e-3);
    assert_below(signal_against_amplitude(plate, 3), 1e-3);
    mw_surface_destroy(plate);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_phasor_on_a_sphere_is_the_current_of_the_mie_series),
        cmocka_unit_test(a_waveform_that_goes_on_gives_the_same_phasor_or_a_warning),
        cmocka_unit_test(both_polarisations_together_obey_the_optical_theorem),
        cmocka_unit_test(the_far_field_in_time_has_the_far_field_as_its_spectrum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
