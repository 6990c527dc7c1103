#include <stdio.h>

#include "support/check.h"

static void markers_become_options_by_default(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"Use `dt=333 ps` or less.", "Use --dt 333 ps or less."},
        {"`fall` must be longer than `rise`.", "--fall must be longer than --rise."},
        {"One line.\n`dt`: too long (`steps`).", "One line.\n--dt: too long (--steps)."},
        {"`group=a=b`", "--group a=b"},
        {"Cannot open my`dt`.msh.", "Cannot open my`dt`.msh."},
        {"Cannot open `two words`.", "Cannot open `two words`."},
        {"Cannot open `dt", "Cannot open `dt"},
        {"", ""},
        {NULL, ""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_string_equal(mw_message_render(cases[i][0], NULL, NULL).text, cases[i][1]);
    }
}

static void render_as_keyword(void *context, const char *name, const char *value, char *text, size_t size) {
    (void)snprintf(text, size, "%d:%s=%s", ++*(int *)context, name, value != NULL ? value : "None");
}

static void a_renderer_gets_its_context_and_each_name_and_value(void **state) {
    (void)state;
    int calls = 0;
    assert_string_equal(mw_message_render("Leave out `rcs`, or use `dt=1 ns`.", render_as_keyword, &calls).text,
                        "Leave out 1:rcs=None, or use 2:dt=1 ns.");
}

static void a_message_that_is_too_long_is_cut(void **state) {
    (void)state;
    const size_t room = sizeof(mw_message) - 1;
    char message[2 * sizeof(mw_message)];
    for (size_t spaces = room - 12; spaces < room + 2; spaces++) {
        (void)snprintf(message, sizeof message, "%*s`dt=333 ps` or less", (int)spaces, "");
        const mw_message rendered = mw_message_render(message, NULL, NULL);
        assert_int_equal(strlen(rendered.text), room);
        assert_true(spaces >= room || strncmp(rendered.text + spaces, "--dt 333 ps or", room - spaces) == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(markers_become_options_by_default),
        cmocka_unit_test(a_renderer_gets_its_context_and_each_name_and_value),
        cmocka_unit_test(a_message_that_is_too_long_is_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
