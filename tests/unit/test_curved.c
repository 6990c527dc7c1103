/* Second-order cells: refinement follows their curved shape, and keeps the labels on it. */
#include "mesh/surface.h"
#include "support/run.h"

static mw_error error;

/** The unit sphere, with the first side of its first triangle as the curve "cut". */
static mw_surface *second_order_sphere(int level, double mid_side_radius) {
    shape s = shape_icosphere(level);
    uint64_t seed = 5;
    shape_flip_some(&s, &seed);
    shape_unweld(&s, 1e-8, &seed);
    mw_surface_builder *builder = NULL;
    assert_ok(
        mw_surface_builder_create(NULL, s.point_count, s.points, s.triangle_count, s.triangles, &builder, &error));
    for (int side = 0; side < 3 * s.triangle_count; side++) {
        const mw_vec3 start = shape_point(&s, mw_side_start(s.triangles, side));
        const mw_vec3 end = shape_point(&s, mw_side_end(s.triangles, side));
        double points[9];
        mw_store3(points, start);
        mw_store3(points + 3, mw_scale(mid_side_radius, mw_unit(mw_add(start, end))));
        mw_store3(points + 6, end);
        assert_ok(mw_surface_builder_add_curved_edge(builder, points, &error));
        if (side == 0) {
            mw_store3(points + 3, end);
            assert_ok(mw_surface_builder_add_curve(builder, "cut", 2, points, &error));
        }
    }
    mw_surface *surface = NULL;
    assert_ok(mw_surface_builder_build(builder, &surface, &error));
    mw_surface_builder_destroy(builder);
    shape_free(&s);
    return surface;
}

static double area_error(const mw_surface *surface) {
    return fabs(mw_surface_area(surface) / (4 * M_PI) - 1);
}

static void assert_round(const mw_surface *fine, const mw_surface *coarse) {
    for (int vertex = 0; vertex < fine->vertex_count; vertex++) {
        assert_near(mw_length(mw_load3(fine->vertices + 3 * vertex)), 1, 2e-3);
    }
    assert_true(mw_surface_is_closed(fine));
    assert_int_equal(mw_surface_repair_count(fine), mw_surface_repair_count(coarse));
    const double arc = 2 * asin(mw_surface_label_length(coarse, 1) / 2);
    assert_near(mw_surface_label_length(fine, 1) / arc, 1, 5e-3);
}

static void the_area_converges_to_the_spheres(void **state) {
    (void)state;
    MW_SCOPED(mw_surface) *coarse = second_order_sphere(1, 1);
    double last = area_error(coarse);
    assert_above(last, 0.07);
    for (int levels = 1; levels <= 3; levels++) {
        MW_SCOPED(mw_surface) *fine = NULL;
        assert_ok(mw_surface_refine(coarse, levels, &fine, &error));
        assert_round(fine, coarse);
        assert_below(area_error(fine), last / 2);
        last = area_error(fine);
    }
    assert_below(last, 3e-3);
}

static void subdivision_follows_the_shape_and_passes_it_on(void **state) {
    (void)state;
    MW_SCOPED(mw_surface) *coarse = second_order_sphere(1, 1), *subdivided = NULL, *refined = NULL;
    const double longest = 0.28; /* Just over half of some edges, which then stretch beyond it. */
    assert_ok(mw_surface_subdivide(coarse, longest, NULL, &subdivided, &error));
    assert_round(subdivided, coarse);
    for (int t = 0; t < subdivided->triangle_count; t++) {
        assert_below(mw_triangle_extent(subdivided, t).length, longest);
    }
    assert_ok(mw_surface_refine(subdivided, 1, &refined, &error));
    assert_round(refined, coarse);
}

static void the_rcs_converges_to_the_spheres(void **state) {
    (void)state;
    MW_SCOPED(mw_surface) *coarse = second_order_sphere(0, 1);
    double errors[3];
    for (int levels = 0; levels < 3; levels++) {
        MW_SCOPED(mw_surface) *fine = NULL;
        assert_ok(mw_surface_refine(coarse, levels, &fine, &error));
        run solved = run_solve(fine, settings_from("width=120m rcs=3MHz"));
        errors[levels] = mie_difference(&solved, 0, 1);
        run_free(&solved);
    }
    assert_above(errors[0], 0.5); /* An icosahedron has 0.61 of the volume, and the RCS goes as its square. */
    assert_below(errors[1], errors[0] / 2);
    assert_below(errors[2], errors[1] / 2);
}

static void a_stray_mid_side_node_is_reported_and_not_followed(void **state) {
    (void)state;
    MW_SCOPED(mw_surface) *coarse = second_order_sphere(0, 5), *fine = NULL;
    assert_ok(mw_surface_refine(coarse, 1, &fine, &error));
    assert_near(mw_surface_area(fine), mw_surface_area(coarse), 1e-12);
    assert_non_null(strstr(mw_surface_repair(fine, mw_surface_repair_count(fine) - 1), "Straightened 30 edges"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_area_converges_to_the_spheres),
        cmocka_unit_test(subdivision_follows_the_shape_and_passes_it_on),
        cmocka_unit_test(the_rcs_converges_to_the_spheres),
        cmocka_unit_test(a_stray_mid_side_node_is_reported_and_not_followed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
