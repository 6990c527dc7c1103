/* The stages of a solve: what they pick, refuse and warn of, and how they stop. */
#include <float.h>
#include <stdio.h>

#include "support/run.h"

typedef struct listener {
    char warnings[4096];
    const char *cancel_in;
} listener;

static void note_warning(void *context, const char *message) {
    char *warnings = ((listener *)context)->warnings;
    (void)snprintf(warnings + strlen(warnings), sizeof(listener){0}.warnings - strlen(warnings), "%s\n", message);
}

static bool keep_going(void *context, const char *phase, double fraction) {
    const char *cancel_in = ((listener *)context)->cancel_in;
    return fraction >= 0 && fraction <= 1 && (cancel_in == NULL || strstr(phase, cancel_in) == NULL);
}

static mw_status solve(shape body, const char *options, listener *heard, mw_error *error) {
    const mw_progress progress = {keep_going, note_warning, heard};
    mw_surface *surface = shape_surface(body);
    mw_settings *settings = settings_from("%s", options);
    mw_solution *solution = NULL;
    const mw_status status = mw_solve(surface, settings, &progress, &solution, error);
    assert_int_equal(solution != NULL, status == MW_OK);
    mw_surface_destroy(surface);
    mw_settings_destroy(settings);
    mw_solution_destroy(solution);
    return status;
}

static void the_defaults_give_no_warning_on_any_body(void **state) {
    (void)state;
    mw_error error;
    listener heard = {0};
    shape distant = shape_torus(3e-3, 1e-3, 10, 5);
    shape_move(&distant, (mw_vec3){0, 0, 50});
    assert_ok(solve(distant, "", &heard, &error));
    assert_ok(solve(shape_icosphere(1), "", &heard, &error));
    assert_ok(solve(shape_plate(1, 1, 4, 4), "", &heard, &error));
    assert_string_equal(heard.warnings, "");
}

static void doubtful_settings_are_warned_of(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"delay=5ns", "already on the body"},
                                           {"steps=5", "ends before the pulse"},
                                           {"width=2m steps=200", "mesh is too coarse"},
                                           {"width=20m dt=10ns", "time step of 10 ns is too coarse"},
                                           {"width=100m rcs=50MHz", "outside the pulse's band"},
                                           {"rcs=1GHz steps=5", "the mesh resolves up to"},
                                           {"formulation=efie dt=1ms", "condition number"},
                                           {"formulation=mfie width=3m dt=0.1ns", "had not died down"}};
    mw_error error;
    for (size_t i = 0; i < COUNT(cases); i++) {
        listener heard = {0};
        assert_ok(solve(shape_icosphere(1), cases[i][0], &heard, &error));
        if (strstr(heard.warnings, cases[i][1]) == NULL) {
            fail_msg("%s gave: %s", cases[i][0], heard.warnings);
        }
    }
}

static void what_cannot_work_is_refused(void **state) {
    (void)state;
    mw_error error;
    listener heard = {0};
    assert_refused(solve(shape_icosphere(0), "polarization=0,0.1,1", &heard, &error), MW_BAD_INPUT, "right angles");
    assert_refused(solve(shape_icosphere(0), "dt=1e-15", &heard, &error), MW_BAD_INPUT, "does not suit");
    assert_refused(solve(shape_icosphere(0), "max-memory=1MiB", &heard, &error), MW_TOO_LARGE, "needs about");
    assert_refused(solve(shape_icosphere(0), "steps=1e9 max-memory=1GiB", &heard, &error), MW_TOO_LARGE,
                   "fewer `steps");
    assert_refused(solve(shape_icosphere(1), "formulation=efie dt=100s", &heard, &error), MW_NO_SOLUTION, "singular");
    assert_refused(solve(shape_plate(1, 1, 2, 2), "formulation=mfie", &heard, &error), MW_BAD_INPUT, "closed surface");
    assert_refused(solve(shape_torus(3, 1, 6, 4), "formulation=qhp-mfie dt=1us", &heard, &error), MW_BAD_INPUT,
                   "singular");
}

static void every_phase_can_be_cancelled(void **state) {
    (void)state;
    static const char *const phases[] = {"assembling the operators", "preconditioner", "projecting", "rows of a step",
                                         "matrix of a step",         "factorising",    "marching"};
    mw_error error;
    for (size_t i = 0; i < COUNT(phases); i++) {
        listener heard = {.cancel_in = phases[i]};
        assert_refused(solve(shape_icosphere(0), "", &heard, &error), MW_CANCELLED, phases[i]);
    }
}

static mw_status count_denormals(void *context, const mw_step *step, mw_error *error) {
    (void)step;
    (void)error;
    volatile double smallest = DBL_MIN;
    *(int *)context += smallest / 4 > 0;
    return MW_OK;
}

static void a_system_serves_any_pulse_and_outlives_its_inputs(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    const char *options[] = {"dt=1ns steps=9", "dt=1ns steps=7 direction=0,1,0", "dt=2ns"};
    mw_plan *plans[3] = {0};
    for (int i = 0; i < 3; i++) {
        mw_settings *settings = settings_from("%s", options[i]);
        assert_ok(mw_plan_create(surface, settings, NULL, &plans[i], &error));
        mw_settings_destroy(settings);
    }
    mw_surface_destroy(surface);
    mw_system *system = NULL;
    assert_ok(mw_system_create(plans[0], NULL, &system, &error));
    mw_plan_destroy(plans[0]);
    int steps_in_the_callers_mode = 0;
    assert_ok(mw_march(system, plans[1], NULL, count_denormals, &steps_in_the_callers_mode, &error));
    assert_int_equal(steps_in_the_callers_mode, 7);
    count_denormals(&steps_in_the_callers_mode, NULL, NULL);
    assert_int_equal(steps_in_the_callers_mode, 8);
    assert_refused(mw_march(system, plans[2], NULL, count_denormals, NULL, &error), MW_BAD_INPUT, "another surface");
    mw_plan_destroy(plans[1]);
    mw_plan_destroy(plans[2]);
    mw_system_destroy(system);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_defaults_give_no_warning_on_any_body),
        cmocka_unit_test(doubtful_settings_are_warned_of),
        cmocka_unit_test(what_cannot_work_is_refused),
        cmocka_unit_test(every_phase_can_be_cancelled),
        cmocka_unit_test(a_system_serves_any_pulse_and_outlives_its_inputs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
