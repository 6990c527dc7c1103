/* Checkpoints through the C interface. tests/cli checks their files, and what they refuse. */
#include "io/files.h"
#include "motwave/checkpoint.h"

enum { STEP_COUNT = 60, SAVED_COUNT = 25 };

/* The coefficients of the current at every step, on the 30 edges of an icosahedron. */
typedef double currents[STEP_COUNT][30];

static mw_status keep_step(void *context, const mw_step *step, mw_error *failure) {
    (void)failure;
    double *row = (*(currents *)context)[mw_step_number(step) - 1];
    memcpy(row, mw_step_unknowns(step), sizeof(currents) / STEP_COUNT);
    return MW_OK;
}

static mw_plan *plan_steps(const mw_surface *surface, int steps) {
    mw_settings *settings = settings_from("dt=2ns width=20m delay=50ns steps=%d", steps);
    mw_plan *plan = NULL;
    assert_ok(mw_plan_create(surface, settings, NULL, &plan, &error));
    mw_settings_destroy(settings);
    return plan;
}

static void a_march_without_a_receiver_resumes_to_the_same_currents(void **state) {
    (void)state;
    static currents unbroken, resumed;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    mw_plan *start = plan_steps(surface, SAVED_COUNT), *whole = plan_steps(surface, STEP_COUNT);
    assert_int_equal(mw_plan_unknown_count(whole), COUNT(unbroken[0]));
    mw_system *system = NULL;
    assert_ok(mw_system_create(whole, NULL, &system, &error));
    assert_ok(mw_march(system, whole, NULL, keep_step, unbroken, &error));

    mw_checkpoint *checkpoint = NULL;
    assert_ok(mw_checkpoint_open(".", start, false, NULL, &checkpoint, &error));
    assert_ok(mw_checkpoint_march(checkpoint, system, start, 0, NULL, NULL, NULL, &error));
    mw_checkpoint_destroy(checkpoint);

    assert_ok(mw_checkpoint_open(".", whole, true, NULL, &checkpoint, &error));
    assert_int_equal(mw_checkpoint_step_count(checkpoint), SAVED_COUNT);
    assert_ok(mw_checkpoint_march(checkpoint, system, whole, INFINITY, NULL, keep_step, resumed, &error));
    assert_above(fabs(unbroken[SAVED_COUNT][0]), 1e-6); /* The break falls within the pulse. */
    assert_memory_equal(resumed, unbroken, sizeof unbroken);

    mw_checkpoint_destroy(checkpoint);
    mw_system_destroy(system);
    mw_plan_destroy(start);
    mw_plan_destroy(whole);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_march_without_a_receiver_resumes_to_the_same_currents)};
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
