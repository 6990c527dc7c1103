/* The warnings about a surface, its refinement, and both together with the repair on meshes that were damaged at
 * random. */
#include "mesh/surface.h"
#include "support/check.h"
#include "support/shapes.h"

static mw_error error;

static int count_marked(const mw_surface *surface, int mark) {
    int count = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        count += (surface->marks[t] & mark) != 0;
    }
    return count;
}

static mw_vec3 random_vector(uint64_t *seed) {
    const double x = random_number(seed);
    const double y = random_number(seed);
    return (mw_vec3){x, y, random_number(seed)};
}

static int random_index(int count, uint64_t *seed) {
    return (int)((random_number(seed) + 1) / 2 * count);
}

static shape joined(shape first, shape second, double scale, mw_vec3 offset) {
    shape_scale(&second, scale);
    shape_move(&second, offset);
    shape_append(&first, second);
    return first;
}

static shape upright(shape s) {
    shape_rotate(&s, (mw_vec3){1, 0, 0}, M_PI / 2);
    return s;
}

/** In several poses and orders, `s` has one warning, which holds `words`, or none if they are NULL. Frees `s`. */
static void assert_warning(shape s, const char *words) {
    uint64_t seed = 3;
    for (int pose = 0; pose < 6; pose++) {
        mw_surface *surface = shape_surface(shape_copy(&s));
        const char *first = mw_surface_warning(surface, 0);
        if (words == NULL ? first != NULL : first == NULL || strstr(first, words) == NULL) {
            fail_msg("Pose %d gives \"%s\"", pose, first != NULL ? first : "no warning");
        }
        assert_int_equal(mw_surface_warning_count(surface), words != NULL);
        mw_surface_destroy(surface);
        shape_rotate(&s, random_vector(&seed), 2);
        shape_shuffle(&s, &seed);
    }
    shape_free(&s);
}

static void sound_meshes_raise_no_alarm(void **state) {
    (void)state;
    assert_warning(shape_two_hole_block(2), NULL);
    assert_warning(shape_cone(1, 2, 12, 4), NULL);
    assert_warning(shape_voxels("#./.#", 2), NULL);
    assert_warning(shape_voxels("#./..|../.#", 2), NULL);
    assert_warning(joined(shape_plate(1, 1, 4, 4), upright(shape_plate(1, 1, 4, 4)), 1, (mw_vec3){0}), NULL);
    assert_warning(joined(shape_plate(1, 1, 4, 4), shape_plate(1, 1, 3, 3), 1, (mw_vec3){0, 0, 1e-5}), NULL);
    assert_warning(joined(shape_torus(3, 1, 12, 6), shape_icosphere(1), 1, (mw_vec3){0}), NULL);
    assert_warning(joined(shape_plate(9, 9, 2, 2), shape_icosphere(1), 1, (mw_vec3){0, 0, -1.5}), NULL);

    shape rounded = shape_slotted_block(4);
    shape_rotate(&rounded, (mw_vec3){1, 2, 3}, 1);
    for (int i = 0; i < 3 * rounded.point_count; i++) {
        rounded.points[i] = (float)rounded.points[i];
    }
    assert_warning(rounded, NULL);
}

static void every_way_to_intersect_is_found(void **state) {
    (void)state;
    const char *words = "intersect or touch";
    assert_warning(joined(shape_icosphere(1), shape_icosphere(1), 1, (mw_vec3){0.7, 0.1, 0}), words);
    assert_warning(joined(shape_plate(1, 1, 1, 1), shape_plate(1, 1, 1, 1), 0.1, (mw_vec3){0.3, 0, 0}), words);
    assert_warning(joined(shape_plate(1, 1, 3, 3), upright(shape_plate(1, 1, 1, 1)), 0.5, (mw_vec3){0, 0, 0.25}),
                   words);
    assert_warning(joined(shape_box(1, 1, 1, 1), shape_box(1, 1, 1, 1), 0.5, (mw_vec3){0.75, 0, 0}), words);

    double points[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0.6, 0.6, 0, 0.3, 0.3, 0.5, 0.3, 0.3, -0.5};
    assert_warning(shape_copy(&(shape){6, 2, points, (int[]){0, 1, 2, 1, 0, 3}}), "2 triangles"); /* Folded flat. */
    assert_warning(shape_copy(&(shape){6, 2, points, (int[]){0, 1, 2, 0, 4, 5}}), "2 triangles"); /* From one vertex. */
}

static double volume(mw_vec3 a, mw_vec3 b, mw_vec3 c, mw_vec3 d) {
    return mw_dot(mw_sub(b, a), mw_cross(mw_sub(c, a), mw_sub(d, a)));
}

static bool pierces(const mw_surface *surface, int needle, int cloth) {
    const mw_vec3 a = mw_surface_corner(surface, cloth, 0);
    const mw_vec3 b = mw_surface_corner(surface, cloth, 1);
    const mw_vec3 c = mw_surface_corner(surface, cloth, 2);
    bool found = false;
    for (int i = 0; i < 3; i++) {
        const mw_vec3 p = mw_surface_corner(surface, needle, i);
        const mw_vec3 q = mw_surface_corner(surface, needle, (i + 1) % 3);
        found |= volume(a, b, c, p) * volume(a, b, c, q) < 0 && volume(p, q, a, b) * volume(p, q, b, c) > 0 &&
                 volume(p, q, a, b) * volume(p, q, c, a) > 0;
    }
    return found;
}

static void the_search_agrees_with_trying_every_pair(void **state) {
    (void)state;
    uint64_t seed = 8;
    shape s = {0};
    for (int t = 0; t < 300; t++) {
        const mw_vec3 centre = random_vector(&seed);
        for (int i = 0; i < 3; i++) {
            shape_add_point(&s, mw_add_scaled(centre, 0.2, random_vector(&seed)));
        }
        shape_add_triangle(&s, 3 * t, 3 * t + 1, 3 * t + 2);
    }
    mw_surface *surface = shape_surface(s);
    for (int t = 0; t < surface->triangle_count; t++) {
        bool expected = false;
        for (int other = 0; other < surface->triangle_count; other++) {
            expected |= other != t && (pierces(surface, t, other) || pierces(surface, other, t));
        }
        assert_int_equal((surface->marks[t] & MW_MARK_INTERSECTING) != 0, expected);
    }
    assert_in_range(count_marked(surface, MW_MARK_INTERSECTING), 50, 250);
    mw_surface_destroy(surface);
}

static void bodies_inside_bodies_are_counted(void **state) {
    (void)state;
    assert_warning(joined(shape_box(1, 1, 1, 2), shape_box(1, 1, 1, 2), 0.5, (mw_vec3){0}), "1 body of");
    assert_warning(joined(shape_torus(3, 1, 12, 6), shape_plate(1, 1, 2, 2), 0.5, (mw_vec3){3, 0, 0}), "1 body of");
    const shape two_shells = joined(shape_icosphere(1), shape_icosphere(1), 0.7, (mw_vec3){0});
    assert_warning(joined(two_shells, shape_icosphere(0), 0.3, (mw_vec3){0}), "2 bodies of");
}

static void slivers_and_unlikely_sizes_are_named(void **state) {
    (void)state;
    assert_warning(shape_plate(1, 1, 19, 1), NULL);
    assert_warning(shape_plate(1, 1, 50, 1), "100 slivers in the shape, the worst 50 times");
    assert_warning(shape_box(300, 200, 100, 1), "unusually large");
    assert_warning(shape_box(3e-5, 2e-5, 1e-5, 1), "unusually small");
}

static void a_search_that_would_take_too_long_says_so(void **state) {
    (void)state;
    mw_surface *fan = shape_surface(shape_cone(1, 1, 5000, 1));
    assert_int_equal(count_marked(fan, MW_MARK_INTERSECTING), 0);
    assert_non_null(strstr(mw_surface_warning(fan, mw_surface_warning_count(fan) - 1), "crowd together"));
    mw_surface_destroy(fan);
}

static void assert_refinement_keeps_the_shape(const mw_surface *coarse) {
    mw_surface *fine = NULL;
    assert_ok(mw_surface_refine(coarse, 1, &fine, &error));
    assert_int_equal(fine->triangle_count, 4 * coarse->triangle_count);
    assert_int_equal(fine->vertex_count, coarse->vertex_count + coarse->edges.count);
    assert_int_equal(fine->boundary_edge_count, 2 * coarse->boundary_edge_count);
    assert_int_equal(fine->junction_edge_count, 2 * coarse->junction_edge_count);
    assert_int_equal(fine->body_count, coarse->body_count);
    assert_int_equal(fine->genus, coarse->genus);
    assert_int_equal(fine->repairs.count, coarse->repairs.count);
    const mw_soup before = mw_surface_soup(coarse);
    const mw_soup after = mw_surface_soup(fine);
    for (int t = 0; t < after.triangle_count; t++) {
        const mw_vec3 quarter = mw_scale(0.25, mw_soup_area_vector(&before, t / 4));
        assert_below(mw_distance(mw_soup_area_vector(&after, t), quarter), 1e-12 * coarse->diameter * coarse->diameter);
    }
    mw_surface_destroy(fine);
}

static void refinement_is_repeated_or_refused(void **state) {
    (void)state;
    mw_surface *coarse = shape_surface(shape_torus(3, 1, 9, 5));
    mw_surface *fine = NULL;
    assert_ok(mw_surface_refine(coarse, 3, &fine, &error));
    assert_int_equal(fine->triangle_count, 64 * 90);
    assert_near(fine->mesh_size, coarse->mesh_size / 8, 1e-12);
    assert_int_equal(mw_surface_warning_count(fine), 0);
    mw_surface_destroy(fine);
    assert_refused(mw_surface_refine(coarse, 11, &fine, &error), MW_TOO_LARGE, "377487360 triangles");
    assert_refused(mw_surface_refine(coarse, -1, &fine, &error), MW_BAD_INPUT, "0 or more");
    assert_null(fine);
    mw_surface_destroy(coarse);
}

static void mutate(shape *s, uint64_t *seed) {
    static const double extremes[] = {NAN, INFINITY, 1e308, -1e29, 1e15, 1e6, 5e-324, 0};
    const int wild_indices[] = {-1, s->point_count, INT32_MAX, INT32_MIN};
    int *corner = s->triangles + random_index(3 * s->triangle_count, seed);
    const int point = random_index(s->point_count, seed);
    const mw_vec3 a = shape_point(s, random_index(s->point_count, seed));
    const mw_vec3 b = shape_point(s, random_index(s->point_count, seed));
    const int kind = random_index(40, seed);
    if (kind == 0) {
        *corner = wild_indices[random_index(COUNT(wild_indices), seed)];
    } else if (kind < 4) {
        s->points[3 * point + kind - 1] = extremes[random_index(COUNT(extremes), seed)];
    } else if (kind < 14) {
        *corner = point;
    } else if (kind < 22) { /* Onto another point, or very near it. */
        mw_store3(s->points + 3 * point, mw_add_scaled(a, pow(10, -3 - random_index(14, seed)), random_vector(seed)));
    } else if (kind < 30) {
        mw_store3(s->points + 3 * point, mw_scale(0.5, mw_add(a, b)));
    } else if (kind < 36) {
        const int *other = s->triangles + 3 * random_index(s->triangle_count, seed);
        shape_add_triangle(s, other[1], other[0], kind < 33 ? other[2] : point);
    } else {
        s->triangle_count--;
    }
}

static void a_mutated_mesh_is_repaired_or_refused(void **state) {
    (void)state;
    enum { TRIALS = 1500 };
    uint64_t seed = 21;
    int accepted = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        shape s = trial % 3 == 0   ? shape_torus(3, 1, 6, 4)
                  : trial % 3 == 1 ? shape_plate(1, 1, 4, 4)
                                   : joined(shape_box(2, 2, 2, 1), shape_icosphere(0), 0.5, (mw_vec3){0});
        shape_flip_some(&s, &seed);
        if (trial % 4 == 0) {
            shape_unweld(&s, 1e-8, &seed);
        }
        for (int i = 0; i <= trial % 20; i++) {
            mutate(&s, &seed);
        }
        mw_surface *surface = NULL;
        const mw_status status =
            mw_surface_create(NULL, s.point_count, s.points, s.triangle_count, s.triangles, &surface, &error);
        assert_int_equal(status, surface != NULL ? MW_OK : MW_BAD_INPUT);
        if (surface != NULL) {
            accepted++;
            const mw_soup soup = mw_surface_soup(surface);
            for (int t = 0; t < soup.triangle_count; t++) {
                assert_true(isnormal(mw_length(mw_soup_area_vector(&soup, t))));
            }
            assert_refinement_keeps_the_shape(surface);
        }
        mw_surface_destroy(surface);
        shape_free(&s);
    }
    assert_in_range(accepted, TRIALS / 2, TRIALS - 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_meshes_raise_no_alarm),
        cmocka_unit_test(every_way_to_intersect_is_found),
        cmocka_unit_test(the_search_agrees_with_trying_every_pair),
        cmocka_unit_test(bodies_inside_bodies_are_counted),
        cmocka_unit_test(slivers_and_unlikely_sizes_are_named),
        cmocka_unit_test(a_search_that_would_take_too_long_says_so),
        cmocka_unit_test(refinement_is_repeated_or_refused),
        cmocka_unit_test(a_mutated_mesh_is_repaired_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
