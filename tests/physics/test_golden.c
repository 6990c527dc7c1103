/* The currents of every formulation, backend and time order on tiny bodies, against those in golden.tsv. That file is a
 * record and no independent truth: it shows that a change to the code left the numbers alone. After a change that is
 * meant to move them, `test_golden --print` gives its new content. */
#include "support/run.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STEPS = 24, SAMPLED_STEPS = 3, ARRAYS = 2, VALUES = SAMPLED_STEPS * ARRAYS };

/* The plain kernels round alike on every processor. */
#define EXACT "precision=double kernels=plain tolerance=1e-13 allow-growth=yes grid-accuracy=low"
#define WAVE "direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

static const double most_change = 1e-9;

/* The grid fuses multiplications and additions where the compiler sees fit, and stores the results in single precision.
 * An instrumented build fuses others, and so rounds a few of those values the other way. */
#ifdef __SANITIZE_ADDRESS__
static const double most_grid_change = 1e-7;
#else
static const double most_grid_change = 1e-9;
#endif

static bool printing;
static FILE *record;

/* A sum over the surface with random weights, which any change of the array moves. */
static double fingerprint(const run *solved, size_t step, const char *name) {
    size_t array = 0;
    while (strcmp(mw_fields_array_name(solved->fields, array), name) != 0) {
        array++;
    }
    const size_t count = mw_surface_triangle_count(solved->surface) * mw_fields_array_components(solved->fields, array);
    double *values = malloc(count * sizeof *values), sum = 0;
    mw_error error;
    assert_ok(mw_fields_array(solved->fields, mw_solution_step(solved->solution, step), array, values, NULL, &error));
    uint64_t seed = 1;
    for (size_t i = 0; i < count; i++) {
        sum += random_number(&seed) * values[i];
    }
    free(values);
    return sum;
}

static void compare(const char *label, const double got[VALUES]) {
    char line[512];
    rewind(record);
    do {
        assert_non_null(fgets(line, sizeof line, record));
    } while (strncmp(line, label, strlen(label)) != 0);
    double expected[VALUES];
    char *rest = line + strlen(label);
    for (int i = 0; i < VALUES; i++) {
        expected[i] = strtod(rest, &rest);
    }
    for (int first = 0; first < VALUES; first += SAMPLED_STEPS) {
        const double change = relative_error(SAMPLED_STEPS, got + first, expected + first);
        if (!(change < (strstr(label, "\tgrid\t") != NULL ? most_grid_change : most_change))) {
            fail_msg("%s moved by %g", label, change);
        }
    }
}

/* The pulse peaks near step 12, whatever the step's length in metres. */
static void check_case(const char *body, const mw_surface *surface, const char *formulation, const char *operators,
                       int order, double step_length, const char *source) {
    const double dt = step_length / 299792458.0;
    run solved =
        run_solve(surface, settings_from("formulation=%s operators=%s time-order=%d dt=%.17g width=%g "
                                         "delay=%.17g steps=%d %s " EXACT,
                                         formulation, operators, order, dt, 14 * step_length, 12 * dt, STEPS, source));
    double values[VALUES];
    for (int i = 0; i < VALUES; i++) {
        values[i] = fingerprint(&solved, 10 + (STEPS - 10) / 2 * (i % SAMPLED_STEPS),
                                i < SAMPLED_STEPS ? "J" : "charge_density");
    }
    run_free(&solved);
    char label[128];
    (void)snprintf(label, sizeof label, "%s\t%s\t%s\t%d\t%g\t", body, formulation, operators, order, step_length);
    if (!printing) {
        compare(label, values);
        return;
    }
    printf("%s", label);
    for (int i = 0; i < VALUES; i++) {
        printf("%.12e%c", values[i], i + 1 < VALUES ? '\t' : '\n');
    }
}

static const char *const backends[] = {"banded", "grid"}, *const solvers[] = {"dense", "iterative", "sparse"};

/* `formulations` ends with NULL. */
static void check_body(const char *body, shape soup, const char *const *formulations, int highest_order,
                       double step_length, const char *source) {
    mw_surface *surface = shape_surface(soup);
    for (; *formulations != NULL; formulations++) {
        const bool has_sparse_form = step_length < 0.2 * mw_surface_diameter(surface) &&
                                     (strcmp(*formulations, "efie") == 0 || strcmp(*formulations, "qhp-hybrid") == 0 ||
                                      mw_surface_boundary_edge_count(surface) > 0);
        for (size_t backend = 0; backend < COUNT(backends); backend++) {
            for (int order = 1; order <= highest_order; order++) {
                check_case(body, surface, *formulations, backends[backend], order, step_length, source);
                /* With exact operators, every step solver must give the same currents. */
                for (int solver = 0; solver < (has_sparse_form ? 3 : 2) && !printing && backend == 0; solver++) {
                    char options[256];
                    (void)snprintf(options, sizeof options, "%s step-solver=%s", source, solvers[solver]);
                    check_case(body, surface, *formulations, backends[backend], order, step_length, options);
                }
            }
        }
    }
    mw_surface_destroy(surface);
}

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

static void every_scheme_on_a_box(void **state) {
    (void)state;
    check_body("box", shape_box(1, 1.3, 0.8, 2),
               NAMES("qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie", "qhp-hybrid"), 3, 0.15, WAVE);
}

static void global_loops_at_short_and_long_steps(void **state) {
    (void)state;
    check_body("torus", shape_torus(3, 1, 8, 4), NAMES("qhp-cfie", "qhp-mfie", "qhp-hybrid"), 1, 0.7, WAVE);
    check_body("torus", shape_torus(3, 1, 8, 4), NAMES("qhp-cfie", "qhp-efie", "qhp-hybrid"), 2, 100, WAVE);
    check_body("free-torus", shape_torus(3, 1, 8, 4), NAMES("qhp-cfie"), 1, 0.7, WAVE " global-loops=free");
}

static void open_and_finned_bodies(void **state) {
    (void)state;
    check_body("plate", shape_plate(2, 1.5, 4, 3), NAMES("efie", "qhp-efie", "qhp-hybrid"), 2, 0.2, WAVE);
    check_body("plate", shape_plate(2, 1.5, 4, 3), NAMES("qhp-efie", "qhp-hybrid"), 2, 100, WAVE);
    shape finned = shape_box(1, 1, 1, 2), fin = shape_plate(1, 1, 2, 2);
    shape_move(&fin, (mw_vec3){1, 0, 0});
    shape_append(&finned, fin);
    check_body("finned-box", finned, NAMES("qhp-hybrid"), 2, 0.2, WAVE);
}

static void dipoles(void **state) {
    (void)state;
    check_body("electric-dipole", shape_icosphere(0), NAMES("qhp-cfie", "qhp-hybrid"), 1, 0.3,
               "source=electric-dipole dipole-position=0.3,0.4,1.9 dipole-axis=1,0,1");
    check_body("magnetic-dipole", shape_icosphere(0), NAMES("qhp-cfie", "qhp-hybrid"), 1, 0.3,
               "source=magnetic-dipole dipole-position=0.3,0.4,1.9 dipole-axis=1,0,1");
}

int main(int argument_count, char **arguments) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scheme_on_a_box),
        cmocka_unit_test(global_loops_at_short_and_long_steps),
        cmocka_unit_test(open_and_finned_bodies),
        cmocka_unit_test(dipoles),
    };
    printing = argument_count > 1 && strcmp(arguments[1], "--print") == 0;
    if (printing) {
        puts("body\tformulation\toperators\torder\tstep_m\tJ_10\tJ_17\tJ_24\tcharge_10\tcharge_17\tcharge_24");
        for (size_t i = 0; i < COUNT(tests); i++) {
            tests[i].test_func(NULL);
        }
        return 0;
    }
    record = fopen(GOLDEN_FILE, "r");
    if (record == NULL) {
        perror(GOLDEN_FILE);
        return 1;
    }
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    (void)fclose(record);
    return failures;
}
