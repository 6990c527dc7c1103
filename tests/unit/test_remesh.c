/* Remeshing: even triangles, on the same shape. */
#include "mesh/surface.h"
#include "support/check.h"
#include "support/shapes.h"

static mw_error error;

/** A profile of radii and heights, turned about z with long triangles as a CAD program would. */
static shape turned(int count, const double profile[][2], int around) {
    shape s = {0};
    for (int i = 0; i < around * count; i++) {
        const int column = i / count;
        const double angle = 2 * M_PI * column / around;
        const double *at = profile[i % count];
        shape_add_point(&s, (mw_vec3){at[0] * cos(angle), at[0] * sin(angle), at[1]});
    }
    for (int i = 0; i < s.point_count; i++) {
        const int above = i - i % count + (i + 1) % count;
        shape_add_triangle(&s, i, (i + count) % s.point_count, above);
        shape_add_triangle(&s, above, (i + count) % s.point_count, (above + count) % s.point_count);
    }
    return s;
}

/** Checks what every result must keep. */
static mw_surface *remeshed(shape s, double size, double area_tolerance) {
    mw_surface *before = shape_surface(s);
    mw_surface *after = NULL;
    assert_ok(mw_surface_remesh(before, size, NULL, &after, &error));
    assert_int_equal(after->genus, before->genus);
    assert_int_equal(after->body_count, before->body_count);
    assert_int_equal(after->boundary_edge_count > 0, before->boundary_edge_count > 0);
    assert_int_equal(after->junction_edge_count > 0, before->junction_edge_count > 0);
    assert_near(after->area / before->area, 1, area_tolerance);
    assert_below(after->mesh_size, 1.2 * size);
    for (int i = 0; i < after->vertex_count; i += 5) {
        const mw_vec3 at = mw_load3(after->vertices + 3 * i);
        assert_below(mw_distance(mw_surface_nearest(before, at, &(int){0}), at), 0.06 * size);
    }
    mw_surface_destroy(before);
    return after;
}

static void assert_fit(shape s, double size, double area_tolerance) {
    mw_surface *after = remeshed(s, size, area_tolerance);
    assert_string_equal(after->warnings.count > 0 ? after->warnings.text[0] : "", "");
    mw_surface_destroy(after);
}

static void a_rounded_disc_with_a_small_hole_loses_its_slivers(void **state) {
    (void)state;
    const double profile[][2] = {{0.04, 0}, {0.9, 0}, {0.95, 0.013}, {0.987, 0.05}, {1, 0.1}, {1, 0.15}, {0.04, 0.15}};
    uint64_t seed = 11;
    for (int trial = 0; trial < 3; trial++) {
        shape s = turned(COUNT(profile), profile, 40);
        shape_shuffle(&s, &seed);
        shape_rotate(&s, mw_unit((mw_vec3){1, 2, 3}), random_number(&seed));
        assert_fit(s, 0.4 + 0.15 * random_number(&seed), 0.03);
    }
}

static void the_sides_of_a_thin_wall_do_not_cross(void **state) {
    (void)state;
    const double profile[][2] = {{0.97, 0}, {1, 0}, {1, 1}, {0.97, 1}};
    assert_fit(turned(COUNT(profile), profile, 48), 1, 0.02);
}

static void boundaries_and_junctions_stay(void **state) {
    (void)state;
    shape s = shape_plate(2, 1, 60, 1);
    shape crossing = shape_plate(2, 1, 2, 1);
    shape_rotate(&crossing, (mw_vec3){0, 1, 0}, M_PI / 2);
    shape_append(&s, crossing);
    mw_surface *after = remeshed(s, 0.2, 1e-12);
    assert_int_equal(after->warnings.count, 0);
    assert_above(after->mesh_size, 0.8 * 0.2);
    mw_surface_destroy(after);
}

static void a_fine_mesh_is_coarsened_and_keeps_its_tip(void **state) {
    (void)state;
    mw_surface *after = remeshed(shape_cone(1, 2, 40, 8), 0.6, 0.03);
    assert_below(after->triangle_count, 250);
    const mw_vec3 tip = {0, 0, 2};
    assert_below(mw_distance(mw_surface_nearest(after, tip, &(int){0}), tip), 1e-12);
    mw_surface_destroy(after);
}

static void slivers_that_the_shape_forces_get_advice_that_works(void **state) {
    (void)state;
    mw_surface *after = remeshed(shape_box(1, 1, 0.008, 1), 1, 1e-12);
    assert_int_equal(after->warnings.count, 1);
    assert_non_null(strstr(after->warnings.text[0], "smaller `mesh-size"));
    mw_surface_destroy(after);
    assert_fit(shape_box(1, 1, 0.008, 1), 0.3, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rounded_disc_with_a_small_hole_loses_its_slivers),
        cmocka_unit_test(the_sides_of_a_thin_wall_do_not_cross),
        cmocka_unit_test(boundaries_and_junctions_stay),
        cmocka_unit_test(a_fine_mesh_is_coarsened_and_keeps_its_tip),
        cmocka_unit_test(slivers_that_the_shape_forces_get_advice_that_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
