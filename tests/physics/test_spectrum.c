/* The instruments against the march itself, against each other, and against the sphere's exact poles. */
#include <complex.h>

#include "algebra/arnoldi.h"
#include "base/constants.h"
#include "studies/spectrum.h"
#include "support/run.h"

#define OBLIQUE " direction=0.48,0.6,0.64 polarization=0.8,0,-0.6"

static const char *const formulations[] = {"qhp-cfie", "qhp-efie", "qhp-mfie", "efie", "mfie", "cfie"};

static mw_spectrum *spectrum_of(const mw_surface *surface, mw_settings *settings) {
    mw_error error;
    mw_spectrum *spectrum = NULL;
    assert_ok(mw_spectrum_create(surface, settings, NULL, &spectrum, &error));
    mw_settings_destroy(settings);
    return spectrum;
}

static double complex eigenvalue(const mw_spectrum *spectrum, size_t index) {
    return mw_spectrum_value(spectrum, index, MW_EIGENVALUE_REAL) +
           I * mw_spectrum_value(spectrum, index, MW_EIGENVALUE_IMAGINARY);
}

static bool says(const mw_spectrum *spectrum, const char *words) {
    bool found = false;
    for (size_t i = 0; i < mw_spectrum_verdict_count(spectrum); i++) {
        found |= strstr(mw_spectrum_verdict(spectrum, i), words) != NULL;
    }
    return found;
}

static void the_slowest_eigenvalue_predicts_the_decay_of_a_run(void **state) {
    (void)state;
    mw_surface *cone = shape_surface(shape_cone(1, 3, 8, 3));
    for (int order = 1; order <= 3; order += 2) {
        mw_spectrum *spectrum = spectrum_of(cone, settings_from("dt=1ns eigenvalues=6 time-order=%d", order));
        run solved = run_solve(cone, settings_from("dt=1ns steps=3000 time-order=%d" OBLIQUE, order));
        double early = 0, late = 0;
        for (size_t i = 0; i < 30; i++) {
            early = fmax(early, run_norm(&solved, 500 + i, 0));
            late = fmax(late, run_norm(&solved, 2970 + i, 0));
        }
        assert_near(log(early / late) / 2470e-9 / mw_spectrum_value(spectrum, 0, MW_EIGENVALUE_DECAY), 1, 0.005);
        run_free(&solved);
        mw_spectrum_destroy(spectrum);
    }
    mw_surface_destroy(cone);
}

static void arnoldi_finds_the_head_of_the_dense_list(void **state) {
    (void)state;
    mw_surface *torus = shape_surface(shape_torus(2, 0.9, 6, 4));
    for (size_t f = 0; f < COUNT(formulations); f++) {
        mw_spectrum *all =
            spectrum_of(torus, settings_from("formulation=%s dt=5ns eigensolver=dense", formulations[f]));
        mw_spectrum *head = spectrum_of(
            torus, settings_from("formulation=%s dt=5ns eigensolver=arnoldi eigenvalues=20", formulations[f]));
        assert_int_equal(mw_spectrum_count(all), mw_spectrum_full_count(all));
        assert_true(says(head, "partial") && !says(all, "partial"));
        assert_above(mw_spectrum_count(head), 20.0);
        for (size_t i = 0; i < mw_spectrum_count(head); i++) {
            double nearest = INFINITY;
            for (size_t j = 0; j < mw_spectrum_count(all); j++) {
                nearest = fmin(nearest, cabs(eigenvalue(head, i) - eigenvalue(all, j)));
            }
            assert_below(nearest, 1e-6);
            assert_near(cabs(eigenvalue(head, i)), cabs(eigenvalue(all, i)), 1e-6);
        }
        mw_spectrum_destroy(all);
        mw_spectrum_destroy(head);
    }
    mw_surface_destroy(torus);
}

static void the_efie_has_one_dc_mode_for_each_loop(void **state) {
    (void)state;
    mw_surface *torus = shape_surface(shape_torus(2, 0.9, 6, 4));
    mw_spectrum *spectrum = spectrum_of(torus, settings_from("formulation=efie dt=5ns eigensolver=dense"));
    size_t count = 0;
    for (size_t i = 0; i < mw_spectrum_count(spectrum); i++) {
        count += mw_spectrum_is_dc(spectrum, i);
    }
    assert_int_equal(count, 6 * 4 - 1 + 2);
    assert_true(says(spectrum, "Dc modes: 25"));
    assert_false(says(spectrum, "100 MHz")); /* half the rate of the steps */
    mw_spectrum_destroy(spectrum);
    mw_surface_destroy(torus);
}

static double mode_norm(const mw_surface *surface, const mw_spectrum *spectrum, size_t index, double phase, int part) {
    mw_error error;
    mw_fields *fields = NULL;
    mw_step *step = NULL;
    double norms[3] = {0};
    mw_settings *settings = settings_from("split=hodge");
    assert_ok(mw_fields_create(surface, settings, &fields, &error));
    assert_ok(mw_spectrum_mode(spectrum, index, phase, &step, &error));
    assert_ok(mw_fields_norms(fields, step, norms, &error));
    mw_step_destroy(step);
    mw_fields_destroy(fields);
    mw_settings_destroy(settings);
    return norms[part];
}

/* Both the slowest natural mode and the cavity's first are electric dipoles, whose current is irrotational. */
static void a_sphere_has_its_exact_poles_and_modes(void **state) {
    (void)state;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    const double radius = equal_volume_radius(sphere), scale = radius / (0.8e-9 * MW_LIGHT_SPEED);
    mw_spectrum *outside = spectrum_of(sphere, settings_from("dt=0.8ns eigenvalues=6"));
    assert_below(cabs(scale * clog(eigenvalue(outside, 0)) - (-0.5 + 0.866 * I)), 0.02);
    assert_near(mode_norm(sphere, outside, 0, 0, 0), 1, 1e-12);
    assert_below(mode_norm(sphere, outside, 0, 0, 1), 0.05);
    assert_below(mode_norm(sphere, outside, 0, 90, 0), 1);

    mw_spectrum *inside = spectrum_of(sphere, settings_from("dt=0.8ns eigenvalues=6 formulation=efie"));
    const size_t loops = mw_surface_vertex_count(sphere) - 1;
    assert_below(mode_norm(sphere, inside, 0, 0, 2), 1e-12);
    assert_below(cabs(scale * clog(eigenvalue(inside, loops)) - 2.744 * I), 0.05);
    assert_below(mode_norm(sphere, inside, loops, 0, 1), 0.05);
    assert_true(says(inside, "cavity") && says(outside, "No dc mode"));
    mw_spectrum_destroy(outside);
    mw_spectrum_destroy(inside);
    mw_surface_destroy(sphere);
}

static void the_projected_cfie_is_stable_at_every_genus_and_time_step(void **state) {
    (void)state;
    static const double steps[] = {0.3e-9, 3e-9, 30e-9, 0.3e-6, 0.3e-3};
    shape shapes[] = {shape_icosphere(1), shape_torus(0.9, 0.35, 9, 5), shape_two_hole_block(1)};
    shape_scale(&shapes[2], 0.4);
    for (size_t genus = 0; genus < COUNT(shapes); genus++) {
        mw_surface *surface = shape_surface(shapes[genus]);
        for (size_t i = 0; i < COUNT(steps); i++) {
            mw_spectrum *spectrum =
                spectrum_of(surface, settings_from("dt=%g eigensolver=arnoldi eigenvalues=10", steps[i]));
            assert_below(cabs(eigenvalue(spectrum, 0)), 0.995);
            mw_spectrum_destroy(spectrum);
        }
        mw_surface_destroy(surface);
    }
}

static void what_is_too_large_is_refused_with_its_size(void **state) {
    (void)state;
    mw_error error;
    mw_spectrum *spectrum = NULL;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    mw_settings *settings = settings_from("dt=0.1ns time-order=1 eigensolver=dense");
    assert_refused(mw_spectrum_create(sphere, settings, NULL, &spectrum, &error), MW_TOO_LARGE, "32640 eigenvalues");
    assert_null(spectrum);
    mw_settings_destroy(settings);
    mw_surface_destroy(sphere);
}

static void too_few_restarts_give_an_error_and_no_spectrum(void **state) {
    (void)state;
    mw_error error;
    mw_spectrum *spectrum = NULL;
    mw_surface *torus = shape_surface(shape_torus(2, 0.9, 6, 4));
    mw_settings *settings = settings_from("formulation=efie dt=50ns eigensolver=arnoldi eigenvalues=3");
    assert_refused(mw_spectrum_create_within(1, torus, settings, NULL, &spectrum, &error), MW_NO_SOLUTION,
                   "did not converge");
    assert_non_null(strstr(error.message, "`eigensolver=dense`"));
    assert_null(spectrum);
    mw_spectrum_destroy(spectrum_of(torus, settings));
    mw_surface_destroy(torus);
}

enum { DIAGONAL_SIZE = 200 };

/* The first eigenvalue is the context's. The others crowd between 0.9 and 1. */
static void apply_diagonal(void *first, mw_team *team, double *vector) {
    (void)team;
    vector[0] *= *(double *)first;
    for (int i = 1; i < DIAGONAL_SIZE; i++) {
        vector[i] *= 1 - 0.1 * i / DIAGONAL_SIZE;
    }
}

static mw_status run_arnoldi(mw_team *team, void *problem, mw_error *error) {
    mw_arena arena = {0};
    const mw_status status = mw_arnoldi_run(&arena, team, problem, error);
    mw_arena_free(&arena);
    return status;
}

static void an_iteration_that_stalls_or_overflows_offers_no_vectors(void **state) {
    (void)state;
    mw_error error;
    double first = 2;
    mw_arnoldi problem = {.size = DIAGONAL_SIZE,
                          .wanted = 3,
                          .most_restarts = 1,
                          .tolerance = 1e-7,
                          .apply = apply_diagonal,
                          .context = &first};
    assert_refused(mw_team_run(1, NULL, run_arnoldi, &problem, &error), MW_NO_SOLUTION, "1 of 3");
    assert_int_equal(problem.found, 0);

    problem.most_restarts = MW_MOST_RESTARTS;
    first = INFINITY;
    assert_refused(mw_team_run(1, NULL, run_arnoldi, &problem, &error), MW_NO_SOLUTION, "did not converge");
    assert_int_equal(problem.found, 0);

    first = 2;
    assert_ok(mw_team_run(1, NULL, run_arnoldi, &problem, &error));
    assert_int_equal(problem.found, 3);
}

static void conditions_of(shape body, double step, size_t count, const char *const *names, double *conditions) {
    mw_error error;
    mw_surface *surface = shape_surface(body);
    mw_settings *settings = settings_from("dt=%g", step);
    assert_ok(mw_condition_numbers(surface, settings, count, names, NULL, conditions, &error));
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
}

static void the_classical_equations_break_down_at_their_known_rates(void **state) {
    (void)state;
    enum { QHP_CFIE, EFIE = 3, MFIE, CFIE };
    double base[6] = {0}, longer[6] = {0}, finer[6] = {0}, alone = 0;
    conditions_of(shape_icosphere(1), 1e-7, 6, formulations, base);
    conditions_of(shape_icosphere(1), 1e-5, 6, formulations, longer);
    conditions_of(shape_icosphere(2), 1e-7, 6, formulations, finer);
    assert_near(longer[EFIE] / base[EFIE], 1e4, 100);
    assert_near(longer[CFIE] / base[CFIE], 100, 5);
    assert_near(finer[EFIE] / base[EFIE], 4, 0.7);
    assert_below(fmax(longer[QHP_CFIE], finer[QHP_CFIE]), 4);
    assert_below(fmax(longer[MFIE], finer[MFIE]), 4);
    conditions_of(shape_icosphere(1), 1e-7, 1, formulations + MFIE, &alone);
    assert_near(alone, base[MFIE], 1e-9);
    conditions_of(shape_torus(2, 0.9, 6, 4), 1e-7, 3, formulations, base);
    assert_above(base[2], 1e12);
}

static bool count_down(void *reports_left, const char *phase, double fraction) {
    (void)phase;
    return fraction > 0 || (*(int *)reports_left)-- > 0;
}

static void a_cancel_in_any_phase_keeps_the_finished_condition_numbers_alone(void **state) {
    (void)state;
    enum { EFIE = 3, TRIED = 3 };
    double whole[TRIED] = {0};
    conditions_of(shape_icosphere(0), 1e-8, TRIED, formulations + EFIE, whole);
    mw_surface *surface = shape_surface(shape_icosphere(0));
    mw_settings *settings = settings_from("dt=1e-8");
    bool seen[TRIED + 1] = {false};
    for (int phases = 0; !seen[TRIED]; phases++) {
        int reports_left = phases, finished = 0;
        const mw_progress progress = {.report = count_down, .context = &reports_left};
        double found[TRIED] = {0};
        const mw_status status =
            mw_condition_numbers(surface, settings, TRIED, formulations + EFIE, &progress, found, NULL);
        for (int i = 0; i < TRIED; i++) {
            if (!isnan(found[i])) {
                assert_int_equal(i, finished++);
                assert_near(found[i] / whole[i], 1, 1e-9);
            }
        }
        assert_int_equal(status, finished == TRIED ? MW_OK : MW_CANCELLED);
        seen[finished] = true;
    }
    assert_true(seen[0] && seen[1] && seen[2]);
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_slowest_eigenvalue_predicts_the_decay_of_a_run),
        cmocka_unit_test(arnoldi_finds_the_head_of_the_dense_list),
        cmocka_unit_test(the_efie_has_one_dc_mode_for_each_loop),
        cmocka_unit_test(a_sphere_has_its_exact_poles_and_modes),
        cmocka_unit_test(the_projected_cfie_is_stable_at_every_genus_and_time_step),
        cmocka_unit_test(what_is_too_large_is_refused_with_its_size),
        cmocka_unit_test(too_few_restarts_give_an_error_and_no_spectrum),
        cmocka_unit_test(an_iteration_that_stalls_or_overflows_offers_no_vectors),
        cmocka_unit_test(the_classical_equations_break_down_at_their_known_rates),
        cmocka_unit_test(a_cancel_in_any_phase_keeps_the_finished_condition_numbers_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
