/* What dies down and what does not. */
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

static double tail_of(shape body, mw_settings *settings) {
    mw_surface *surface = shape_surface(body);
    run solved = run_solve(surface, settings);
    const double tail = run_tail(&solved);
    run_free(&solved);
    mw_surface_destroy(surface);
    return tail;
}

/* The sphere's slowest natural mode falls as exp(-ct / 2a). */
static void a_sphere_decays_at_its_natural_rate_without_a_floor(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    run solved = run_solve(sphere, settings_from("dt=0.8ns width=12m steps=4000"));
    const double rate = log(run_norm(&solved, 500, 0) / run_norm(&solved, 4000, 0)) / (3500 * 0.8 * 0.299792458);
    assert_near(rate * equal_volume_radius(sphere), 0.5, 0.02);
    assert_below(run_tail(&solved), 1e-200);
    run_free(&solved);
    mw_surface_destroy(sphere);
}

static void the_efie_and_the_mfie_ring_on_at_the_cavity_resonance(void **state) {
    (void)state;
    const char *timing = "dt=0.333ns width=6m steps=900";
    assert_above(tail_of(shape_icosphere(1), settings_from("formulation=efie %s", timing)), 1e-7);
    assert_above(tail_of(shape_icosphere(1), settings_from("formulation=mfie %s", timing)), 1e-7);
    assert_below(tail_of(shape_icosphere(1), settings_from("formulation=cfie %s", timing)), 1e-12);
}

static void the_efie_keeps_a_constant_loop_current(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    run solved = run_solve(sphere, settings_from("formulation=efie dt=3.33ns width=30m steps=2000"));
    assert_near(run_norm(&solved, 2000, 1) / run_norm(&solved, 1500, 1), 1, 1e-3);
    assert_below(run_norm(&solved, 2000, 2), 1e-3 * run_norm(&solved, 2000, 1));
    run_free(&solved);
    mw_surface_destroy(sphere);
}

static void the_global_loop_rows_let_the_flux_out_of_a_torus(void **state) {
    (void)state;
    const char *timing = "dt=26.7ns width=320m delay=2400ns steps=900" OBLIQUE;
    assert_below(tail_of(shape_torus(3, 1, 12, 5), settings_from("%s", timing)), 1e-150);
    const double trapped = tail_of(shape_torus(3, 1, 12, 5), settings_from("global-loops=free %s", timing));
    assert_above(trapped, 1e-20);
    assert_below(trapped, 1e-9);
}

static void sharp_bodies_and_handles_decay_at_every_time_step(void **state) {
    (void)state;
    static const double steps[] = {3e-9, 3e-8, 3e-4};
    for (size_t i = 0; i < COUNT(steps); i++) {
        assert_below(tail_of(shape_two_hole_block(1), settings_from("dt=%g steps=1200" OBLIQUE, steps[i])), 1e-30);
        assert_below(tail_of(shape_cone(1, 3, 8, 3), settings_from("dt=%g steps=1200" OBLIQUE, steps[i])), 1e-30);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sphere_decays_at_its_natural_rate_without_a_floor),
        cmocka_unit_test(the_efie_and_the_mfie_ring_on_at_the_cavity_resonance),
        cmocka_unit_test(the_efie_keeps_a_constant_loop_current),
        cmocka_unit_test(the_global_loop_rows_let_the_flux_out_of_a_torus),
        cmocka_unit_test(sharp_bodies_and_handles_decay_at_every_time_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
