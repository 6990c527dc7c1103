/* A damaged soup must come out as the surface that it was made from. */
#include "mesh/surface.h"
#include "support/check.h"
#include "support/shapes.h"

static mw_error error;

static double enclosed_volume(const mw_surface *surface, int body) {
    const mw_soup soup = mw_surface_soup(surface);
    double volume = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        if (surface->body_of_triangle[t] == body) {
            const mw_vec3 arm = mw_sub(mw_surface_corner(surface, t, 0), surface->centre);
            volume += mw_dot(arm, mw_soup_area_vector(&soup, t)) / 3;
        }
    }
    return volume;
}

static void assert_reported(const mw_surface *surface, const char *sentence) {
    bool found = false;
    for (size_t i = 0; i < mw_surface_repair_count(surface); i++) {
        found |= strcmp(mw_surface_repair(surface, i), sentence) == 0;
    }
    if (!found) {
        fail_msg("No repair reads \"%s\"", sentence);
    }
}

static mw_status create(const shape *s, mw_surface **surface) {
    return mw_surface_create(NULL, s->point_count, s->points, s->triangle_count, s->triangles, surface, &error);
}

/** Splits a triangle at a point of one side, and stitches the crack with a flat triangle, as CAD exporters do. */
static void add_seam(shape *s, int triangle, double fraction) {
    const int a = s->triangles[3 * triangle];
    const int b = s->triangles[3 * triangle + 1];
    const int c = s->triangles[3 * triangle + 2];
    const int middle =
        shape_add_point(s, mw_add_scaled(shape_point(s, a), fraction, mw_sub(shape_point(s, b), shape_point(s, a))));
    s->triangles[3 * triangle + 1] = middle;
    shape_add_triangle(s, middle, b, c);
    shape_add_triangle(s, a, b, middle);
}

static void a_clean_mesh_is_left_as_it_is(void **state) {
    (void)state;
    uint64_t seed = 1;
    shape s = shape_torus(3, 1, 9, 5);
    shape_append(&s, shape_plate(1, 1, 2, 2));
    shape_shuffle(&s, &seed);
    mw_surface *surface = shape_surface(shape_copy(&s));
    assert_int_equal(mw_surface_repair_count(surface), 0);
    assert_null(mw_surface_repair(surface, 0));
    assert_memory_equal(mw_surface_vertices(surface), s.points, 3 * sizeof(double) * s.point_count);
    assert_memory_equal(mw_surface_triangles(surface), s.triangles, 3 * sizeof(int) * s.triangle_count);
    mw_surface_destroy(surface);
    shape_free(&s);
}

static void each_repair_is_counted(void **state) {
    (void)state;
    uint64_t seed = 2;
    shape s = shape_box(1, 1, 1, 1);
    add_seam(&s, 0, 0.5);
    shape_add_triangle(&s, s.triangles[3], s.triangles[5], s.triangles[4]);
    shape_add_triangle(&s, 0, 0, 1);
    memcpy(s.triangles + 15, (int[]){s.triangles[16], s.triangles[15]}, 2 * sizeof(int));
    shape_unweld(&s, 1e-9, &seed);
    shape_add_point(&s, (mw_vec3){1e20, NAN, 0});
    mw_surface *surface = shape_surface(s);
    assert_reported(surface, "Dropped 1 point that no triangle uses.");
    assert_reported(surface, "Welded 39 points to others in the same place.");
    assert_reported(surface, "Dropped 1 duplicate triangle.");
    assert_reported(surface, "Dropped 2 triangles of zero area.");
    assert_reported(surface, "Split 1 triangle beside those of zero area, so that no crack opens.");
    assert_reported(surface, "Flipped 1 triangle that faced the wrong way.");
    assert_true(mw_surface_is_closed(surface));
    mw_surface_destroy(surface);
}

static void any_damage_at_any_scale_and_place_is_undone(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 200; trial++) {
        shape s = shape_two_hole_block(1);
        for (int i = 0; i < trial % 40; i++) {
            /* Among few triangles, so that seams pile up on one edge and from both of its sides. */
            add_seam(&s, (int)(3 + 3 * random_number(&seed)), 0.85 + 0.1 * random_number(&seed));
        }
        for (int t = 0; t < trial % 7; t++) {
            shape_add_triangle(&s, s.triangles[30 * t], s.triangles[30 * t + 1], s.triangles[30 * t + 2]);
        }
        shape_flip_some(&s, &seed);
        shape_unweld(&s, trial % 2 * 1e-8, &seed);
        shape_shuffle(&s, &seed);
        shape_rotate(&s, (mw_vec3){1, 2, 3}, 3 * random_number(&seed));
        shape_move(&s, mw_scale(pow(10, trial % 8), (mw_vec3){1, -0.7, 0.4}));
        const double scale = pow(10, 20 * random_number(&seed));
        shape_scale(&s, scale);

        mw_surface *surface = shape_surface(s);
        assert_true(mw_surface_is_closed(surface));
        assert_int_equal(mw_surface_genus(surface), 2);
        assert_int_equal(mw_surface_vertex_count(surface), 48 + trial % 40);
        assert_near(mw_surface_area(surface) / (scale * scale), 50, 1e-5);
        assert_near(enclosed_volume(surface, 0) / (scale * scale * scale), 13, 1e-5);
        mw_surface_destroy(surface);
    }
}

static void a_tiny_body_beside_a_large_one_keeps_its_points(void **state) {
    (void)state;
    uint64_t seed = 4;
    shape s = shape_torus(3e-8, 1e-8, 8, 5);
    shape_move(&s, (mw_vec3){2, 0, 0});
    shape_append(&s, shape_icosphere(1));
    shape_flip_some(&s, &seed);
    shape_unweld(&s, 1e-13, &seed);
    mw_surface *surface = shape_surface(s);
    assert_int_equal(mw_surface_vertex_count(surface), 40 + 42);
    assert_int_equal(mw_surface_genus(surface), 1);
    assert_above(enclosed_volume(surface, 1), 3);
    mw_surface_destroy(surface);
}

static void each_body_faces_outwards_by_itself(void **state) {
    (void)state;
    shape s = shape_box(1, 1, 1, 1);
    shape_scale(&s, -1);
    shape_append(&s, shape_box(3, 3, 3, 1));
    mw_surface *surface = shape_surface(s);
    assert_near(enclosed_volume(surface, 0), 1, 1e-13);
    assert_near(enclosed_volume(surface, 1), 27, 1e-13);
    mw_surface_destroy(surface);
}

static void a_body_with_a_fin_faces_outwards(void **state) {
    (void)state;
    shape s = shape_box(1, 1, 1, 1);
    shape_scale(&s, -1);
    shape_add_triangle(&s, s.triangles[0], s.triangles[1], shape_add_point(&s, (mw_vec3){-2, 0, -2}));
    mw_surface *surface = shape_surface(s);
    assert_int_equal(mw_surface_junction_edge_count(surface), 1);
    assert_reported(surface, "Flipped 12 triangles that faced the wrong way.");
    mw_surface_destroy(surface);
}

static void an_open_sheet_follows_most_of_its_triangles(void **state) {
    (void)state;
    shape s = shape_plate(1, 1, 2, 2);
    memcpy(s.triangles, (int[]){s.triangles[1], s.triangles[0]}, 2 * sizeof(int));
    mw_surface *surface = shape_surface(s);
    assert_reported(surface, "Flipped 1 triangle that faced the wrong way.");
    mw_surface_destroy(surface);
}

static void a_narrow_gap_stays_open(void **state) {
    (void)state;
    shape s = shape_box(1, 1, 1, 1);
    shape_move(&s, (mw_vec3){1 + 1e-5, 0, 0});
    shape_append(&s, shape_box(1, 1, 1, 1));
    mw_surface *surface = shape_surface(s);
    assert_int_equal(mw_surface_body_count(surface), 2);
    assert_int_equal(mw_surface_repair_count(surface), 0);
    mw_surface_destroy(surface);
}

/* Points of a coarse lattice, joined at random, are rich in repeats, flat triangles and junctions. */
static void random_soups_come_out_with_nothing_left_to_drop(void **state) {
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 500; trial++) {
        shape s = {0};
        for (int t = 0; t < 10 + trial % 50; t++) {
            for (int i = 0; i < 3; i++) {
                const int cell = (int)((random_number(&seed) + 1) * (4 + trial % 12));
                shape_add_point(&s, (mw_vec3){cell % 5, (cell / 5) & 1, cell >= 10});
            }
            shape_add_triangle(&s, 3 * t, 3 * t + 1, 3 * t + 2);
        }
        mw_surface *surface = shape_surface(s);
        const shape repaired = {surface->vertex_count, surface->triangle_count, surface->vertices, surface->triangles};
        mw_surface *again = shape_surface(shape_copy(&repaired));
        assert_int_equal(again->triangle_count, surface->triangle_count);
        assert_int_equal(again->vertex_count, surface->vertex_count);
        const mw_soup soup = mw_surface_soup(surface);
        for (int t = 0; t < soup.triangle_count; t++) {
            assert_above(mw_length(mw_soup_area_vector(&soup, t)), 0.5);
        }
        mw_surface_destroy(surface);
        mw_surface_destroy(again);
    }
}

static void unusable_soups_are_refused(void **state) {
    (void)state;
    mw_surface *surface = NULL;
    assert_refused(create(&(shape){0}, &surface), MW_BAD_INPUT, "no triangles in the mesh");
    const struct {
        double points[9];
        int triangle[3];
        const char *words;
    } cases[] = {
        {{0, 0, 0, 1, 0, 0, 0, 1, 0}, {0, 1, 3}, "uses point 3"},
        {{0, 0, 0, 1, 0, 0, 0, 1, 0}, {-1, 1, 2}, "uses point -1"},
        {{0, 0, 0, 1, 0, NAN, 0, 1, 0}, {0, 1, 2}, "not finite"},
        {{0, 0, 0, 1, 0, 0, 0, -INFINITY, 0}, {0, 1, 2}, "not finite"},
        {{0, 0, 0, 1, 0, 0, 2, 0, 0}, {0, 1, 2}, "any area"},
        {{0, 0, 0, 1, 0, 0, 0, 1, 0}, {0, 1, 1}, "any area"},
        {{0}, {0, 1, 2}, "any area"},
        {{0, 0, 0, 1e308, 0, 0, -1e308, 1, 0}, {0, 1, 2}, "Check its unit"},
        {{0, 0, 0, 1e-200, 0, 0, 0, 1e-200, 0}, {0, 1, 2}, "Check its unit"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shape s = {3, 1, (double *)cases[i].points, (int *)cases[i].triangle};
        assert_refused(create(&s, &surface), MW_BAD_INPUT, cases[i].words);
        assert_null(surface);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clean_mesh_is_left_as_it_is),
        cmocka_unit_test(each_repair_is_counted),
        cmocka_unit_test(any_damage_at_any_scale_and_place_is_undone),
        cmocka_unit_test(a_tiny_body_beside_a_large_one_keeps_its_points),
        cmocka_unit_test(each_body_faces_outwards_by_itself),
        cmocka_unit_test(a_body_with_a_fin_faces_outwards),
        cmocka_unit_test(an_open_sheet_follows_most_of_its_triangles),
        cmocka_unit_test(a_narrow_gap_stays_open),
        cmocka_unit_test(random_soups_come_out_with_nothing_left_to_drop),
        cmocka_unit_test(unusable_soups_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
