/* Laws that hold on any body: charge conservation, reciprocity and the optical theorem. */
#include "base/constants.h"
#include "mesh/surface.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

/* A slotted block beside a leaning cone: no symmetry to hide behind. */
static mw_surface *two_bodies(int fineness) {
    shape block = shape_slotted_block(fineness), cone = shape_cone(0.8, 1.6, 5 * fineness, 1 + fineness);
    shape_rotate(&cone, (mw_vec3){1, 2, 0}, 0.5);
    shape_move(&cone, (mw_vec3){-1.6, 0.4, 0});
    shape_append(&block, cone);
    return shape_surface(block);
}

/* The charge of each body stays zero, and the dipole moment changes by the integral of the current. */
static void charge_is_conserved(void **state) {
    (void)state;
    enum { TRIANGLES = 240 };
    mw_error error;
    mw_surface *surface = two_bodies(2);
    assert_int_equal(surface->triangle_count, TRIANGLES);
    for (const char *const *name = (const char *const[]){"qhp-cfie", "efie", NULL}; *name != NULL; name++) {
        run solved = run_solve(surface, settings_from("formulation=%s dt=1ns steps=60" OBLIQUE, *name));
        mw_vec3 carried = {0, 0, 0}, moment = {0, 0, 0};
        double current[3 * TRIANGLES], density[TRIANGLES], net[2] = {0, 0}, gross = 0;
        assert_ok(mw_fields_array(solved.fields, mw_solution_step(solved.solution, 60), 4, density, NULL, &error));
        for (size_t step = 1; step <= 60; step++) {
            assert_ok(
                mw_fields_array(solved.fields, mw_solution_step(solved.solution, step), 0, current, NULL, &error));
            for (int t = 0; t < TRIANGLES; t++) {
                const mw_vec3 a = mw_surface_corner(surface, t, 0), b = mw_surface_corner(surface, t, 1),
                              c = mw_surface_corner(surface, t, 2);
                const double area = mw_length(mw_cross(mw_sub(b, a), mw_sub(c, a))) / 2;
                const double charge = step == 60 ? density[t] * area : 0;
                carried = mw_add_scaled(carried, 1e-9 * area, mw_load3(current + 3 * t));
                moment = mw_add_scaled(moment, charge / 3, mw_add(a, mw_add(b, c)));
                net[surface->body_of_triangle[t]] += charge;
                gross += fabs(charge);
            }
        }
        assert_below(fmax(fabs(net[0]), fabs(net[1])) / gross, 1e-13);
        assert_below(mw_distance(carried, moment) / mw_length(moment), 1e-11);
        run_free(&solved);
    }
    mw_surface_destroy(surface);
}

/* One antenna is on the x axis and points along theta. The other is at theta 60, phi 90 and points along phi. */
static double lack_of_reciprocity(const mw_surface *surface, const char *formulation) {
    mw_error error;
    run there =
        run_solve(surface, settings_from("formulation=%s rcs=30MHz direction=-1,0,0 polarization=0,0,-1", formulation));
    run back = run_solve(surface, settings_from("formulation=%s rcs=30MHz direction=0,%.15f,-0.5 polarization=-1,0,0",
                                                formulation, -sqrt(0.75)));
    double received[4] = {0}, returned[4] = {0};
    assert_ok(mw_far_field_amplitude(there.far_field, 0, 60, 90, received, &error));
    assert_ok(mw_far_field_amplitude(back.far_field, 0, 90, 0, returned, &error));
    run_free(&there);
    run_free(&back);
    memcpy(returned + 2, returned, 2 * sizeof *returned);
    memcpy(returned, received, 2 * sizeof *returned); /* errors count against the whole field that arrives */
    return relative_error(4, returned, received);
}

/* The EFIE is symmetric, and so reciprocal to quadrature error. The CFIE becomes so as the mesh is refined. */
static void transmitter_and_receiver_can_change_places(void **state) {
    (void)state;
    mw_surface *surface = two_bodies(2);
    assert_below(lack_of_reciprocity(surface, "qhp-efie"), 5e-4);
    mw_surface *coarse = two_bodies(1), *fine = two_bodies(4);
    assert_below(lack_of_reciprocity(surface, "qhp-cfie"), 0.6 * lack_of_reciprocity(coarse, "qhp-cfie"));
    assert_below(lack_of_reciprocity(fine, "qhp-cfie"), 0.01);
    mw_surface_destroy(coarse);
    mw_surface_destroy(fine);
    mw_surface_destroy(surface);
}

static void what_is_scattered_is_missing_from_the_forward_wave(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = two_bodies(2);
    run solved = run_solve(surface, settings_from("rcs=40MHz dt=0.25ns"));
    double forward[4] = {0}, scattered = 0;
    for (int ring = 0; ring < 40; ring++) {
        for (int phi = 0; phi < 360; phi += 30) {
            double rcs = 0;
            assert_ok(
                mw_far_field_rcs(solved.far_field, 0, acos((ring + 0.5) / 20 - 1) * 180 / MW_PI, phi, &rcs, &error));
            scattered += rcs / (40 * 12);
        }
    }
    assert_ok(mw_far_field_amplitude(solved.far_field, 0, 0, 0, forward, &error));
    assert_near(-2 * MW_LIGHT_SPEED / 40e6 * forward[1] / scattered, 1, 0.02);
    run_free(&solved);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(charge_is_conserved),
        cmocka_unit_test(transmitter_and_receiver_can_change_places),
        cmocka_unit_test(what_is_scattered_is_missing_from_the_forward_wave),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
