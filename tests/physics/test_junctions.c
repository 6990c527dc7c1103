/* Sheets that meet along a line. */
#include "base/constants.h"
#include "mesh/surface.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

enum { CROSS_TRIANGLES = 2 * 2 * 6 * 4 };

/* Two sheets at right angles that share the y axis. */
static shape crossed_sheets(void) {
    shape flat = shape_plate(2, 1.2, 6, 4), upright = shape_plate(1.6, 1.2, 6, 4);
    shape_rotate(&upright, (mw_vec3){0, 1, 0}, MW_PI / 2);
    shape_append(&flat, upright);
    return flat;
}

static void numbering_does_not_change_the_rcs(void **state) {
    (void)state;
    uint64_t seed = 9;
    mw_surface *plain = shape_surface(crossed_sheets());
    assert_int_equal(mw_surface_junction_edge_count(plain), 4);
    for (const char *const *frequency = (const char *const[]){"60MHz", "3Hz", NULL}; *frequency != NULL; frequency++) {
        run expected = run_solve(plain, settings_from("rcs=%s" OBLIQUE, *frequency));
        for (int trial = 0; trial < 3; trial++) {
            shape cross = crossed_sheets();
            shape_shuffle(&cross, &seed);
            shape_flip_some(&cross, &seed);
            mw_surface *shuffled = shape_surface(cross);
            run got = run_solve(shuffled, settings_from("rcs=%s" OBLIQUE, *frequency));
            assert_below(pattern_difference(&got, &expected, 0), 2e-5);
            run_free(&got);
            mw_surface_destroy(shuffled);
        }
        run_free(&expected);
    }
    mw_surface_destroy(plain);
}

/* Each of the four wings gains or loses charge, and only through the joint. */
static void charge_crosses_the_joint_and_none_is_lost(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = shape_surface(crossed_sheets());
    run solved = run_solve(surface, settings_from("dt=0.5ns width=8m delay=28ns steps=60" OBLIQUE));
    double density[CROSS_TRIANGLES], wings[4] = {0};
    assert_ok(mw_fields_array(solved.fields, mw_solution_step(solved.solution, 60), 4, density, NULL, &error));
    for (int t = 0; t < CROSS_TRIANGLES; t++) {
        const mw_vec3 a = mw_surface_corner(surface, t, 0), b = mw_surface_corner(surface, t, 1),
                      c = mw_surface_corner(surface, t, 2);
        const mw_vec3 sum = mw_add(a, mw_add(b, c));
        wings[fabs(sum.x) > 0.01 ? sum.x > 0 : 2 + (sum.z > 0)] +=
            density[t] * mw_length(mw_cross(mw_sub(b, a), mw_sub(c, a))) / 2;
    }
    const double least = fmin(fmin(fabs(wings[0]), fabs(wings[1])), fmin(fabs(wings[2]), fabs(wings[3])));
    assert_above(least, 0.1 * fabs(wings[0] - wings[1]));
    assert_below(fabs(wings[0] + wings[1] + wings[2] + wings[3]) / least, 1e-12);
    run_free(&solved);
    mw_surface_destroy(surface);
}

/* No field reaches a wall inside a closed body, so the junctions around it must pass the current straight on. */
static void a_wall_inside_a_box_changes_nothing(void **state) {
    (void)state;
    shape walled = shape_box(2, 1.5, 1, 4);
    shape_append(&walled, shape_plate(2, 1.5, 4, 4));
    mw_surface *with_wall = shape_surface(walled), *box = shape_surface(shape_box(2, 1.5, 1, 4));
    assert_int_equal(mw_surface_junction_edge_count(with_wall), 16);
    run got = run_solve(with_wall, settings_from("rcs=20MHz" OBLIQUE)),
        expected = run_solve(box, settings_from("rcs=20MHz" OBLIQUE));
    assert_below(pattern_difference(&got, &expected, 0), 0.01);
    run_free(&got);
    run_free(&expected);
    mw_surface_destroy(with_wall);
    mw_surface_destroy(box);
}

static void a_fin_on_a_body_decays(void **state) {
    (void)state;
    shape body = shape_box(2, 1.5, 1, 4), fin = shape_plate(1, 1.5, 2, 4);
    shape_move(&fin, (mw_vec3){1.5, 0, 0});
    shape_append(&body, fin);
    mw_surface *surface = shape_surface(body);
    run solved = run_solve(surface, settings_from("width=20m steps=1000" OBLIQUE));
    assert_string_equal(mw_settings_text(mw_solution_settings(solved.solution), "formulation"), "qhp-hybrid");
    assert_below(run_tail(&solved), 1e-5);
    run_free(&solved);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbering_does_not_change_the_rcs),
        cmocka_unit_test(charge_crosses_the_joint_and_none_is_lost),
        cmocka_unit_test(a_wall_inside_a_box_changes_nothing),
        cmocka_unit_test(a_fin_on_a_body_decays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
