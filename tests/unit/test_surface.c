/* What a surface knows about itself, against geometry. */
#include "base/constants.h"
#include "mesh/surface.h"
#include "support/check.h"
#include "support/shapes.h"

static mw_error error;

static mw_vec3 random_vector(uint64_t *seed) {
    mw_vec3 vector;
    vector.x = random_number(seed);
    vector.y = random_number(seed);
    vector.z = random_number(seed);
    return vector;
}

static void assert_topology(shape s, int bodies, int genus, int boundary_edges, int junction_edges) {
    mw_surface *surface = shape_surface(s);
    assert_int_equal(mw_surface_body_count(surface), bodies);
    assert_int_equal(mw_surface_genus(surface), genus);
    assert_int_equal(mw_surface_boundary_edge_count(surface), boundary_edges);
    assert_int_equal(mw_surface_junction_edge_count(surface), junction_edges);
    assert_int_equal(mw_surface_is_closed(surface), boundary_edges == 0 && junction_edges == 0);
    mw_surface_destroy(surface);
}

/** A strip of 12 quadrilaterals round a circle, twisted by a number of half turns. */
static shape band(int half_turns) {
    shape s = {0};
    for (int i = 0; i <= 12; i++) {
        const mw_vec3 across = rotated((mw_vec3){0, 0, 0.3}, (mw_vec3){0, 1, 0}, half_turns * MW_PI * i / 12);
        for (int side = -1; side <= 1; side += 2) {
            const mw_vec3 point = mw_add_scaled((mw_vec3){1, 0, 0}, side, across);
            shape_add_point(&s, rotated(point, (mw_vec3){0, 0, 1}, 2 * MW_PI * i / 12));
        }
        if (i > 0) {
            shape_add_triangle(&s, 2 * i - 2, 2 * i, 2 * i + 1);
            shape_add_triangle(&s, 2 * i - 2, 2 * i + 1, 2 * i - 1);
        }
    }
    return s;
}

static shape two_cubes(mw_vec3 offset) {
    shape s = shape_box(1, 1, 1, 1);
    shape_move(&s, offset);
    shape_append(&s, shape_box(1, 1, 1, 1));
    return s;
}

static void closed_bodies_have_their_genus(void **state) {
    (void)state;
    assert_topology(shape_icosphere(1), 1, 0, 0, 0);
    assert_topology(shape_cone(1, 2, 11, 3), 1, 0, 0, 0);
    assert_topology(shape_slotted_block(2), 1, 0, 0, 0);
    assert_topology(shape_torus(3, 1, 8, 5), 1, 1, 0, 0);
    shape several = shape_two_hole_block(1);
    shape_append(&several, shape_torus(20, 1, 8, 5));
    assert_topology(several, 2, 3, 0, 0);
}

static void holes_in_sheets_are_not_handles(void **state) {
    (void)state;
    assert_topology(shape_plate(2, 1, 4, 3), 1, 0, 14, 0);
    assert_topology(band(0), 1, 0, 24, 0);
    shape punctured = shape_torus(3, 1, 8, 5);
    punctured.triangle_count--;
    assert_topology(punctured, 1, 1, 3, 0);
}

static void one_sided_sheets_and_junctions_have_no_genus(void **state) {
    (void)state;
    assert_topology(band(1), 1, -1, 24, 0);
    assert_topology(two_cubes((mw_vec3){1, 1, 0}), 1, -1, 0, 1);
}

static void bodies_that_touch_at_a_point_stay_apart(void **state) {
    (void)state;
    assert_topology(two_cubes((mw_vec3){1, 1, 1}), 2, 0, 0, 0);
}

static void every_side_lies_on_its_edge_once(void **state) {
    (void)state;
    uint64_t seed = 1;
    shape s = shape_torus(3, 1, 5, 4);
    shape_shuffle(&s, &seed);
    mw_surface *surface = shape_surface(s);
    assert_int_equal(mw_surface_edge_count(surface), 60);
    int seen[120] = {0};
    for (int edge = 0; edge < surface->edges.count; edge++) {
        const int *sides = mw_edge_sides(&surface->edges, edge);
        assert_int_equal(mw_side_start(surface->triangles, sides[0]), mw_side_end(surface->triangles, sides[1]));
        assert_int_equal(mw_side_end(surface->triangles, sides[0]), mw_side_start(surface->triangles, sides[1]));
        assert_int_equal(seen[sides[0]]++ + seen[sides[1]]++, 0);
    }
    mw_surface_destroy(surface);
}

static void a_box_has_its_measures(void **state) {
    (void)state;
    shape s = shape_box(2, 2, 2, 4);
    shape_move(&s, (mw_vec3){5, -6, 7});
    mw_surface *surface = shape_surface(s);
    const double mean_edge = 0.5 * (2 + sqrt(2)) / 3;
    assert_near(mw_surface_area(surface), 24, 1e-12);
    assert_near(mw_surface_diameter(surface), sqrt(12), 1e-14);
    assert_near(mw_surface_mesh_size(surface), mean_edge, 1e-13);
    assert_near(MW_LIGHT_SPEED / mw_surface_highest_frequency(surface), 6 * mean_edge, 1e-12);
    assert_below(mw_distance(surface->centre, (mw_vec3){5, -6, 7}), 1e-13);
    mw_surface_destroy(surface);
}

static void the_diameter_is_that_of_the_farthest_pair(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 24; trial++) {
        shape s = trial % 3 == 0 ? shape_icosphere(3) : trial % 3 == 1 ? shape_cone(1, 1.7, 40, 8) : band(0);
        for (int i = 0; i < 3 * s.point_count; i++) {
            s.points[i] += pow(10, -2 - trial / 3.0) * random_number(&seed);
        }
        shape_rotate(&s, random_vector(&seed), 1);
        shape_move(&s, mw_scale(100, random_vector(&seed)));
        mw_surface *surface = shape_surface(s);
        const mw_soup soup = mw_surface_soup(surface);
        double farthest = 0;
        for (int i = 0; i < soup.point_count; i++) {
            for (int j = 0; j < i; j++) {
                farthest = fmax(farthest, mw_distance(mw_soup_point(&soup, i), mw_soup_point(&soup, j)));
            }
        }
        assert_near(mw_surface_diameter(surface), farthest, 1e-13);
        mw_surface_destroy(surface);
    }
}

static void the_nearest_point_of_a_box_is_the_clamped_point(void **state) {
    (void)state;
    uint64_t seed = 3;
    mw_surface *surface = shape_surface(shape_box(2, 2, 2, 3));
    const mw_soup soup = mw_surface_soup(surface);
    for (int trial = 0; trial < 300; trial++) {
        const mw_vec3 p = mw_scale(2, random_vector(&seed));
        const mw_vec3 beyond = {fmax(fabs(p.x) - 1, 0), fmax(fabs(p.y) - 1, 0), fmax(fabs(p.z) - 1, 0)};
        const double depth = 1 - fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z)));
        int triangle = -1;
        const mw_vec3 nearest = mw_surface_nearest(surface, p, &triangle);
        assert_near(mw_distance(nearest, p), depth > 0 ? depth : mw_length(beyond), 1e-14);
        double area_of_parts = 0;
        for (int i = 0; i < 3; i++) {
            area_of_parts += mw_length(mw_cross(mw_sub(mw_surface_corner(surface, triangle, i), nearest),
                                                mw_sub(mw_surface_corner(surface, triangle, (i + 1) % 3), nearest)));
        }
        assert_near(area_of_parts / 2, mw_length(mw_soup_area_vector(&soup, triangle)), 1e-14);
    }
    mw_surface_destroy(surface);
}

static void an_open_surface_is_told_where_it_is_open(void **state) {
    (void)state;
    mw_surface *plate = shape_surface(shape_plate(2, 1, 1, 1));
    mw_surface *joined = shape_surface(two_cubes((mw_vec3){1, 1, 0}));
    mw_surface *sphere = shape_surface(shape_icosphere(0));
    assert_refused(mw_surface_require_closed(plate, "The MFIE", &error), MW_BAD_INPUT,
                   "The MFIE needs a closed surface, and the shape has 4 boundary edges, the first near (0, -0.5, 0).");
    assert_refused(mw_surface_require_closed(joined, "The MFIE", &error), MW_BAD_INPUT,
                   "1 junction edge, near (0.5, 0.5, 0).");
    assert_ok(mw_surface_require_closed(sphere, "The MFIE", &error));
    mw_surface_destroy(plate);
    mw_surface_destroy(joined);
    mw_surface_destroy(sphere);
}

static void a_shared_surface_outlives_its_first_owner(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    mw_surface *shared = mw_surface_share(surface);
    mw_surface_destroy(surface);
    assert_string_equal(mw_surface_name(shared), "the shape");
    mw_surface_destroy(shared);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closed_bodies_have_their_genus),
        cmocka_unit_test(holes_in_sheets_are_not_handles),
        cmocka_unit_test(one_sided_sheets_and_junctions_have_no_genus),
        cmocka_unit_test(bodies_that_touch_at_a_point_stay_apart),
        cmocka_unit_test(every_side_lies_on_its_edge_once),
        cmocka_unit_test(a_box_has_its_measures),
        cmocka_unit_test(the_diameter_is_that_of_the_farthest_pair),
        cmocka_unit_test(the_nearest_point_of_a_box_is_the_clamped_point),
        cmocka_unit_test(an_open_surface_is_told_where_it_is_open),
        cmocka_unit_test(a_shared_surface_outlives_its_first_owner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
