/* The assembled operators: their identities, exact values on a sphere, and the blocked convolution. */
#include "operators/banded/convolution.h"
#include "operators/banded/interleaved_convolution.h"
#include "operators/integrals/yukawa.h"
#include "support/kernels.h"
#include "support/shapes.h"

typedef struct fixture {
    mw_arena arena;
    mw_spaces *spaces;
    mw_dual dual;
    const mw_kernels *kernels;
    mw_team *team;
    void (*body)(struct fixture *);
} fixture;

static mw_status run_body(mw_team *team, void *context, mw_error *error) {
    (void)error;
    fixture *f = context;
    f->team = team;
    f->body(f);
    return MW_OK;
}

/* A failed assertion jumps out of the team, which is safe only with one thread. */
static void on_shape(const mw_kernels *kernels, shape body, void (*check)(fixture *)) {
    mw_error error;
    fixture f = {.kernels = kernels, .body = check};
    mw_surface *surface = shape_surface(body);
    assert_ok(mw_spaces_create(surface, &f.spaces, &error));
    assert_ok(mw_dual_create(&f.arena, f.spaces, &f.dual, &error));
    assert_ok(mw_team_run(1, NULL, run_body, &f, &error));
    mw_surface_destroy(surface);
    mw_spaces_destroy(f.spaces);
    mw_arena_free(&f.arena);
}

static mw_retarded assemble(fixture *f, int order, double step) {
    mw_error error;
    mw_retarded operators;
    /* In this order, each term has the index of its kind. */
    const mw_operator_request request = {.basis = mw_time_basis_of(order, step, false),
                                         .terms = {3, {MW_TERM_A, MW_TERM_V, MW_TERM_M}},
                                         .kernels = f->kernels};
    assert_ok(mw_retarded_assemble(f->team, &request, f->spaces, &f->dual, NULL, &operators, &error));
    return operators;
}

/* One lag, or the sum of all for -1. */
static double *dense(fixture *f, const mw_bands *bands, int lag) {
    double *matrix = MW_NEW(&f->arena, double, bands->row_count * bands->column_count);
    double *weights = lag < 0 ? NULL : MW_NEW(&f->arena, double, bands->lag_count);
    if (weights != NULL) {
        weights[lag] = 1;
    }
    mw_bands_add_to_dense(bands, f->team, weights, matrix);
    return matrix;
}

static void compare_with_statics(fixture *f) {
    mw_retarded statics = assemble(f, 1, 2);
    assert_int_equal(statics.bands[MW_VECTOR_POTENTIAL].lag_count, 1);
    const int entries = f->spaces->function_count * f->spaces->function_count;
    assert_below(relative_error(entries, dense(f, &statics.bands[MW_MAGNETIC_FIELD], 0),
                                dense(f, &statics.bands[MW_MAGNETIC_FIELD], -1)),
                 0);
    for (int order = 1; order <= MW_HIGHEST_ORDER; order++) {
        const double step = 0.125; /* rings pass through corners */
        mw_retarded operators = assemble(f, order, step);
        for (int which = 0; which < MW_OPERATOR_KINDS; which++) {
            const int size = operators.bands[which].row_count * operators.bands[which].column_count;
            double *sum = dense(f, &operators.bands[which], -1);
            for (int i = 0; i < size && which == MW_VECTOR_POTENTIAL; i++) {
                sum[i] *= step / 2;
            }
            assert_below(relative_error(size, sum, dense(f, &statics.bands[which], -1)), 1e-6);
        }
        mw_retarded_free(&operators);
    }
    mw_retarded_free(&statics);
}

static void the_lags_sum_to_the_static_operators(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_box(2, 2, 1, 2), compare_with_statics);
}

static void check_symmetry(fixture *f) {
    mw_retarded operators = assemble(f, 1, 0.3);
    for (int which = MW_VECTOR_POTENTIAL; which <= MW_SCALAR_POTENTIAL; which++) {
        const int size = operators.bands[which].row_count;
        const double *matrix = dense(f, &operators.bands[which], 1);
        double *transpose = MW_NEW(&f->arena, double, size *size);
        for (int i = 0; i < size * size; i++) {
            transpose[i] = matrix[i % size * size + i / size];
        }
        assert_below(relative_error(size * size, transpose, matrix), 0.01);
    }
    mw_retarded_free(&operators);
}

static void the_potentials_are_symmetric_to_quadrature_error(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_cone(1, 1.5, 9, 3), check_symmetry);
}

static mw_yukawa assemble_yukawa(fixture *f, double kappa) {
    mw_error error;
    const int size = f->spaces->function_count, nodes = f->spaces->node_count;
    const mw_yukawa yukawa = {.vector = mw_dense_create(&f->arena, size, size),
                              .scalar = mw_dense_create(&f->arena, nodes, nodes),
                              .magnetic = mw_dense_create(&f->arena, size, size)};
    assert_ok(mw_yukawa_assemble(f->team, f->kernels, f->spaces, &f->dual, kappa, &yukawa, &error));
    return yukawa;
}

/* A sheet of unit charge density on a sphere of radius a has the potential (1 - exp(-2κa)) / 2κ. */
static void check_sphere_potentials(fixture *f) {
    const mw_spaces *spaces = f->spaces;
    double *charges = MW_NEW(&f->arena, double, spaces->node_count), area = 0;
    for (int corner = 0; corner < 3 * spaces->cell_count; corner++) {
        charges[spaces->node_of_corner[corner]] += spaces->cells[corner / 3].area / 3;
        area += spaces->cells[corner / 3].area / 3;
    }
    const double radius = sqrt(area / (4 * M_PI)), kappas[] = {1e-3, 5, 300};
    for (size_t k = 0; k < COUNT(kappas); k++) {
        const mw_yukawa yukawa = assemble_yukawa(f, kappas[k]);
        double energy = 0;
        for (int i = 0; i < spaces->node_count * spaces->node_count; i++) {
            energy += charges[i / spaces->node_count] * yukawa.scalar.values[i] * charges[i % spaces->node_count];
        }
        assert_near(energy / area / (-expm1(-2 * kappas[k] * radius) / (2 * kappas[k])), 1, 0.01);
    }
}

static void the_yukawa_potential_of_a_sphere_is_exact_at_any_screening(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_icosphere(2), check_sphere_potentials);
}

/* With fine steps, Σ_k M_k exp(-κkΔt) is the double layer of the Yukawa kernel. */
static void compare_double_layers(fixture *f) {
    const double kappa = 3, step = 0.04;
    const int size = f->spaces->function_count * f->spaces->function_count;
    mw_retarded operators = assemble(f, 3, step);
    const mw_bands *bands = &operators.bands[MW_MAGNETIC_FIELD];
    double *weights = MW_NEW(&f->arena, double, bands->lag_count), *expected = MW_NEW(&f->arena, double, size);
    for (int lag = 0; lag < bands->lag_count; lag++) {
        weights[lag] = expm1(-kappa * step * lag);
    }
    mw_bands_add_to_dense(bands, f->team, weights, expected);
    assert_below(relative_error(size, assemble_yukawa(f, kappa).magnetic.values, expected), 0.01);
    mw_retarded_free(&operators);
}

static void the_yukawa_double_layer_is_the_transform_of_the_retarded_one(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_icosphere(1), compare_double_layers);
}

static void compare_yukawa_kernels(fixture *f) {
    const int size = f->spaces->function_count * f->spaces->function_count;
    const mw_yukawa fast = assemble_yukawa(f, 7);
    f->kernels = mw_kernels_named("plain");
    const mw_yukawa plain = assemble_yukawa(f, 7);
    assert_below(relative_error(size, fast.vector.values, plain.vector.values), 1e-11);
    assert_below(relative_error(size, fast.magnetic.values, plain.magnetic.values), 1e-11);
}

static void the_fast_yukawa_kernels_match_the_plain_one(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_cone(1, 1.5, 5, 2), compare_yukawa_kernels);
}

/* They rise and fall far beyond the range of a single, and begin with nothing. */
static double envelope(int step, int kind) {
    return step < 3 ? 0 : kind == 0 ? 1 : kind == 1 ? exp(-0.01 * pow(step - 160, 2)) : 1e30 * exp(-0.9 * step);
}

/* Interleaved waves have one kind of envelope, and other waves each their own. */
static void convolve_and_compare(fixture *f, const mw_retarded *operators, int term, int width, bool single,
                                 int common_kind) {
    enum { STEPS = 180 };
    const mw_bands *bands = &operators->bands[term];
    const int count = bands->row_count, size = count * width, longest = f->spaces->function_count * width;
    double *inputs = MW_NEW(&f->arena, double, (STEPS * longest)), *got = MW_NEW(&f->arena, double, (STEPS * size));
    double *expected = MW_NEW(&f->arena, double, (STEPS * size));
    double *magnitudes = MW_NEW(&f->arena, double, (STEPS * size));
    mw_outputs outputs;
    for (int other = 0; other < operators->terms.count; other++) {
        outputs.of[other] = MW_NEW(&f->arena, double, longest);
    }
    uint64_t seed = 11;
    const mw_convolution history = common_kind >= 0 ? mw_interleaved_convolution(&f->arena, operators, width, 1)
                                                    : mw_banded_convolution(&f->arena, operators, width, single);
    for (int step = 0; step < STEPS; step++) {
        double *input = inputs + step * longest;
        for (int i = 0; i < longest; i++) {
            input[i] = random_number(&seed) * envelope(step, common_kind >= 0 ? common_kind : i % width);
        }
        const mw_inputs both = {{[MW_RWG_SPACE] = input, [MW_CELL_SPACE] = input}};
        outputs.of[term] = got + step * size;
        history.convolve(history.state, f->team, &outputs);
        mw_banded_add_lag0(operators, f->team, width, &both, &outputs);
        history.record(history.state, f->team, &both);
    }
    for (int lag = 0; lag < bands->lag_count; lag++) {
        const double *matrix = dense(f, bands, lag);
        for (int i = lag * size; i < STEPS * size; i++) {
            for (int column = 0; column < count; column++) {
                const double product = matrix[i % size / width * count + column] *
                                       inputs[(i / size - lag) * longest + column * width + i % width];
                expected[i] += product;
                magnitudes[i] += fabs(product);
            }
        }
    }
    /* Spectra spread the rounding errors of a large input over a block, even where a band has just ended. */
    const int spread = common_kind >= 0 ? MW_LONGEST_BLOCK + 4 : 0;
    double *norms = MW_NEW(&f->arena, double, STEPS *width);
    for (int i = 3 * width; i < STEPS * width; i++) {
        double error = 0, norm = 0;
        for (int at = i / width * size + i % width; at < (i / width + 1) * size; at += width) {
            error += fabs(got[at] - expected[at]);
            /* The rows of V are nearly alike, so that by chance all of its sums can cancel together. */
            norms[i] += term == MW_SCALAR_POTENTIAL ? magnitudes[at] / 4 : fabs(expected[at]);
        }
        for (int earlier = 0; earlier <= spread && earlier <= i / width; earlier++) {
            norm = fmax(norm, norms[i - earlier * width]);
        }
        /* Longer sums round more. */
        assert_below(error / norm, (single ? 1e-6 : 1e-13) * fmax(1, bands->lag_count / 42.0));
    }
}

static void compare_convolutions(fixture *f) {
    mw_retarded operators = assemble(f, 1, 0.025);
    for (int term = 0; term < operators.terms.count; term++) {
        convolve_and_compare(f, &operators, term, 1, false, -1);
        convolve_and_compare(f, &operators, term, 3, false, -1);
        convolve_and_compare(f, &operators, term, 3, true, -1);
        convolve_and_compare(f, &operators, term, 8, true, 0);
        convolve_and_compare(f, &operators, term, 11, true, 1);
        convolve_and_compare(f, &operators, term, 13, true, 2);
    }
    mw_retarded_free(&operators);
}

static void every_blocked_convolution_matches_one_dense_matrix_per_lag(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_icosphere(0), compare_convolutions);
}

/* The longest blocks take several whole parts of the lags, then two short ones, then none. */
static void compare_lengths(fixture *f) {
    for (const double *step = (const double[]){0.008, 0.015, 0.05, 0.2, 0}; *step > 0; step++) {
        mw_retarded operators = assemble(f, 1, *step);
        for (int term = 0; term < operators.terms.count; term++) {
            convolve_and_compare(f, &operators, term, 9, true, 0);
        }
        mw_retarded_free(&operators);
    }
}

static void spectra_serve_any_number_of_lags(void **state) {
    const mw_kernels *kernels = kernels_or_skip(state);
    on_shape(kernels, shape_icosphere(0), compare_lengths);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lags_sum_to_the_static_operators),
        cmocka_unit_test(the_potentials_are_symmetric_to_quadrature_error),
        cmocka_unit_test(the_yukawa_potential_of_a_sphere_is_exact_at_any_screening),
        cmocka_unit_test(the_yukawa_double_layer_is_the_transform_of_the_retarded_one),
        WITH_FAST_KERNELS(the_fast_yukawa_kernels_match_the_plain_one),
        WITH_ALL_KERNELS(every_blocked_convolution_matches_one_dense_matrix_per_lag),
        cmocka_unit_test(spectra_serve_any_number_of_lags),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
