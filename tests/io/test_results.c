/* What mw_results refuses. tests/cli checks the files that it writes. */
#include <unistd.h>

#include "io/files.h"
#include "motwave/results.h"

static void bad_arguments_are_refused_and_spoil_nothing(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_icosphere(0));
    const mw_surface *const surfaces[] = {surface, NULL};
    mw_surface *twin = shape_surface(shape_icosphere(0));
    mw_settings *settings = settings_from("rcs=10MHz");
    mw_monostatic *sweep = NULL;
    mw_results *results = NULL, *made = NULL;
    char *json = NULL;
    assert_ok(mw_monostatic_create(surface, settings, NULL, &sweep, &error));
    assert_ok(mw_results_create("out", &results, &error));
    const mw_plan *plan = mw_monostatic_plan(sweep);
    const mw_status statuses[] = {
        mw_results_create(NULL, &made, &error),
        mw_results_create("other", NULL, &error),
        mw_results_restart(NULL, &error),
        mw_results_begin_march(NULL, surface, plan, NULL, &error),
        mw_results_begin_march(results, NULL, plan, NULL, &error),
        mw_results_begin_march(results, surface, NULL, NULL, &error),
        mw_results_add_step(NULL, NULL, &error),
        mw_results_add_step(results, NULL, &error),
        mw_results_finish(NULL, true, NULL, &error),
        mw_results_finish(results, true, NULL, &error),
        mw_results_begin_monostatic(NULL, surface, sweep, &error),
        mw_results_begin_monostatic(results, NULL, sweep, &error),
        mw_results_begin_monostatic(results, surface, NULL, &error),
        mw_results_finish_monostatic(NULL, sweep, &error),
        mw_results_finish_monostatic(results, NULL, &error),
        mw_results_begin_spectrum(NULL, surface, settings, &error),
        mw_results_begin_spectrum(results, NULL, settings, &error),
        mw_results_finish_spectrum(NULL, NULL, NULL, &error),
        mw_results_finish_spectrum(results, NULL, NULL, &error),
        mw_results_begin_conditions(NULL, 1, surfaces, settings, &error),
        mw_results_begin_conditions(results, 1, NULL, settings, &error),
        mw_results_begin_conditions(results, 2, surfaces, settings, &error),
        mw_results_add_condition(NULL, "ball", "efie", 1, 1, 1, &error),
        mw_results_finish_conditions(NULL, true, &error),
        mw_results_write_mesh(NULL, surface, settings, &error),
        mw_results_write_mesh(results, NULL, settings, &error),
        mw_surface_json(NULL, &json, &error),
        mw_surface_json(surface, NULL, &error),
    };
    for (size_t i = 0; i < COUNT(statuses); i++) {
        if (statuses[i] != MW_BAD_INPUT) {
            fail_msg("call %zu gave status %d", i, statuses[i]);
        }
    }
    assert_refused(mw_results_begin_march(results, twin, plan, NULL, &error), MW_BAD_INPUT, "another surface");
    assert_true(made == NULL && json == NULL && mw_results_frame_count(NULL) == 0);
    mw_results_note_warning(NULL, "Lost.");
    mw_results_note_warning(results, NULL);
    mw_results_note_seconds(NULL, "march", 1);
    mw_results_note_seconds(results, NULL, 1);
    mw_results_note_seconds(results, "march", NAN);
    mw_results_note_check(results, NULL);
    mw_results_destroy(NULL);

    assert_ok(mw_results_begin_conditions(results, 1, surfaces, NULL, &error));
    assert_refused(mw_results_add_condition(results, NULL, "efie", 1, 1, 1, &error), MW_BAD_INPUT, "mesh");
    assert_refused(mw_results_add_condition(results, "ball", NULL, 1, 1, 1, &error), MW_BAD_INPUT, "formulation");
    assert_refused(mw_results_add_condition(results, "ball", "efie", NAN, 1, 1, &error), MW_BAD_INPUT, "NaN");
    assert_ok(mw_results_add_condition(results, "ball", "efie", 1, 1, INFINITY, &error));
    assert_ok(mw_results_finish_conditions(results, true, &error));
    assert_int_equal(access("out/condition.csv", R_OK), 0);
    mw_results_destroy(results);
    mw_monostatic_destroy(sweep);
    mw_settings_destroy(settings);
    mw_surface_destroy(twin);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bad_arguments_are_refused_and_spoil_nothing)};
    return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
