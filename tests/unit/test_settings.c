#include "support/check.h"

#define TEST(function) cmocka_unit_test_setup_teardown(function, create, destroy)

static mw_error error;

static int create(void **state) {
    return mw_settings_create((mw_settings **)state, NULL);
}

static int destroy(void **state) {
    mw_settings_destroy(*state);
    return 0;
}

static void expect_numbers(const mw_settings *settings, const char *name, size_t count, const double *expected) {
    size_t found = 0;
    const double *numbers = mw_settings_numbers(settings, name, &found);
    assert_int_equal(found, count);
    assert_memory_equal(numbers, expected, count * sizeof *expected);
}

static bool all_agree(const mw_settings *first, const mw_settings *second) {
    bool agree = true;
    for (mw_stage stage = MW_STAGE_MESH; stage <= MW_STAGE_NONE; stage++) {
        agree &= mw_settings_agree(first, second, stage);
    }
    return agree;
}

static void every_default_and_example_is_valid(void **state) {
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        const mw_setting *setting = mw_setting_at(i);
        const char *name = mw_setting_name(setting);
        assert_ptr_equal(mw_setting_named(name), setting);
        assert_non_null(mw_setting_label(setting));
        assert_non_null(mw_setting_heading(setting));
        assert_false(mw_settings_given(*state, name));
        if (mw_setting_default(setting) != NULL) {
            assert_ok(mw_settings_set(*state, name, mw_setting_default(setting), &error));
        }
        assert_ok(mw_settings_set(*state, name, mw_setting_example(setting), &error));
        assert_true(mw_settings_given(*state, name));
    }
}

static void a_declaration_tells_its_label_heading_and_range(void **state) {
    const mw_setting *order = mw_setting_named("time-order");
    assert_string_equal(mw_setting_label(order), "Time Order");
    assert_string_equal(mw_setting_heading(order), "Equations");
    assert_string_equal(mw_setting_heading(mw_setting_at(0)), "Mesh");
    assert_ok(mw_settings_set_number(*state, "time-order", mw_setting_lowest(order), &error));
    assert_ok(mw_settings_set_number(*state, "time-order", mw_setting_highest(order), &error));
    assert_refused(mw_settings_set_number(*state, "time-order", mw_setting_highest(order) + 1, &error), MW_BAD_INPUT,
                   "at most 3");
    assert_true(isnan(mw_setting_lowest(mw_setting_named("units"))));
}

static void a_null_argument_is_refused_by_name(void **state) {
    mw_settings *settings = *state;
    const double pair[] = {0, 1};
    mw_error errors[15] = {0};
    const struct {
        mw_status status;
        const char *argument;
    } cases[COUNT(errors)] = {
        {mw_settings_create(NULL, &errors[0]), "\"settings\""},
        {mw_settings_copy(settings, NULL, &errors[1]), "\"copy\""},
        {mw_settings_set(NULL, "dt", "1", &errors[2]), "\"settings\""},
        {mw_settings_set(settings, NULL, "1", &errors[3]), "\"name\""},
        {mw_settings_set(settings, "dt", NULL, &errors[4]), "\"text\""},
        {mw_settings_set_number(NULL, "dt", 1, &errors[5]), "\"settings\""},
        {mw_settings_set_number(settings, NULL, 1, &errors[6]), "\"name\""},
        {mw_settings_set_numbers(NULL, "rcs", 2, pair, &errors[7]), "\"settings\""},
        {mw_settings_set_numbers(settings, NULL, 2, pair, &errors[8]), "\"name\""},
        {mw_settings_set_numbers(settings, "rcs", 2, NULL, &errors[9]), "\"values\""},
        {mw_settings_set_samples(NULL, 2, pair, pair, &errors[10]), "\"settings\""},
        {mw_settings_set_samples(settings, 2, NULL, pair, &errors[11]), "\"times\""},
        {mw_settings_set_samples(settings, 2, pair, NULL, &errors[12]), "\"values\""},
        {mw_settings_reset(NULL, "dt", &errors[13]), "\"settings\""},
        {mw_settings_reset(settings, NULL, &errors[14]), "\"name\""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        error = errors[i];
        assert_refused(cases[i].status, MW_BAD_INPUT, cases[i].argument);
    }
    assert_refused(mw_settings_set_samples(settings, 2, pair, (double[]){1, NAN}, &error), MW_BAD_INPUT, "finite");
}

static void a_getter_gives_nothing_for_null(void **state) {
    const struct {
        const mw_settings *settings;
        const char *name;
    } cases[] = {{NULL, "units"}, {NULL, "tolerance"}, {*state, NULL}, {*state, "no-such-setting"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        size_t count = 1;
        assert_false(mw_settings_given(cases[i].settings, cases[i].name));
        assert_false(mw_settings_applies(cases[i].settings, cases[i].name));
        assert_true(isnan(mw_settings_number(cases[i].settings, cases[i].name)));
        assert_null(mw_settings_numbers(cases[i].settings, cases[i].name, &count));
        assert_int_equal(count, 0);
        assert_null(mw_settings_text(cases[i].settings, cases[i].name));
    }
    assert_false(mw_settings_agree(NULL, *state, MW_STAGE_MESH) || mw_settings_agree(*state, NULL, MW_STAGE_MESH));
    mw_settings_destroy(NULL);

    const char *(*const texts[])(const mw_setting *) = {mw_setting_name, mw_setting_label,   mw_setting_heading,
                                                        mw_setting_help, mw_setting_default, mw_setting_example,
                                                        mw_setting_unit};
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_null(texts[i](NULL));
    }
    assert_true(mw_setting_kind_of(NULL) == 0 && mw_setting_stage(NULL) == 0);
    assert_true(isnan(mw_setting_lowest(NULL)) && isnan(mw_setting_highest(NULL)));
    assert_null(mw_setting_named(NULL));
    assert_null(mw_setting_at(SIZE_MAX));
    assert_null(mw_setting_choice(NULL, 0));
    assert_null(mw_setting_choice(mw_setting_named("units"), SIZE_MAX));
}

static void a_reset_brings_back_the_default_or_nothing(void **state) {
    assert_ok(mw_settings_set(*state, "units", "MM", &error));
    assert_ok(mw_settings_set_number(*state, "dt", 1e-9, &error));
    assert_string_equal(mw_settings_text(*state, "units"), "mm");
    assert_near(mw_settings_number(*state, "dt"), 1e-9, 0);
    assert_ok(mw_settings_reset(*state, "units", &error));
    assert_ok(mw_settings_reset(*state, "dt", &error));
    assert_string_equal(mw_settings_text(*state, "units"), "m");
    assert_true(isnan(mw_settings_number(*state, "dt")));
    assert_false(mw_settings_given(*state, "dt"));
    assert_null(mw_settings_text(*state, "formulation"));
}

static void ranges_include_their_stop(void **state) {
    assert_ok(mw_settings_set(*state, "theta", "0:0.3:0.1, 5, 90:-90:-90, 0:25:20", &error));
    expect_numbers(*state, "theta", 10, (double[]){0, 0.1, 0.2, 0.3, 5, 90, 0, -90, 0, 20});
    assert_ok(mw_settings_set(*state, "rcs", "10MHz:0.03GHz:1e7", &error));
    expect_numbers(*state, "rcs", 3, (double[]){1e7, 2e7, 3e7});
}

static void points_accumulate_as_text_and_are_replaced_as_numbers(void **state) {
    assert_ok(mw_settings_set(*state, "probe", "-0.5,0,1", &error));
    assert_ok(mw_settings_set(*state, "probe", "250mm, 1cm, 2", &error));
    expect_numbers(*state, "probe", 6, (double[]){-0.5, 0, 1, 0.25, 0.01, 2});
    assert_ok(mw_settings_set_numbers(*state, "probe", 3, mw_settings_numbers(*state, "probe", NULL) + 3, &error));
    expect_numbers(*state, "probe", 3, (double[]){0.25, 0.01, 2});
}

static void a_mistake_is_named_and_changes_nothing(void **state) {
    const char *const cases[][3] = {
        {"dt", "0", "`dt`: it must be greater than zero"},
        {"dt", "3m", "For example: `dt=0.333ns`"},
        {"dt", "1e-200", "at least"},
        {"steps", "1.5", "not a whole number"},
        {"steps", "1e12", "at most 1000000000"},
        {"time-order", "4", "at most 3"},
        {"every", "-1", "at least 0"},
        {"amplitude", "0", "must not be zero"},
        {"direction", "0,0,0", "must not be zero"},
        {"direction", "0,0,1e-200", "as good as zero"},
        {"direction", "0,1", "three numbers"},
        {"probe", "1,2,3,4,5,6", "three numbers"},
        {"rcs", "20MHz,", "missing"},
        {"rcs", "20mhz", "MHz"},
        {"theta", "0:180", "start:stop:step"},
        {"theta", "0:180:1:1", "start:stop:step"},
        {"theta", "0:180:0", "must lead from the start"},
        {"theta", "0:180:-1", "must lead from the start"},
        {"theta", "0:180:1e-300", "at most 10000 values"},
        {"formulation", "qhp_cfie", "Did you mean qhp-cfie?"},
        {"units", "furlong", "not one of m, cm, mm, um, in, ft, mil or nm."},
        {"polarisation", "0,1,0", "Did you mean `polarization`?"},
        {"widht", "1", "Did you mean `width`?"},
        {"form", "efie", "Did you mean `formulation`?"},
    };
    mw_settings *before = NULL;
    assert_ok(mw_settings_copy(*state, &before, &error));
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(mw_settings_set(*state, cases[i][0], cases[i][1], &error), MW_BAD_INPUT, cases[i][2]);
        assert_false(mw_settings_given(*state, cases[i][0]));
    }
    assert_refused(mw_settings_set_number(*state, "delay", NAN, &error), MW_BAD_INPUT, "not a finite number");
    assert_refused(mw_settings_set_number(*state, "units", 1, &error), MW_BAD_INPUT, "takes a word");
    assert_refused(mw_settings_set_numbers(*state, "phi", 0, NULL, &error), MW_BAD_INPUT, "at least one");
    assert_true(all_agree(before, *state));
    mw_settings_destroy(before);
}

static void a_change_shows_in_its_own_stage_only(void **state) {
    assert_ok(mw_settings_set(*state, "dt", "0.333ns", &error));
    mw_settings *other = NULL;
    assert_ok(mw_settings_copy(*state, &other, &error));
    assert_true(mw_settings_given(other, "dt"));
    assert_ok(mw_settings_set(other, "direction", "0,0,1", &error));
    assert_true(all_agree(other, *state));
    assert_ok(mw_settings_set(other, "width", "8m", &error));
    for (mw_stage stage = MW_STAGE_MESH; stage <= MW_STAGE_NONE; stage++) {
        assert_int_equal(mw_settings_agree(other, *state, stage), stage != MW_STAGE_MARCH);
    }
    mw_settings_destroy(other);
}

static void garbled_text_is_refused_or_gives_finite_numbers(void **state) {
    const char alphabet[] = "0019..,,::-+eE nsmMHz";
    uint64_t seed = 2;
    size_t accepted = 0;
    for (size_t round = 0; round < 2000; round++) {
        char text[12] = {0};
        for (size_t i = 0; i < round % sizeof text; i++) {
            text[i] = alphabet[(size_t)(fabs(random_number(&seed)) * (double)strlen(alphabet))];
        }
        for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
            const char *name = mw_setting_name(mw_setting_at(i));
            const mw_status status = mw_settings_set(*state, name, text, &error);
            if (status != MW_OK) {
                assert_refused(status, MW_BAD_INPUT, name);
            }
            accepted += status == MW_OK;
            size_t count = 0;
            const double *numbers = mw_settings_numbers(*state, name, &count);
            while (count > 0) {
                assert_true(isfinite(numbers[--count]));
            }
        }
    }
    assert_above((double)accepted, 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(every_default_and_example_is_valid),
        TEST(a_declaration_tells_its_label_heading_and_range),
        TEST(a_null_argument_is_refused_by_name),
        TEST(a_getter_gives_nothing_for_null),
        TEST(a_reset_brings_back_the_default_or_nothing),
        TEST(ranges_include_their_stop),
        TEST(points_accumulate_as_text_and_are_replaced_as_numbers),
        TEST(a_mistake_is_named_and_changes_nothing),
        TEST(a_change_shows_in_its_own_stage_only),
        TEST(garbled_text_is_refused_or_gives_finite_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
