/* The results layer: tables, the recorder, condition numbers, picked frequencies and the fallback after growth. */
#include "support/run.h"

static mw_error error;

typedef struct problem {
    mw_surface *surface;
    run solved;
    const mw_settings *used;
} problem;

static int solve_once(void **state) {
    static problem shared;
    shared.surface = shape_surface(shape_icosphere(0));
    shared.solved = run_solve(shared.surface, settings_from("rcs=10MHz,20MHz theta=0,90,180 phi=0,45 probe=0,0,1 "
                                                            "probe=1,0,0 field-point=0,0,3"));
    shared.used = mw_solution_settings(shared.solved.solution);
    *state = &shared;
    return 0;
}

static int free_problem(void **state) {
    problem *shared = *state;
    run_free(&shared->solved);
    mw_surface_destroy(shared->surface);
    return 0;
}

static mw_table *empty_table(mw_table_kind kind) {
    mw_table *table = NULL;
    assert_ok(mw_table_create(kind, NULL, NULL, &table, &error));
    return table;
}

static double cell(const mw_table *table, size_t row, const char *column) {
    return mw_table_number(table, row, mw_table_column_named(table, column));
}

static void record(const problem *shared, size_t count, mw_table *const *tables, bool complete) {
    mw_recorder *recorder = NULL;
    assert_ok(mw_recorder_create(shared->surface, shared->used, count, tables, &recorder, &error));
    for (size_t number = 1; number <= shared->solved.step_count; number++) {
        assert_ok(mw_recorder_add(recorder, mw_solution_step(shared->solved.solution, number), &error));
    }
    assert_ok(mw_recorder_finish(recorder, complete, NULL, &error));
    assert_refused(mw_recorder_finish(recorder, complete, NULL, &error), MW_BAD_INPUT, "finished");
    assert_refused(mw_recorder_add(recorder, mw_solution_step(shared->solved.solution, 1), &error), MW_BAD_INPUT,
                   "finished");
    mw_recorder_destroy(recorder);
}

static void a_table_keeps_texts_and_numbers_under_names_and_units(void **state) {
    (void)state;
    mw_table *table = empty_table(MW_TABLE_CONDITION);
    char mesh[] = "ball";
    for (int row = 0; row < 100; row++) {
        assert_ok(mw_table_add_row(table, (const char *[]){mesh, "efie"}, 3, (double[]){1e-9, 0.1, row}, &error));
    }
    mesh[0] = 'w';
    assert_int_equal(mw_table_row_count(table), 100);
    assert_string_equal(mw_table_text(table, 99, 0), "ball");
    assert_near(cell(table, 42, "condition"), 42, 1e-12);
    assert_string_equal(mw_table_column_unit(table, mw_table_column_named(table, "dt_s")), "s");
    assert_true(mw_table_column_unit(table, 0) == NULL && mw_table_column_name(table, 5) == NULL);
    assert_true(isnan(cell(table, 0, "mesh")) && isnan(cell(table, 100, "dt_s")) && isnan(cell(table, 0, "nothing")));
    assert_true(isnan(cell(table, 0, NULL)) && !mw_table_text(table, 0, 2) && !mw_table_text(table, 100, 0));
    mw_table_destroy(table);
}

static void the_recorded_tables_hold_what_the_fields_give(void **state) {
    const problem *shared = *state;
    mw_table *tables[MW_TABLE_POWER_BALANCE + 1];
    const size_t steps = shared->solved.step_count, rows[] = {steps, 2 * steps, steps, 6 * steps, 12, 2};
    for (size_t kind = 0; kind < COUNT(tables); kind++) {
        tables[kind] = empty_table(kind);
    }
    record(shared, COUNT(tables), tables, true);
    const size_t middle = steps / 3;
    double rcs = 0, j[3];
    assert_ok(mw_far_field_rcs(shared->solved.far_field, 1, 90, 45, &rcs, &error));
    assert_ok(
        mw_fields_probe(shared->solved.fields, mw_solution_step(shared->solved.solution, middle + 1), 1, j, &error));
    assert_near(cell(tables[MW_TABLE_RCS], 10, "rcs_m2"), rcs, 1e-12 * rcs);
    assert_near(cell(tables[MW_TABLE_PROBES], 2 * middle + 1, "jz"), j[2], 1e-12 * fabs(j[2]));
    assert_near(cell(tables[MW_TABLE_HISTORY], middle, "current_norm") / run_norm(&shared->solved, middle + 1, 0), 1,
                1e-12);
    const mw_table *near = tables[MW_TABLE_NEAR_FIELD];
    assert_near(cell(near, middle, "ex"), cell(near, middle, "ex_scattered") + cell(near, middle, "ex_incident"),
                1e-12);
    for (size_t kind = 0; kind < COUNT(tables); kind++) {
        assert_int_equal(mw_table_row_count(tables[kind]), rows[kind]);
        mw_table_destroy(tables[kind]);
    }
}

static mw_status count_row(void *count, const mw_table *table, mw_error *unused) {
    (void)unused;
    assert_int_equal(mw_table_row_count(table), 1);
    assert_near(cell(table, 0, "step"), (double)++*(size_t *)count, 1e-12);
    return MW_OK;
}

static void a_receiver_gets_every_row_and_an_incomplete_march_has_no_rcs(void **state) {
    const problem *shared = *state;
    size_t received = 0;
    mw_table *tables[] = {NULL, NULL, empty_table(MW_TABLE_RCS)};
    assert_ok(mw_table_create(MW_TABLE_HISTORY, count_row, &received, &tables[0], &error));
    record(shared, COUNT(tables), tables, false);
    assert_int_equal(received, shared->solved.step_count);
    assert_int_equal(mw_table_row_count(tables[0]) + mw_table_row_count(tables[2]), 0);
    mw_table_destroy(tables[0]);
    mw_table_destroy(tables[2]);
}

static void conditions_leave_out_what_does_not_apply_unless_it_is_named(void **state) {
    const problem *shared = *state;
    mw_surface *plate = shape_surface(shape_plate(1, 1, 3, 3));
    mw_settings *settings = settings_from("dt=5ns");
    mw_table *table = empty_table(MW_TABLE_CONDITION);
    assert_true(mw_formulation_applies(shared->surface, settings, "mfie"));
    assert_false(mw_formulation_applies(plate, settings, "mfie"));
    const char *names[MW_MOST_FORMULATIONS];
    assert_null(mw_setting_choice(mw_setting_named("formulation"), MW_MOST_FORMULATIONS));
    assert_int_equal(mw_condition_formulations(plate, settings, names), 3);
    assert_string_equal(names[1], "efie");
    assert_refused(mw_table_add_conditions(table, "plate", plate, settings, 1, (const char *[]){"mfie"}, NULL, &error),
                   MW_BAD_INPUT, "closed");
    assert_ok(mw_table_add_conditions(table, "plate", plate, settings, 0, NULL, NULL, &error));
    assert_int_equal(mw_table_row_count(table), 3);
    assert_string_equal(mw_table_text(table, 1, 1), "efie");
    double expected = 0;
    assert_ok(mw_condition_numbers(plate, settings, 1, (const char *[]){"efie"}, NULL, &expected, &error));
    assert_near(cell(table, 1, "condition"), expected, 1e-2 * expected);
    mw_table_destroy(table);
    mw_settings_destroy(settings);
    mw_surface_destroy(plate);
}

static void picked_frequencies_lie_in_the_band_and_replace_none_that_were_given(void **state) {
    const problem *shared = *state;
    const struct {
        const char *options;
        mw_frequency_pick pick;
        size_t count;
        double last;
    } cases[] = {{"width=100m", MW_FREQUENCY_OF_WAVEFORM, 1, 2.9e6},
                 {"width=100m", MW_FREQUENCY_BAND, 50, 7e6},
                 {"waveform=sine frequency=3MHz", MW_FREQUENCY_BAND, 1, 3e6},
                 {"width=100m", MW_FREQUENCY_OF_MESH, 1, 23e6},
                 {"rcs=1MHz,2MHz", MW_FREQUENCY_BAND, 2, 2e6}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_settings *settings = settings_from("%s", cases[i].options);
        assert_ok(mw_pick_frequencies(shared->surface, settings, "rcs", cases[i].pick, &error));
        size_t count = 0;
        const double *frequencies = mw_settings_numbers(settings, "rcs", &count);
        assert_int_equal(count, cases[i].count);
        assert_near(frequencies[count - 1], cases[i].last, 1);
        mw_settings_destroy(settings);
    }
}

static mw_status always_grow(void *attempts, const mw_plan *plan, mw_error *unused) {
    (void)unused;
    assert_non_null(plan);
    assert_below(++*(int *)attempts, 10);
    return MW_UNSTABLE;
}

static void growth_is_met_with_safer_plans_unless_the_formulation_was_named(void **state) {
    const problem *shared = *state;
    for (int named = 0; named < 2; named++) {
        mw_settings *settings = settings_from("rcs=10MHz %s", named ? "formulation=qhp-cfie" : "");
        mw_plan *plan = NULL;
        mw_monostatic *sweep = NULL;
        int solves = 0, sweeps = 0;
        assert_ok(mw_plan_create(shared->surface, settings, NULL, &plan, &error));
        assert_ok(mw_monostatic_create(shared->surface, settings, NULL, &sweep, &error));
        assert_int_equal(mw_plan_attempt(&plan, always_grow, &solves, NULL, &error), MW_UNSTABLE);
        assert_int_equal(mw_monostatic_attempt(sweep, always_grow, &sweeps, NULL, &error), MW_UNSTABLE);
        assert_true(named ? solves == 1 && sweeps == 1 : solves > 1 && sweeps > 1);
        assert_string_equal(mw_settings_text(mw_plan_settings(plan), "formulation"), named ? "qhp-cfie" : "qhp-hybrid");
        mw_monostatic_destroy(sweep);
        mw_plan_destroy(plan);
        mw_settings_destroy(settings);
    }
}

static void bad_arguments_are_refused(void **state) {
    const problem *shared = *state;
    const mw_surface *surface = shared->surface;
    mw_surface *other = shape_surface(shape_plate(1, 1, 2, 2));
    mw_settings *settings = settings_from("rcs=10MHz"), *picked = NULL;
    mw_table *history = empty_table(MW_TABLE_HISTORY), *conditions = empty_table(MW_TABLE_CONDITION), *made = NULL;
    mw_recorder *recorder = NULL, *of_other = NULL;
    mw_monostatic *sweep = NULL;
    mw_plan *plan = NULL;
    assert_ok(mw_recorder_create(other, shared->used, 1, &history, &of_other, &error));
    assert_ok(mw_monostatic_create(surface, settings, NULL, &sweep, &error));
    const mw_step *step = mw_solution_step(shared->solved.solution, 1);
    const double numbers[6] = {0};
    const mw_status statuses[] = {
        mw_table_create(MW_TABLE_RCS, NULL, NULL, NULL, &error),
        mw_table_create(99, NULL, NULL, &made, &error),
        mw_table_add_row(NULL, NULL, 6, numbers, &error),
        mw_table_add_row(history, NULL, 6, NULL, &error),
        mw_table_add_row(history, NULL, 5, numbers, &error),
        mw_table_add_row(conditions, NULL, 3, numbers, &error),
        mw_table_add_row(conditions, (const char *[]){"ball", NULL}, 3, numbers, &error),
        mw_table_add_monostatic(NULL, sweep, &error),
        mw_table_add_monostatic(history, NULL, &error),
        mw_table_add_monostatic(history, sweep, &error),
        mw_table_add_spectrum(history, NULL, &error),
        mw_table_add_conditions(history, "ball", surface, settings, 0, NULL, NULL, &error),
        mw_table_add_conditions(conditions, NULL, surface, settings, 0, NULL, NULL, &error),
        mw_table_add_conditions(conditions, "ball", NULL, settings, 0, NULL, NULL, &error),
        mw_table_add_conditions(conditions, "ball", surface, NULL, 0, NULL, NULL, &error),
        mw_table_add_conditions(conditions, "ball", surface, settings, 1, NULL, NULL, &error),
        mw_condition_settings(NULL, settings, NULL, &picked, &error),
        mw_condition_settings(surface, NULL, NULL, &picked, &error),
        mw_condition_settings(surface, settings, "best", &picked, &error),
        mw_condition_settings(surface, settings, NULL, NULL, &error),
        mw_recorder_create(NULL, shared->used, 1, &history, &recorder, &error),
        mw_recorder_create(surface, NULL, 1, &history, &recorder, &error),
        mw_recorder_create(surface, shared->used, 1, NULL, &recorder, &error),
        mw_recorder_create(surface, shared->used, 1, &history, NULL, &error),
        mw_recorder_create(surface, shared->used, 1, &conditions, &recorder, &error),
        mw_recorder_create(surface, shared->used, 2, (mw_table *[]){history, history}, &recorder, &error),
        mw_recorder_add(NULL, step, &error),
        mw_recorder_add(of_other, NULL, &error),
        mw_recorder_add(of_other, step, &error),
        mw_recorder_finish(NULL, true, NULL, &error),
        mw_pick_frequencies(NULL, settings, "rcs", MW_FREQUENCY_BAND, &error),
        mw_pick_frequencies(surface, NULL, "rcs", MW_FREQUENCY_BAND, &error),
        mw_pick_frequencies(surface, settings, NULL, MW_FREQUENCY_BAND, &error),
        mw_pick_frequencies(surface, settings, "nothing", MW_FREQUENCY_OF_MESH, &error),
        mw_pick_frequencies(surface, settings, "rcs", 99, &error),
        mw_plan_attempt(NULL, always_grow, NULL, NULL, &error),
        mw_plan_attempt(&plan, always_grow, NULL, NULL, &error),
        mw_monostatic_attempt(NULL, always_grow, NULL, NULL, &error),
        mw_monostatic_attempt(sweep, NULL, NULL, NULL, &error),
        mw_plan_require_room_for_steps(NULL, &error),
    };
    for (size_t i = 0; i < COUNT(statuses); i++) {
        if (statuses[i] != MW_BAD_INPUT) {
            fail_msg("call %zu gave status %d", i, statuses[i]);
        }
    }
    assert_true(!made && !picked && !recorder && mw_table_row_count(history) + mw_table_row_count(conditions) == 0);
    assert_true(!mw_table_name(NULL) && !mw_table_column_name(NULL, 0) && !mw_table_column_unit(NULL, 0));
    assert_int_equal(mw_table_column_count(NULL) + mw_table_row_count(NULL) + mw_table_column_named(NULL, "step"), 0);
    assert_true(isnan(mw_table_number(NULL, 0, 0)) && !mw_table_text(NULL, 0, 0));
    assert_true(!mw_recorder_fields(NULL) && !mw_recorder_far_field(NULL) && !mw_is_balanced_at(0, 0));
    assert_false(mw_formulation_applies(NULL, settings, "efie") || mw_formulation_applies(surface, settings, NULL));
    mw_table_destroy(NULL);
    mw_recorder_destroy(NULL);
    mw_monostatic_destroy(sweep);
    mw_recorder_destroy(of_other);
    mw_table_destroy(history);
    mw_table_destroy(conditions);
    mw_settings_destroy(settings);
    mw_surface_destroy(other);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_keeps_texts_and_numbers_under_names_and_units),
        cmocka_unit_test(the_recorded_tables_hold_what_the_fields_give),
        cmocka_unit_test(a_receiver_gets_every_row_and_an_incomplete_march_has_no_rcs),
        cmocka_unit_test(conditions_leave_out_what_does_not_apply_unless_it_is_named),
        cmocka_unit_test(picked_frequencies_lie_in_the_band_and_replace_none_that_were_given),
        cmocka_unit_test(growth_is_met_with_safer_plans_unless_the_formulation_was_named),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, solve_once, free_problem);
}
