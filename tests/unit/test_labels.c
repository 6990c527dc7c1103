/* Labels: each group keeps its area, and each curve its length, whatever is done to the mesh. */
#include <stdlib.h>

#include "spaces/spaces.h"
#include "support/run.h"

static mw_error error;

static mw_vec3 centre_of(const shape *s, int t) {
    const int *corners = s->triangles + 3 * t;
    return mw_scale(1.0 / 3,
                    mw_add(shape_point(s, corners[0]), mw_add(shape_point(s, corners[1]), shape_point(s, corners[2]))));
}

static mw_surface_builder *builder_of(const shape *s) {
    mw_surface_builder *builder = NULL;
    assert_ok(
        mw_surface_builder_create(NULL, s->point_count, s->points, s->triangle_count, s->triangles, &builder, &error));
    return builder;
}

/** Adds the triangles beyond the plane `normal`·x = `offset` to a group. */
static void add_half_space(mw_surface_builder *builder, const shape *s, const char *name, mw_vec3 normal,
                           double offset) {
    int *indices = malloc(s->triangle_count * sizeof *indices);
    assert_non_null(indices);
    for (int t = 0; t < s->triangle_count; t++) {
        indices[t] = mw_dot(normal, centre_of(s, t)) > offset ? 0 : -1;
    }
    assert_ok(mw_surface_builder_add_groups(builder, 1, &name, indices, &error));
    free(indices);
}

static mw_surface *finish(mw_surface_builder *builder, shape *s) {
    mw_surface *surface = NULL;
    assert_ok(mw_surface_builder_build(builder, &surface, &error));
    mw_surface_builder_destroy(builder);
    shape_free(s);
    return surface;
}

static double curve_length(const mw_surface *surface, const char *curve) {
    const size_t count = mw_surface_curve_edges(surface, curve, NULL);
    int *edges = malloc((count + 1) * sizeof *edges);
    assert_int_equal(mw_surface_curve_edges(surface, curve, edges), count);
    double length = 0;
    for (size_t i = 0; i < count; i++) {
        int ends[2];
        assert_in_range(mw_surface_edge(surface, edges[i], ends, NULL), 1, 2);
        length += mw_distance(mw_load3(surface->vertices + 3 * ends[0]), mw_load3(surface->vertices + 3 * ends[1]));
    }
    free(edges);
    return length;
}

/** Also destroys `changed`. */
static void assert_same_labels(const mw_surface *expected, mw_surface *changed, double tolerance) {
    assert_int_equal(mw_surface_label_count(changed), mw_surface_label_count(expected));
    for (size_t label = 0; label < mw_surface_label_count(expected); label++) {
        const double area = mw_surface_label_area(expected, label), length = mw_surface_label_length(expected, label);
        assert_string_equal(mw_surface_label_name(changed, label), mw_surface_label_name(expected, label));
        assert_near(mw_surface_label_area(changed, label), area, tolerance * area + 1e-15);
        assert_near(label > 0 ? mw_surface_label_length(changed, label) : length, length, tolerance * length + 1e-15);
    }
    assert_int_equal(changed->repaired.stray_segments, 0);
    mw_surface_destroy(changed);
}

/** A cube of side 4 with unit squares. Two groups overlap, a curve ends within a face, and another goes on from it. */
static mw_surface *labelled_cube(shape s, mw_vec3 cut) {
    mw_surface_builder *builder = builder_of(&s);
    add_half_space(builder, &s, "right", (mw_vec3){1, 0, 0}, 0);
    add_half_space(builder, &s, "cut", cut, 0.1);
    assert_ok(mw_surface_builder_add_curve(builder, "feed", 3, (double[]){-1, -1, 2, -1, 0, 2, -2, 0, 2}, &error));
    assert_ok(mw_surface_builder_add_curve(builder, "load", 2, (double[]){-2, -2, -2, -2, -2, 1}, &error));
    assert_ok(mw_surface_builder_add_curve(builder, "tail", 2, (double[]){-2, -2, 0, -2, -2, 2}, &error));
    return finish(builder, &s);
}

static void labels_are_the_combinations_of_groups(void **state) {
    (void)state;
    mw_surface *cube = labelled_cube(shape_box(4, 4, 4, 4), (mw_vec3){0, 0, 1});
    const char *const names[] = {"", "cut", "cut,right", "feed", "load", "load,tail", "right", "tail"};
    const double areas[] = {24, 24, 24, 0, 0, 0, 24, 0}, lengths[] = {0, 0, 0, 2, 2, 1, 0, 1};
    assert_int_equal(mw_surface_label_count(cube), COUNT(names));
    for (size_t label = 0; label < COUNT(names); label++) {
        assert_string_equal(mw_surface_label_name(cube, label), names[label]);
        assert_near(mw_surface_label_area(cube, label), areas[label], 1e-12);
        assert_near(label > 0 ? mw_surface_label_length(cube, label) : 0, lengths[label], 1e-12);
        assert_int_equal(mw_surface_label_has_group(cube, label, "right"), label == 2 || label == 6);
        assert_false(mw_surface_label_has_group(cube, label, "rig") || mw_surface_label_has_group(cube, label, ""));
    }
    assert_near(curve_length(cube, "load"), 3, 1e-12);
    assert_int_equal(mw_surface_repair_count(cube), 0);

    mw_spaces *spaces = NULL;
    assert_ok(mw_spaces_create(cube, &spaces, &error));
    for (const mw_cell *cell = spaces->cells; cell < spaces->cells + spaces->cell_count; cell++) {
        assert_int_equal(mw_surface_label_has_group(cube, cell->label, "right"), cell->centroid.x > 0);
    }
    mw_spaces_destroy(spaces);
    mw_surface_destroy(cube);
}

static void flat_faces_keep_their_labels_exactly(void **state) {
    (void)state;
    for (uint64_t trial = 0, seed = 5; trial < 8; trial++) {
        const mw_vec3 cut = {random_number(&seed), random_number(&seed), random_number(&seed)};
        mw_surface *cube = labelled_cube(shape_box(4, 4, 4, 4), cut);
        shape s = shape_box(4, 4, 4, 4);
        shape_append(&s, shape_copy(&s));
        shape_shuffle(&s, &seed);
        (void)shape_flip_some(&s, &seed);
        shape_unweld(&s, 1e-6, &seed);
        assert_same_labels(cube, labelled_cube(s, cut), 1e-5);

        mw_surface *changed = NULL;
        assert_ok(mw_surface_refine(cube, 1 + (int)trial % 2, &changed, &error));
        assert_same_labels(cube, changed, 1e-12);
        assert_ok(mw_surface_subdivide(cube, 0.6 + 0.3 * random_number(&seed), NULL, &changed, &error));
        assert_same_labels(cube, changed, 1e-12);
        assert_ok(mw_surface_remesh(cube, 1.3 + random_number(&seed), NULL, &changed, &error));
        assert_same_labels(cube, changed, 1e-12);
        mw_settings *settings = settings_from("mesh-frequency=100MHz");
        assert_ok(mw_surface_adapt(cube, settings, NULL, &changed, &error));
        mw_settings_destroy(settings);
        assert_above(changed->triangle_count, cube->triangle_count + 1);
        assert_same_labels(cube, changed, 1e-12);
        mw_surface_destroy(cube);
    }
}

static void a_curved_body_keeps_its_labels_as_well_as_its_shape(void **state) {
    (void)state;
    enum { AROUND = 40 };
    uint64_t seed = 9;
    for (int trial = 0; trial < 3; trial++) {
        shape s = shape_torus(1, 0.4, AROUND, 16);
        shape_shuffle(&s, &seed);
        mw_surface_builder *builder = builder_of(&s);
        add_half_space(builder, &s, "half", (mw_vec3){0, 1, 0}, 0);
        double equator[3 * (AROUND + 1)];
        for (int i = 0; i <= AROUND; i++) {
            mw_store3(equator + 3 * i, rotated((mw_vec3){1.4, 0, 0}, (mw_vec3){0, 0, 1}, 2 * M_PI * i / AROUND));
        }
        assert_ok(mw_surface_builder_add_curve(builder, "equator", AROUND + 1, equator, &error));
        mw_surface *torus = finish(builder, &s), *changed = NULL;
        assert_near(curve_length(torus, "equator"), 2 * AROUND * 1.4 * sin(M_PI / AROUND), 1e-12);
        assert_ok(mw_surface_subdivide(torus, 0.15 + 0.03 * random_number(&seed), NULL, &changed, &error));
        assert_same_labels(torus, changed, 1e-5);
        assert_ok(mw_surface_remesh(torus, 0.25 + 0.1 * random_number(&seed), NULL, &changed, &error));
        for (int t = 0; t < changed->triangle_count; t++) {
            const double side = changed->triangle_labels[t] != 0 ? 1 : -1;
            for (int i = 0; i < 3; i++) {
                assert_above(side * mw_surface_corner(changed, t, i).y, -1e-12);
            }
        }
        assert_same_labels(torus, changed, 0.02);
        mw_surface_destroy(torus);
    }
}

/* Triangle 1 has no area, and stitches the long side of triangle 0 to two short ones. Triangle 4 repeats triangle 3. */
static void seams_and_repeats_pass_their_labels_on(void **state) {
    (void)state;
    const double points[] = {0, 0, 0, 2, 0, 0, 1, 1, 0, 1, 0, 0, 1, -1, 0};
    const int triangles[] = {0, 1, 2, 0, 3, 1, 0, 4, 3, 3, 4, 1, 1, 4, 3};
    mw_surface_builder *builder = NULL;
    assert_ok(mw_surface_builder_create(NULL, 5, points, 5, triangles, &builder, &error));
    assert_ok(mw_surface_builder_add_groups(builder, 4, (const char *[]){"up", "flat", "10", "9,,9\n"},
                                            (int[]){0, 1, -1, 2, 3}, &error));
    assert_ok(mw_surface_builder_add_curve(builder, "seam", 2, points, &error));
    assert_ok(mw_surface_builder_add_curve(builder, "wire", 3, (double[]){0, 0, 0, 0, 0, 1, 0, 0, 1}, &error));
    mw_surface *surface = finish(builder, &(shape){0});
    assert_int_equal(mw_surface_label_count(surface), 4);
    assert_string_equal(mw_surface_label_name(surface, 1), "9,9?,10");
    assert_memory_equal(mw_surface_triangle_labels(surface), ((int[]){3, 3, 0, 1}), 4 * sizeof(int));
    assert_int_equal(mw_surface_curve_edges(surface, "seam", NULL), 2);
    assert_non_null(strstr(mw_surface_repair(surface, mw_surface_repair_count(surface) - 1), "Dropped 2 segments"));
    mw_surface_destroy(surface);
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    const double points[] = {0, 0, 0, 1, 0, 0, 0, 1, 0}, not_finite[] = {0, 0, 0, 0, NAN, 0};
    const int corners[] = {0, 1, 2};
    const char *const names[] = {"a", NULL};
    mw_surface_builder *builder = NULL;
    mw_surface *surface = NULL;
    assert_ok(mw_surface_builder_create(NULL, 3, points, 1, corners, &builder, &error));
    assert_ok(mw_surface_builder_build(builder, &surface, &error));
    mw_surface_builder *other = builder;
    mw_surface *made[] = {surface, surface, surface, surface, surface, surface, surface, surface, surface, surface};
    const mw_status statuses[] = {
        mw_surface_builder_create(NULL, 3, points, 1, corners, NULL, &error),
        mw_surface_builder_create(NULL, 3, NULL, 1, corners, &other, &error),
        mw_surface_builder_add_groups(NULL, 1, names, corners, &error),
        mw_surface_builder_add_groups(builder, 1, NULL, corners, &error),
        mw_surface_builder_add_groups(builder, 1, names, NULL, &error),
        mw_surface_builder_add_groups(builder, 1, names, (int[]){1}, &error),
        mw_surface_builder_add_groups(builder, 1, names, (int[]){-2}, &error),
        mw_surface_builder_add_groups(builder, 2, names, (int[]){1}, &error),
        mw_surface_builder_add_curve(NULL, "a", 2, points, &error),
        mw_surface_builder_add_curve(builder, NULL, 2, points, &error),
        mw_surface_builder_add_curve(builder, "a", 2, NULL, &error),
        mw_surface_builder_add_curve(builder, "a", 2, not_finite, &error),
        mw_surface_builder_build(builder, NULL, &error),
        mw_surface_builder_build(NULL, &made[0], &error),
        mw_surface_create(NULL, 3, points, 1, corners, NULL, &error),
        mw_surface_create(NULL, 3, points, 1, NULL, &made[1], &error),
        mw_surface_refine(surface, 1, NULL, &error),
        mw_surface_refine(NULL, 0, &made[2], &error),
        mw_surface_refine(surface, -1, &made[3], &error),
        mw_surface_subdivide(surface, 1, NULL, NULL, &error),
        mw_surface_subdivide(NULL, 1, NULL, &made[4], &error),
        mw_surface_subdivide(surface, NAN, NULL, &made[5], &error),
        mw_surface_subdivide(surface, 0, NULL, &made[6], &error),
        mw_surface_remesh(surface, 1, NULL, NULL, &error),
        mw_surface_remesh(NULL, 1, NULL, &made[7], &error),
        mw_surface_remesh(surface, NAN, NULL, &made[8], &error),
        mw_surface_remesh(surface, INFINITY, NULL, &made[9], NULL),
    };
    for (size_t i = 0; i < COUNT(statuses); i++) {
        assert_int_equal(statuses[i], MW_BAD_INPUT);
        assert_null(made[i % COUNT(made)]);
    }
    assert_null(other);
    assert_refused(mw_surface_remesh(surface, 1e-9, NULL, &made[0], &error), MW_TOO_LARGE, "too many");

    for (const mw_surface *const *each = (const mw_surface *[]){NULL, surface}, *const *end = each + 2; each < end;
         each++) {
        assert_null(mw_surface_label_name(*each, 1));
        assert_true(isnan(mw_surface_label_area(*each, 1)) && isnan(mw_surface_label_length(*each, 1)));
        assert_false(mw_surface_label_has_group(*each, 1, "a") || mw_surface_label_has_group(*each, 0, NULL));
        assert_int_equal(mw_surface_curve_edges(*each, NULL, NULL), 0);
        assert_int_equal(mw_surface_edge(*each, 3, NULL, NULL), 0);
        assert_int_equal(mw_surface_triangle_marks(*each, 1), 0);
        assert_true(mw_surface_repair(*each, 0) == NULL && mw_surface_warning(*each, 0) == NULL);
        mw_surface_warn(*each, NULL);
    }
    mw_surface_destroy(surface);
    mw_surface_builder_destroy(builder);
}

static void getters_give_nothing_for_null(void **state) {
    (void)state;
    size_t (*const counts[])(const mw_surface *) = {
        mw_surface_vertex_count,        mw_surface_triangle_count,      mw_surface_edge_count,
        mw_surface_boundary_edge_count, mw_surface_junction_edge_count, mw_surface_body_count,
        mw_surface_repair_count,        mw_surface_warning_count,       mw_surface_label_count};
    for (size_t i = 0; i < COUNT(counts); i++) {
        assert_int_equal(counts[i](NULL), 0);
    }
    const double measures[] = {mw_surface_area(NULL), mw_surface_diameter(NULL), mw_surface_mesh_size(NULL),
                               mw_surface_highest_frequency(NULL)};
    for (size_t i = 0; i < COUNT(measures); i++) {
        assert_true(isnan(measures[i]));
    }
    const void *const arrays[] = {mw_surface_name(NULL),
                                  mw_surface_vertices(NULL),
                                  mw_surface_triangles(NULL),
                                  mw_surface_triangle_bodies(NULL),
                                  mw_surface_triangle_labels(NULL),
                                  mw_surface_edge_labels(NULL)};
    for (size_t i = 0; i < COUNT(arrays); i++) {
        assert_null(arrays[i]);
    }
    assert_int_equal(mw_surface_genus(NULL), 0);
    mw_surface_destroy(NULL);
    mw_surface_builder_destroy(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_are_the_combinations_of_groups),
        cmocka_unit_test(flat_faces_keep_their_labels_exactly),
        cmocka_unit_test(a_curved_body_keeps_its_labels_as_well_as_its_shape),
        cmocka_unit_test(seams_and_repeats_pass_their_labels_on),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(getters_give_nothing_for_null),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
