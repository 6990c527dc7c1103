#include <locale.h>
#include <stdlib.h>

#include "support/check.h"

static mw_error error;

static double parse(const char *text, const char *unit) {
    double value = NAN;
    assert_ok(mw_parse_quantity(text, unit, &value, &error));
    return value;
}

static void a_prefix_gives_the_same_double_as_an_exponent(void **state) {
    (void)state;
    const struct {
        const char *text, *unit;
        double value;
    } cases[] = {
        {"0.333ns", "s", 3.33e-10},
        {" 0.333 ns ", "s", 3.33e-10},
        {"3.33e-10", "s", 3.33e-10},
        {"3.33E2ps", "s", 3.33e-10},
        {"-80ms", "s", -0.08},
        {"2µs", "s", 2e-6},
        {"250mm", "m", 0.25},
        {"8e6m", "m", 8e6},
        {"1in", "m", 0.0254},
        {"20MHz", "Hz", 2e7},
        {"+.5kHz", "Hz", 500},
        {"4GiB", "B", 4294967296},
        {"4GB", "B", 4e9},
        {"90deg", "deg", 90},
        {"7.", "", 7},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_near(parse(cases[i].text, cases[i].unit), cases[i].value, 0);
    }
}

static void what_is_not_one_quantity_is_refused(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"", "missing"},           {"ns", "not a number"},    {"nan", "not a number"},
        {"inf", "not a number"},   {"-", "not a number"},     {".", "not a number"},
        {"1.2.3", "not a number"}, {"1 000", "not a number"}, {"0,5ns", "with a point"},
        {"0x10", "unit \"x10\""},  {"1e", "unit \"e\""},      {"3m", "Use fs, ps, ns, us, ms or s."},
        {"3Ms", "unit \"Ms\""},    {"1e999", "too large"},    {"1e99999999999999999999", "too large"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        double value = 42;
        assert_refused(mw_parse_quantity(cases[i][0], "s", &value, &error), MW_BAD_INPUT, cases[i][1]);
        assert_near(value, 42, 0);
    }
}

static void people_get_three_digits_and_a_prefix(void **state) {
    (void)state;
    const struct {
        double value;
        const char *unit, *text;
    } cases[] = {
        {3.33e-10, "s", "333 ps"},      {9.9996e-10, "s", "1 ns"}, {-0.08, "s", "-80 ms"}, {0, "s", "0 s"},
        {1.2 * 0x1p30, "B", "1.2 GiB"}, {1000, "B", "1000 B"},     {2e7, "Hz", "20 MHz"},  {8e6, "m", "8000 km"},
        {12.566, "m^2", "12.6 m^2"},    {1e-30, "s", "1e-15 fs"},  {0.5, "", "0.5"},       {INFINITY, "m", "inf m"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_string_equal(mw_format_quantity(cases[i].value, cases[i].unit).text, cases[i].text);
    }
}

static void what_is_written_reads_back(void **state) {
    (void)state;
    const char *const units[] = {"s", "m", "Hz", "V", "B", "deg", ""};
    uint64_t seed = 1;
    for (size_t i = 0; i < 5000; i++) {
        const double any = ldexp(random_number(&seed), (int)(1023 * random_number(&seed)));
        assert_near(parse(mw_format_exact(any).text, ""), any, 0);
        const double usual = ldexp(random_number(&seed), (int)(70 * random_number(&seed)));
        const char *unit = units[i % COUNT(units)];
        assert_near(parse(mw_format_quantity(usual, unit).text, unit), usual, 0.005 * fabs(usual));
    }
}

static void the_locale_of_the_host_is_neither_used_nor_changed(void **state) {
    (void)state;
    assert_int_equal(setenv("LOCPATH", LOCALE_FOLDER, 1), 0);
    assert_non_null(setlocale(LC_NUMERIC, "de_DE"));
    assert_near(parse("0.333ns", "s"), 3.33e-10, 0);
    assert_string_equal(mw_format_quantity(1.5e-9, "s").text, "1.5 ns");
    assert_string_equal(mw_format_exact(0.1).text, "0.1");
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

static void null_and_nan_do_no_harm(void **state) {
    (void)state;
    double value = 7;
    assert_refused(mw_parse_quantity(NULL, "s", &value, &error), MW_BAD_INPUT, "\"text\"");
    assert_refused(mw_parse_quantity("1", NULL, &value, &error), MW_BAD_INPUT, "\"unit\"");
    assert_refused(mw_parse_quantity("1", "s", NULL, &error), MW_BAD_INPUT, "\"value\"");
    assert_near(value, 7, 0);
    assert_string_equal(mw_format_quantity(2.5, NULL).text, "2.5");
    assert_string_equal(mw_format_quantity(NAN, "s").text, "nan s");
    assert_string_equal(mw_format_exact(NAN).text, "nan");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_prefix_gives_the_same_double_as_an_exponent),
        cmocka_unit_test(what_is_not_one_quantity_is_refused),
        cmocka_unit_test(people_get_three_digits_and_a_prefix),
        cmocka_unit_test(what_is_written_reads_back),
        cmocka_unit_test(null_and_nan_do_no_harm),
        cmocka_unit_test(the_locale_of_the_host_is_neither_used_nor_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
