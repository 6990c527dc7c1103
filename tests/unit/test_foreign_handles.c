/* Steps and plans of one problem, given to what was made for another. */
#include "support/run.h"

#define USUAL "width=12m dt=1ns delay=40ns steps=30 rcs=20MHz phasor=20MHz arrays=all "

/* Each function that takes steps gives this status for the first of `other`. */
static void offer_step(const run *own, const run *other, mw_status expected, mw_status expected_of_linear) {
    mw_error error;
    const mw_settings *settings = mw_solution_settings(own->solution);
    const mw_step *step = mw_solution_step(other->solution, 1);
    mw_far_field *far_field = NULL;
    mw_phasors *phasors = NULL;
    mw_far_signal *signal = NULL;
    mw_near_field *near_field = NULL;
    assert_ok(mw_far_field_create(own->surface, settings, &far_field, &error));
    assert_ok(mw_phasors_create(own->surface, settings, &phasors, &error));
    assert_ok(mw_far_signal_create(own->surface, settings, &signal, &error));
    assert_ok(mw_near_field_create(own->surface, settings, 1, (double[]){0, 0, 3}, &near_field, &error));
    assert_int_equal(mw_far_field_add(far_field, step, &error), expected_of_linear);
    assert_int_equal(mw_phasors_add(phasors, step, &error), expected_of_linear);
    assert_int_equal(mw_far_signal_add(signal, step, &error), expected_of_linear);
    assert_int_equal(mw_near_field_add(near_field, step, &error), expected);
    assert_int_equal(mw_near_field_seek(near_field, other->solution, 5, &error), expected);
    for (size_t array = 0; array < mw_fields_array_count(own->fields); array++) {
        if (strcmp(mw_fields_array_name(own->fields, array), "E_incident") == 0) {
            assert_int_equal(mw_fields_array(own->fields, step, array, NULL, NULL, &error), expected);
        }
    }
    mw_far_field_destroy(far_field);
    mw_phasors_destroy(phasors);
    mw_far_signal_destroy(signal);
    mw_near_field_destroy(near_field);
}

static void a_step_of_another_pulse_or_surface_is_refused(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_icosphere(0)), *twin = shape_surface(shape_icosphere(0));
    run own = run_solve(surface, settings_from(USUAL));
    const struct {
        const mw_surface *surface;
        const char *change;
        mw_status status, of_linear;
    } cases[] = {{surface, "", MW_OK, MW_OK},
                 {surface, "amplitude=2V", MW_BAD_INPUT, MW_OK},
                 {surface, "dt=0.9ns", MW_BAD_INPUT, MW_BAD_INPUT},
                 {surface, "delay=41ns", MW_BAD_INPUT, MW_BAD_INPUT},
                 {surface, "width=13m", MW_BAD_INPUT, MW_BAD_INPUT},
                 {surface, "direction=0,1,0", MW_BAD_INPUT, MW_BAD_INPUT},
                 {surface, "polarization=0,1,0", MW_BAD_INPUT, MW_BAD_INPUT},
                 {surface, "waveform=derivative", MW_BAD_INPUT, MW_BAD_INPUT},
                 {twin, "", MW_BAD_INPUT, MW_BAD_INPUT}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        run other = run_solve(cases[i].surface, settings_from(USUAL "%s", cases[i].change));
        offer_step(&own, &other, cases[i].status, cases[i].of_linear);
        run_free(&other);
    }
    run_free(&own);
    mw_surface_destroy(surface);
    mw_surface_destroy(twin);
}

static mw_plan *plan_with(const mw_surface *surface, const char *change) {
    mw_error error;
    mw_plan *plan = NULL;
    mw_settings *settings = settings_from(USUAL "operators=grid %s", change);
    assert_ok(mw_plan_create(surface, settings, NULL, &plan, &error));
    mw_settings_destroy(settings);
    return plan;
}

static mw_status count_iterations(void *sum, const mw_step *step, mw_error *error) {
    (void)error;
    *(size_t *)sum += mw_step_iterations(step);
    return MW_OK;
}

static void a_system_serves_any_tolerance_and_no_other_operators(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    mw_plan *loose = plan_with(surface, "tolerance=1e-3"), *tight = plan_with(surface, "tolerance=1e-10");
    mw_system *system = NULL;
    size_t iterations[2] = {0, 0};
    assert_ok(mw_system_create(loose, NULL, &system, &error));
    assert_ok(mw_march(system, loose, NULL, count_iterations, &iterations[0], &error));
    assert_ok(mw_march(system, tight, NULL, count_iterations, &iterations[1], &error));
    assert_true(iterations[1] > 2 * iterations[0]);
    static const char *const changes[] = {"dt=0.9ns", "formulation=efie", "time-order=1", "operators=banded",
                                          "grid-accuracy=high"};
    for (size_t i = 0; i < COUNT(changes); i++) {
        mw_plan *other = plan_with(surface, changes[i]);
        assert_refused(mw_march(system, other, NULL, NULL, NULL, &error), MW_BAD_INPUT, "assembled for another");
        mw_plan_destroy(other);
    }
    mw_system_destroy(system);
    mw_plan_destroy(loose);
    mw_plan_destroy(tight);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_of_another_pulse_or_surface_is_refused),
        cmocka_unit_test(a_system_serves_any_tolerance_and_no_other_operators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
