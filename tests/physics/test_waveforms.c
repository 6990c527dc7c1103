/* What does not depend on the waveform, and what is left when it does not die out. */
#include "mesh/surface.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

static const double light_speed = 299792458, impedance = 376.730313668;

/* A wavelet with a sharp start, at uneven times. */
static mw_settings *with_uneven_samples(mw_settings *settings) {
    enum { SAMPLES = 150 };
    mw_error error;
    uint64_t seed = 5;
    double times[SAMPLES], values[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
        times[i] = 1e-9 * (i + 0.4 * random_number(&seed) * (i > 0));
        values[i] = sin(times[i] / 4e-9) * exp(-times[i] / 9e-9);
    }
    assert_ok(mw_settings_set_samples(settings, SAMPLES, times, values, &error));
    return settings;
}

static mw_settings *with_step(mw_settings *settings, double rise) {
    mw_error error;
    assert_ok(mw_settings_set_samples(settings, 3, (double[]){0, rise, 2 * rise}, (double[]){0, 2, 2}, &error));
    return settings;
}

static void compare_waveforms(shape body) {
    static const char *const waveforms[] = {"derivative",
                                            "modulated frequency=45MHz bandwidth=40MHz",
                                            "sine",
                                            "double-exponential rise=3ns fall=20ns",
                                            "double-exponential rise=3ns fall=1ms steps=600",
                                            "sampled",
                                            "sampled steps=600"};
    mw_surface *surface = shape_surface(body);
    run gaussian = run_solve(surface, settings_from("dt=0.5ns rcs=40MHz" OBLIQUE));
    for (size_t i = 0; i < COUNT(waveforms); i++) {
        mw_settings *settings = settings_from("dt=0.5ns rcs=40MHz waveform=%s" OBLIQUE, waveforms[i]);
        run other = run_solve(surface, i == 5   ? with_uneven_samples(settings)
                                       : i == 6 ? with_step(settings, 8e-9)
                                                : settings);
        assert_below(pattern_difference(&other, &gaussian, 0), 1e-3);
        run_free(&other);
    }
    run_free(&gaussian);
    mw_surface_destroy(surface);
}

static void all_waveforms_give_the_same_rcs_on_a_torus(void **state) {
    (void)state;
    compare_waveforms(shape_torus(0.75, 0.3, 8, 4));
}

static void all_waveforms_give_the_same_rcs_on_a_plate(void **state) {
    (void)state;
    compare_waveforms(shape_plate(1.5, 1, 4, 3));
}

static double last_norm(const mw_surface *surface, mw_settings *settings, int part) {
    run solved = run_solve(surface, settings);
    const double norm = run_norm(&solved, solved.step_count, part);
    run_free(&solved);
    return norm;
}

/* A ring keeps the flux through its hole at zero, with the current πa²H / (a (ln(8a/b) - 2)). */
static void a_field_that_stays_leaves_a_torus_its_persistent_current(void **state) {
    (void)state;
    enum { AROUND = 16, ACROSS = 5 };
    mw_error error;
    mw_surface *torus = shape_surface(shape_torus(3, 0.5, AROUND, ACROSS));
    run solved =
        run_solve(torus, with_step(settings_from("dt=30ns steps=1500 direction=1,0,0 polarization=0,1,0"), 6e-7));
    assert_near(run_norm(&solved, 1500, 0) / run_norm(&solved, 200, 0), 1, 1e-9);
    /* The pentagon has the inductance of a thinner wire. */
    const double wire = 0.5 * 0.82, current = M_PI * 3 * (2 / impedance) / (log(8 * 3 / wire) - 2);
    double loops[3 * 2 * AROUND * ACROSS], moment = 0;
    assert_ok(mw_fields_array(solved.fields, mw_solution_step(solved.solution, 1500), 0, loops, NULL, &error));
    for (int t = 0; t < torus->triangle_count; t++) {
        const mw_vec3 a = mw_surface_corner(torus, t, 0), b = mw_surface_corner(torus, t, 1),
                      c = mw_surface_corner(torus, t, 2);
        const mw_vec3 centre = mw_scale(1.0 / 3, mw_add(a, mw_add(b, c)));
        moment += mw_length(mw_cross(mw_sub(b, a), mw_sub(c, a))) / 2 *
                  mw_cross(centre, mw_load3(loops + 3 * (size_t)t)).z / (centre.x * centre.x + centre.y * centre.y);
    }
    assert_near(moment / (2 * M_PI) / current, -1, 0.08);
    run_free(&solved);
    mw_surface_destroy(torus);
}

static void a_march_stops_when_the_current_has_become_constant(void **state) {
    (void)state;
    mw_surface *plate = shape_surface(shape_plate(1, 1, 3, 3));
    run solved = run_solve(plate, with_step(settings_from(OBLIQUE), 2e-8));
    assert_below((double)solved.step_count, 300);
    const double later = last_norm(plate, with_step(settings_from("steps=2000" OBLIQUE), 2e-8), 0);
    assert_near(run_norm(&solved, solved.step_count, 0) / later, 1, 1e-4);
    run_free(&solved);
    mw_surface_destroy(plate);
}

static void a_sine_drives_a_torus_without_drift_or_offset(void **state) {
    (void)state;
    mw_error error;
    mw_surface *torus = shape_surface(shape_torus(3, 1, 8, 4));
    run solved = run_solve(
        torus, settings_from("precision=double waveform=sine frequency=1MHz dt=20ns steps=1525 probe=4,0,0" OBLIQUE));
    double early[3], late[3];
    assert_ok(mw_fields_probe(solved.fields, mw_solution_step(solved.solution, 400), 0, early, &error));
    assert_ok(mw_fields_probe(solved.fields, mw_solution_step(solved.solution, 1525), 0, late, &error));
    mw_store3(late, mw_scale(-1, mw_load3(late))); /* 22½ periods later */
    assert_below(relative_error(3, late, early), 1e-9);
    run_free(&solved);
    mw_surface_destroy(torus);
}

/* Sums of a kink over whole steps differ from point to point, which would leave flux behind. */
static void a_kink_leaves_no_current_in_the_loops(void **state) {
    (void)state;
    const shape bodies[] = {shape_torus(3, 1, 8, 4), shape_plate(6, 6, 3, 3)};
    for (size_t i = 0; i < COUNT(bodies); i++) {
        mw_surface *surface = shape_surface(bodies[i]);
        run solved = run_solve(
            surface, settings_from("waveform=double-exponential rise=20ns fall=50ns dt=7ns steps=900" OBLIQUE));
        assert_below(run_tail(&solved), 1e-25);
        run_free(&solved);
        mw_surface_destroy(surface);
    }
}

/* Far below resonance the loops follow the magnetic field, however slow that is. */
static void every_waveform_keeps_its_digits_at_any_time_scale(void **state) {
    (void)state;
    static const char *const waveforms[] = {"derivative", "modulated", "sine", "double-exponential", "sampled"};
    mw_surface *torus = shape_surface(shape_torus(3, 1, 6, 4));
    for (size_t i = 0; i < COUNT(waveforms); i++) {
        double norms[2];
        for (int slow = 0; slow < 2; slow++) {
            const double step = (slow ? 1e10 : 1e6) / light_speed;
            mw_settings *settings = settings_from("waveform=%s dt=%.17g steps=40 delay=%.17g" OBLIQUE, waveforms[i],
                                                  step, (i < 2 ? 45 : 5) * step);
            static const char *const scales[][2] = {
                {"width"}, {"frequency", "bandwidth"}, {"frequency", "rise"}, {"rise", "fall"}, {NULL}};
            for (int j = 0; j < 2 && scales[i][j] != NULL; j++) {
                mw_error error;
                const char *unit = mw_setting_unit(mw_setting_named(scales[i][j]));
                const double time = (60 + 20 * j) * step;
                assert_ok(mw_settings_set_number(settings, scales[i][j],
                                                 *unit == 'm'   ? light_speed * time
                                                 : *unit == 's' ? time
                                                                : 1 / time,
                                                 &error));
            }
            norms[slow] = last_norm(torus, i == 4 ? with_step(settings, 60 * step) : settings, 1);
        }
        assert_near(norms[1] / norms[0], 1, 1e-4);
    }
    mw_surface_destroy(torus);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_waveforms_give_the_same_rcs_on_a_torus),
        cmocka_unit_test(all_waveforms_give_the_same_rcs_on_a_plate),
        cmocka_unit_test(a_field_that_stays_leaves_a_torus_its_persistent_current),
        cmocka_unit_test(a_march_stops_when_the_current_has_become_constant),
        cmocka_unit_test(a_sine_drives_a_torus_without_drift_or_offset),
        cmocka_unit_test(a_kink_leaves_no_current_in_the_loops),
        cmocka_unit_test(every_waveform_keeps_its_digits_at_any_time_scale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
