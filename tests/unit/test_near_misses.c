/* Points that nearly coincide, and parts that nearly touch. */
#include "mesh/surface.h"
#include "support/run.h"

static mw_error error;

static bool says(const mw_sentences *list, const char *words) {
    bool found = false;
    for (size_t i = 0; i < list->count; i++) {
        found |= strstr(list->text[i], words) != NULL;
    }
    return found;
}

static void an_edge_just_above_the_welding_distance_is_collapsed(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 200; trial++) {
        const double length = sqrt(2) * MW_WELD_FRACTION * (5.5 + 4.4 * random_number(&seed));
        const double slant = 0.5 * pow(10, 2 * random_number(&seed) - 2);
        const mw_vec3 points[] = {{0, 0, 0},        {length, 0, 0},  {0.5, 0.5, 0},
                                  {-0.5, slant, 0}, {-0.5, -0.5, 0}, {0.5, -slant, 0}};
        const int triangles[][3] = {{0, 1, 3}, {1, 2, 3}, {0, 3, 4}, {0, 4, 5}, {1, 0, 5}, {1, 5, 2}};
        shape s = {0};
        for (size_t i = 0; i < COUNT(points); i++) {
            shape_add_point(&s, points[i]);
            shape_add_triangle(&s, triangles[i][0], triangles[i][1], triangles[i][2]);
        }
        shape_shuffle(&s, &seed);
        MW_SCOPED(mw_surface) *surface = shape_surface(s);
        assert_true(says(&surface->repairs, "Collapsed 1 edge "));
        assert_int_equal(surface->triangle_count, 4);
        assert_int_equal(surface->boundary_edge_count, 4);
        assert_near(surface->area, 0.5 + slant, 1e-12);
    }
}

static void the_rim_of_a_thin_wall_is_not_collapsed(void **state) {
    (void)state;
    MW_SCOPED(mw_surface) *foil = shape_surface(shape_box(1, 1, 8e-6, 1));
    assert_int_equal(foil->triangle_count, 12);
    assert_int_equal(mw_surface_repair_count(foil), 0);
}

/** A ball, and a flat ring around it that starts at the `radius`. */
static mw_surface *ball_with_collar(double radius) {
    enum { AROUND = 17 };
    shape s = {0};
    for (int i = 0; i < AROUND; i++) {
        const mw_vec3 outwards = rotated((mw_vec3){1, 0, 0}, (mw_vec3){0, 0, 1}, 0.05 * i);
        shape_add_point(&s, mw_scale(radius, outwards));
        shape_add_point(&s, mw_scale(radius + 0.1, outwards));
        if (i > 0) {
            shape_add_triangle(&s, 2 * i - 2, 2 * i - 1, 2 * i + 1);
            shape_add_triangle(&s, 2 * i - 2, 2 * i + 1, 2 * i);
        }
    }
    shape_rotate(&s, (mw_vec3){0.6, 0.8, 0}, 0.4);
    shape_append(&s, shape_icosphere(2));
    return shape_surface(s);
}

static void a_rim_on_a_curved_body_is_warned_of_even_after_refinement(void **state) {
    (void)state;
    MW_SCOPED(mw_surface) *touching = ball_with_collar(1), *apart = ball_with_collar(1.05), *fine = NULL;
    assert_false(mw_surface_has_mark(touching, MW_MARK_INTERSECTING));
    assert_true(says(&touching->warnings, "The rim of one part"));
    assert_near(mw_length(touching->repaired.loose_rim.at), 1, 1e-3);
    assert_ok(mw_surface_refine(touching, 2, &fine, &error));
    assert_true(says(&fine->warnings, "The rim of one part"));
    assert_int_equal(mw_surface_warning_count(apart), 0);
}

static void a_crack_between_sheets_is_warned_of_and_a_slot_is_not(void **state) {
    (void)state;
    for (int is_slot = 0; is_slot <= 1; is_slot++) {
        shape s = shape_plate(1, 1, 3, 3);
        shape_move(&s, (mw_vec3){1 + (is_slot ? 1e-3 : 3e-5), 0, 0});
        shape_append(&s, shape_plate(1, 1, 4, 4));
        MW_SCOPED(mw_surface) *surface = shape_surface(s);
        assert_int_equal(says(&surface->warnings, "The rim of one part"), !is_slot);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_just_above_the_welding_distance_is_collapsed),
        cmocka_unit_test(the_rim_of_a_thin_wall_is_not_collapsed),
        cmocka_unit_test(a_rim_on_a_curved_body_is_warned_of_even_after_refinement),
        cmocka_unit_test(a_crack_between_sheets_is_warned_of_and_a_slot_is_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
