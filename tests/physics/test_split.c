/* The parts of a current, and the arrays that show them. */
#include <complex.h>

#include "base/constants.h"
#include "mesh/surface.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

enum { MOST_VALUES = 3 * 400 };

typedef struct array {
    double at_triangles[MOST_VALUES], at_vertices[MOST_VALUES];
} array;

static array array_of(const run *solved, size_t step, const char *name) {
    mw_error error;
    array values = {0};
    size_t index = 0;
    while (index < mw_fields_array_count(solved->fields) &&
           strcmp(mw_fields_array_name(solved->fields, index), name) != 0) {
        index++;
    }
    assert_below(3 * solved->surface->triangle_count, MOST_VALUES);
    assert_ok(mw_fields_array(solved->fields, mw_solution_step(solved->solution, step), index, values.at_triangles,
                              values.at_vertices, &error));
    return values;
}

static mw_vec3 centroid_of(const mw_surface *surface, int t) {
    return mw_scale(1.0 / 3, mw_add(mw_surface_corner(surface, t, 0),
                                    mw_add(mw_surface_corner(surface, t, 1), mw_surface_corner(surface, t, 2))));
}

/* The vertices are shaken, which a split of the coefficients feels and one of the current does not. */
static mw_surface *uneven_sphere(void) {
    shape ball = shape_icosphere(2);
    uint64_t seed = 1;
    for (int i = 0; i < ball.point_count; i++) {
        const mw_vec3 jitter = {random_number(&seed), random_number(&seed), random_number(&seed)};
        mw_store3(ball.points + 3 * i, mw_unit(mw_add_scaled(shape_point(&ball, i), 0.06, jitter)));
    }
    return shape_surface(ball);
}

static double distance_from_mie(const mw_surface *sphere, const char *split, bool te_half) {
    mw_error error;
    const double frequency = 30e6, wave_number = 2 * MW_PI * frequency / MW_LIGHT_SPEED;
    run solved = run_solve(sphere, settings_from("width=16m dt=1ns delay=60ns split=%s", split));
    double got[2 * MOST_VALUES] = {0}, expected[2 * MOST_VALUES] = {0}, other_half[6];
    for (size_t step = 1; step <= solved.step_count; step++) {
        const array part = array_of(&solved, step, te_half ? "J_solenoidal" : "J_irrotational");
        const double complex weight = 1e-9 * MW_LIGHT_SPEED * exp(pow(2 * wave_number, 2)) *
                                      cexp(-2 * MW_PI * I * frequency * ((double)step - 60) * 1e-9);
        for (int i = 0; i < 3 * sphere->triangle_count; i++) {
            got[i / 3 * 6 + i % 3] += creal(weight) * part.at_triangles[i];
            got[i / 3 * 6 + i % 3 + 3] += cimag(weight) * part.at_triangles[i];
        }
    }
    for (int t = 0; t < sphere->triangle_count; t++) {
        double where[3];
        mw_store3(where, centroid_of(sphere, t));
        assert_ok(mw_mie_current(equal_volume_radius(sphere), frequency, where, te_half ? expected + 6 * t : other_half,
                                 te_half ? other_half : expected + 6 * t, &error));
    }
    run_free(&solved);
    return relative_error(COUNT(got), got, expected);
}

static void on_a_sphere_the_hodge_parts_are_the_halves_of_the_mie_series(void **state) {
    (void)state;
    mw_surface *sphere = uneven_sphere();
    const double te = distance_from_mie(sphere, "hodge", true), tm = distance_from_mie(sphere, "hodge", false);
    assert_below(te, 0.06);
    assert_below(tm, 0.06);
    assert_above(distance_from_mie(sphere, "algebraic", false), 2 * tm);
    mw_surface_destroy(sphere);
}

static void check_sum(const run *solved, const char *whole, const char *first, const char *second) {
    array sum = array_of(solved, 50, first);
    const array other = array_of(solved, 50, second), expected = array_of(solved, 50, whole);
    assert_above(relative_error(MOST_VALUES, sum.at_triangles, expected.at_triangles), 0.01);
    for (int i = 0; i < MOST_VALUES; i++) {
        sum.at_triangles[i] += other.at_triangles[i];
    }
    assert_below(relative_error(MOST_VALUES, sum.at_triangles, expected.at_triangles), 1e-12);
}

/* j = ∇ψ × n on every triangle. */
static void check_stream_function(const run *solved) {
    const mw_surface *surface = solved->surface;
    const array stream = array_of(solved, 50, "stream_function"), loops = array_of(solved, 50, "J_local_loops");
    double curl[MOST_VALUES] = {0};
    for (int t = 0; t < surface->triangle_count; t++) {
        mw_vec3 sides[3], sum = {0, 0, 0};
        for (int i = 0; i < 3; i++) {
            sides[i] = mw_sub(mw_surface_corner(surface, t, (i + 2) % 3), mw_surface_corner(surface, t, (i + 1) % 3));
            sum = mw_add_scaled(sum, stream.at_vertices[surface->triangles[3 * t + i]], sides[i]);
        }
        mw_store3(curl + 3 * t, mw_scale(1 / mw_length(mw_cross(sides[0], sides[1])), sum));
    }
    assert_below(relative_error(MOST_VALUES, curl, loops.at_triangles), 1e-11);
}

static void the_parts_add_up_on_a_torus_beside_a_plate(void **state) {
    (void)state;
    shape body = shape_plate(3, 2, 5, 4);
    shape_move(&body, (mw_vec3){0, 0, 3});
    shape_append(&body, shape_torus(3, 1, 12, 5));
    mw_surface *surface = shape_surface(body);
    for (int hodge = 0; hodge < 2; hodge++) {
        run solved =
            run_solve(surface, settings_from("arrays=all split=%s steps=50" OBLIQUE, hodge ? "hodge" : "algebraic"));
        check_sum(&solved, "J", "J_solenoidal", "J_irrotational");
        check_sum(&solved, "J_solenoidal", "J_local_loops", "J_global_loops");
        check_stream_function(&solved);
        const double overlap =
            fabs(hypot(run_norm(&solved, 50, 1), run_norm(&solved, 50, 2)) / run_norm(&solved, 50, 0) - 1);
        assert_int_equal(overlap < 1e-12, hodge);
        run_free(&solved);
    }
    mw_surface_destroy(surface);
}

static void scaled_arrays_show_a_current_however_small(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    run solved = run_solve(sphere, settings_from("arrays=all time-order=1 dt=1ns width=15m delay=50ns steps=3000"));
    const array plain = array_of(&solved, 3000, "J"), normalized = array_of(&solved, 3000, "J_normalized");
    const array logarithm = array_of(&solved, 3000, "J_log10"), incident = array_of(&solved, 45, "E_incident");
    double largest = 0;
    for (int v = 0; v < sphere->vertex_count; v++) {
        const double size = mw_length(mw_scale(1e200, mw_load3(plain.at_vertices + 3 * v)));
        assert_near(logarithm.at_vertices[v], log10(size) - 200, 1e-9);
        assert_below(logarithm.at_vertices[v], -170);
        largest = fmax(largest, mw_length(mw_load3(normalized.at_vertices + 3 * v)));
        const double phase = 4.0 / 15 * (-5e-9 * MW_LIGHT_SPEED - sphere->vertices[3 * v + 2]);
        assert_near(incident.at_vertices[3 * v], 4 / (15 * sqrt(MW_PI)) * exp(-phase * phase), 1e-12);
    }
    assert_near(largest, 1, 1e-12);
    assert_below(fabs(array_of(&solved, 45, "J_global_loops_normalized").at_vertices[0]), 0);
    run_free(&solved);
    mw_surface_destroy(sphere);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_a_sphere_the_hodge_parts_are_the_halves_of_the_mie_series),
        cmocka_unit_test(the_parts_add_up_on_a_torus_beside_a_plate),
        cmocka_unit_test(scaled_arrays_show_a_current_however_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
