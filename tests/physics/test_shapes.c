/* Bodies with no exact answer. The EFIE and the MFIE share no operator, so their agreement is evidence. */
#include "base/constants.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

static double distance_from(const char *formulation, shape body, double frequency) {
    mw_surface *surface = shape_surface(body);
    run combined = run_solve(surface, settings_from("rcs=%g time-order=1 every=1" OBLIQUE, frequency));
    run other = run_solve(surface, settings_from("formulation=%s rcs=%g" OBLIQUE, formulation, frequency));
    const double difference = pattern_difference(&combined, &other, 0);
    assert_below(run_tail(&combined), 1e-5);
    run_free(&combined);
    run_free(&other);
    mw_surface_destroy(surface);
    return difference;
}

static void a_cone_and_a_slotted_block_agree_with_the_efie(void **state) {
    (void)state;
    assert_below(distance_from("efie", shape_cone(1, 2, 14, 4), 40e6), 0.01);
    assert_below(distance_from("efie", shape_slotted_block(2), 30e6), 0.02);
}

/* At a sharp rim the MFIE is only of first order in the mesh size. */
static void on_a_cone_the_mfie_converges_to_the_same_answer(void **state) {
    (void)state;
    const double coarse = distance_from("mfie", shape_cone(1, 2, 10, 3), 40e6);
    assert_below(distance_from("mfie", shape_cone(1, 2, 20, 6), 40e6), 0.6 * coarse);
}

/* Far apart and far smaller than the wavelength, two spheres scatter as one with twice the volume. */
static void two_small_spheres_add_their_moments(void **state) {
    (void)state;
    shape pair = shape_icosphere(1), second = shape_icosphere(1);
    shape_move(&second, (mw_vec3){20, 30, 0});
    shape_append(&pair, second);
    mw_surface *surface = shape_surface(pair);
    run solved = run_solve(surface, settings_from("rcs=100Hz"));
    assert_below(mie_difference(&solved, 0, equal_volume_radius(surface)), 0.005);
    run_free(&solved);
    mw_surface_destroy(surface);
}

/* A small body's RCS grows as the fourth power of frequency. The plain EFIE can still give it at the higher one. */
static void a_micrometre_ring_scatters_as_rayleigh_says(void **state) {
    (void)state;
    shape ring = shape_torus(3, 1, 16, 6);
    shape_scale(&ring, 1e-6);
    mw_surface *surface = shape_surface(ring);
    run slow = run_solve(surface, settings_from("rcs=10Hz" OBLIQUE));
    run fast = run_solve(surface, settings_from("formulation=efie rcs=10GHz" OBLIQUE));
    double got[PATTERN_SIZE], expected[PATTERN_SIZE];
    run_pattern(&slow, 0, got);
    run_pattern(&fast, 0, expected);
    for (int i = 0; i < PATTERN_SIZE; i++) {
        expected[i] *= 1e-36;
    }
    assert_below(relative_error(PATTERN_SIZE, got, expected), 0.01);
    run_free(&slow);
    run_free(&fast);
    mw_surface_destroy(surface);
}

static void on_a_plate_the_projected_efie_is_the_plain_one(void **state) {
    (void)state;
    assert_below(distance_from("efie", shape_plate(2, 1.5, 7, 5), 50e6), 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cone_and_a_slotted_block_agree_with_the_efie),
        cmocka_unit_test(on_a_cone_the_mfie_converges_to_the_same_answer),
        cmocka_unit_test(two_small_spheres_add_their_moments),
        cmocka_unit_test(a_micrometre_ring_scatters_as_rayleigh_says),
        cmocka_unit_test(on_a_plate_the_projected_efie_is_the_plain_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
