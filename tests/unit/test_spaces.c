/* The algebra of the projectors and the Gram matrices, on a body with two handles beside a cone. */
#include "spaces/dual.h"
#include "support/check.h"
#include "support/shapes.h"

enum { WIDTH = 37 }; /* one strip of each size */

typedef struct fixture {
    mw_arena arena;
    mw_spaces *spaces;
    mw_dual dual;
    int size;
    double *work;
    uint64_t seed;
} fixture;

static fixture fixture_of(shape body) {
    mw_error error;
    fixture f = {.seed = 7};
    shape_shuffle(&body, &f.seed);
    mw_surface *surface = shape_surface(body);
    assert_ok(mw_spaces_create(surface, &f.spaces, &error));
    if (mw_surface_is_closed(surface)) {
        assert_ok(mw_dual_create(&f.arena, f.spaces, &f.dual, &error));
    }
    mw_surface_destroy(surface);
    f.size = f.spaces->function_count * WIDTH;
    f.work = MW_NEW(&f.arena, double, 3 * f.size);
    return f;
}

static fixture two_bodies(void) {
    shape cone = shape_cone(1, 2, 7, 2);
    shape_move(&cone, (mw_vec3){-3, 0, 0});
    shape_append(&cone, shape_two_hole_block(1));
    return fixture_of(cone);
}

static void fixture_free(fixture *f) {
    mw_spaces_destroy(f->spaces);
    mw_arena_free(&f->arena);
}

static double *random_panel(fixture *f) {
    double *panel = MW_NEW(&f->arena, double, f->size);
    for (int i = 0; i < f->size; i++) {
        panel[i] = random_number(&f->seed);
    }
    return panel;
}

static double *projected(fixture *f, const mw_projector *projector, const double *panel) {
    double *image = MW_NEW(&f->arena, double, f->size);
    mw_projector_add(projector, 1, WIDTH, panel, image, f->work);
    return image;
}

static double *product(fixture *f, const mw_sparse *matrix, const double *panel) {
    double *image = MW_NEW(&f->arena, double, f->size);
    mw_sparse_multiply(matrix, WIDTH, panel, image);
    return image;
}

static double inner(const fixture *f, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < f->size; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

static double size_of(const fixture *f, const double *panel) {
    return sqrt(inner(f, panel, panel) / f->size);
}

static void check_projectors(fixture *f) {
    const double *a = random_panel(f), *b = random_panel(f);
    const mw_projector *both[] = {&f->spaces->stars, &f->spaces->loops};
    for (int i = 0; i < 2; i++) {
        const double *once = projected(f, both[i], a);
        assert_above(size_of(f, once), 0.1);
        assert_below(relative_error(f->size, projected(f, both[i], once), once), 1e-13);
        assert_near(inner(f, once, b), inner(f, a, projected(f, both[i], b)), 1e-10);
        assert_below(size_of(f, projected(f, both[1 - i], once)), 1e-14);
    }
}

static void projectors_are_idempotent_symmetric_and_orthogonal(void **state) {
    (void)state;
    fixture closed = two_bodies(), open = fixture_of(shape_plate(2, 1, 6, 4));
    check_projectors(&closed);
    check_projectors(&open);
    assert_int_equal(mw_projector_rank(&open.spaces->loops), 5 * 3);
    assert_int_equal(mw_projector_rank(&open.spaces->stars), open.spaces->function_count - 5 * 3);
    fixture_free(&closed);
    fixture_free(&open);
}

static void global_loops_span_what_the_projectors_leave(void **state) {
    (void)state;
    fixture f = two_bodies();
    assert_int_equal(f.dual.global_loop_count, 4);
    double *rest = random_panel(&f), *expected = MW_NEW(&f.arena, double, f.size);
    const double *basis = f.dual.global_loops;
    for (int i = 0; i < 4 * WIDTH; i++) {
        double share = 0;
        for (int row = 0; row < f.spaces->function_count; row++) {
            share += basis[4 * row + i % 4] * rest[row * WIDTH + i / 4];
        }
        for (int row = 0; row < f.spaces->function_count; row++) {
            expected[row * WIDTH + i / 4] += share * basis[4 * row + i % 4];
        }
    }
    mw_projector_add(&f.spaces->stars, -1, WIDTH, rest, rest, f.work);
    mw_projector_add(&f.spaces->loops, -1, WIDTH, rest, rest, f.work);
    assert_below(relative_error(f.size, rest, expected), 1e-12);
    fixture_free(&f);
}

/* A dual loop turned by the normal is a gradient, and so is orthogonal to every current without divergence. */
static void the_mixed_gram_matrix_is_block_triangular(void **state) {
    (void)state;
    fixture f = two_bodies();
    double *solenoidal = random_panel(&f);
    mw_projector_scale(&f.spaces->stars, 0, 1, WIDTH, solenoidal, f.work);
    assert_below(size_of(&f, projected(&f, &f.spaces->stars, product(&f, &f.dual.gram, solenoidal))), 1e-14);
    double *tested = product(&f, &f.dual.gram, projected(&f, &f.spaces->loops, solenoidal));
    assert_above(size_of(&f, tested), 0.1);
    mw_projector_scale(&f.spaces->loops, 0, 1, WIDTH, tested, f.work);
    assert_below(size_of(&f, tested), 1e-14);
    fixture_free(&f);
}

static void the_factors_invert_the_gram_matrices(void **state) {
    (void)state;
    fixture f = two_bodies();
    const double *panel = random_panel(&f);
    const mw_sparse transpose = mw_sparse_transpose(&f.arena, &f.dual.gram);
    double *plain = product(&f, &f.dual.gram, panel), *transposed = product(&f, &transpose, panel);
    assert_above(inner(&f, panel, plain), 0);
    mw_factor_solve(&f.dual.gram_inverse, WIDTH, plain, f.work);
    mw_factor_solve(&f.dual.gram_inverse_transposed, WIDTH, transposed, f.work);
    assert_below(relative_error(f.size, plain, panel), 1e-13);
    assert_below(relative_error(f.size, transposed, panel), 1e-13);
    fixture_free(&f);
}

static void bodies_that_touch_at_a_vertex_have_a_node_each(void **state) {
    (void)state;
    fixture f = fixture_of(shape_voxels("#./..|../.#", 1));
    assert_int_equal(f.spaces->surface->vertex_count, 15);
    assert_int_equal(f.spaces->node_count, 16);
    assert_int_equal(f.dual.global_loop_count, 0);
    fixture_free(&f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(projectors_are_idempotent_symmetric_and_orthogonal),
        cmocka_unit_test(global_loops_span_what_the_projectors_leave),
        cmocka_unit_test(the_mixed_gram_matrix_is_block_triangular),
        cmocka_unit_test(the_factors_invert_the_gram_matrices),
        cmocka_unit_test(bodies_that_touch_at_a_vertex_have_a_node_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
