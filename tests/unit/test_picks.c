/* What a plan picks for a body, and what it refuses. */
#include <stdlib.h>

#include "base/constants.h"
#include "march/watch/growth.h"
#include "plan/plan.h"
#include "support/random_bodies.h"
#include "support/run.h"

static mw_status try_plan(shape body, const char *options, mw_plan **plan, mw_error *error) {
    mw_surface *surface = shape_surface(body);
    mw_settings *settings = settings_from("%s", options);
    const mw_status status = mw_plan_create(surface, settings, NULL, plan, error);
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
    return status;
}

static mw_plan *plan_of(shape body, const char *options) {
    mw_error error;
    mw_plan *plan = NULL;
    assert_ok(try_plan(body, options, &plan, &error));
    return plan;
}

static shape joined(shape first, shape second, mw_vec3 offset) {
    shape_move(&second, offset);
    shape_append(&first, second);
    return first;
}

static shape finned_box(void) {
    return joined(shape_box(2, 1.5, 1, 4), shape_plate(1, 1.5, 2, 4), (mw_vec3){1.5, 0, 0});
}

static void the_formulation_suits_the_body_and_says_why(void **state) {
    (void)state;
    const struct {
        shape body;
        const char *reason;
    } cases[] = {{shape_icosphere(1), "qhp-cfie`, since the body is closed"},
                 {shape_box(1, 1, 1, 3), "qhp-cfie"},
                 {shape_plate(1, 1, 3, 3), "qhp-hybrid`, since the surface is open"},
                 {finned_box(), "qhp-hybrid`, since the body has fins"},
                 {shape_box(1, 1, 0.05, 3), "qhp-hybrid`, since the body has thin"},
                 {joined(shape_box(1, 1, 1, 2), shape_box(1, 1, 1, 2), (mw_vec3){1.05, 0, 0}), "a narrow gap"},
                 {joined(shape_icosphere(1), shape_icosphere(1), (mw_vec3){1, 0.1, 0}), "overlap"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_plan *plan = plan_of(cases[i].body, "");
        assert_non_null(strstr(mw_plan_reason(plan, 0), cases[i].reason));
        assert_null(mw_plan_reason(plan, mw_plan_reason_count(plan)));
        assert_int_equal(mw_settings_number(mw_plan_settings(plan), "time-order"), 2);
        mw_plan_destroy(plan);
    }
}

static void a_published_formulation_keeps_order_one(void **state) {
    (void)state;
    static const char *const names[] = {"formulation=qhp-cfie", "formulation=qhp-efie", "formulation=qhp-mfie",
                                        "formulation=efie",     "formulation=mfie",     "formulation=cfie"};
    for (size_t i = 0; i < COUNT(names); i++) {
        mw_plan *plan = plan_of(shape_icosphere(0), names[i]);
        assert_int_equal(mw_settings_number(mw_plan_settings(plan), "time-order"), 1);
        mw_plan_destroy(plan);
    }
}

static void shells_leave_out_fins_and_inner_walls(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 5; trial++) {
        shape body = joined(finned_box(), shape_plate(2, 1.5, 4, 4), (mw_vec3){0, 0, 0});
        shape_append(&body, joined((shape){0}, shape_icosphere(0), (mw_vec3){0, 5, 0}));
        shape_shuffle(&body, &seed);
        (void)shape_flip_some(&body, &seed);
        mw_plan *plan = plan_of(body, "");
        const mw_shells *shells = &plan->problem.body.shells;
        assert_int_equal(shells->count, 2);
        assert_int_equal(shells->triangle_count, 6 * 32 + 20);
        double volume = 0;
        for (int t = 0; t < plan->surface->triangle_count; t++) {
            const mw_vec3 a = mw_surface_corner(plan->surface, t, 0), b = mw_surface_corner(plan->surface, t, 1);
            volume += shells->outward[t] * mw_dot(a, mw_cross(b, mw_surface_corner(plan->surface, t, 2))) / 6;
        }
        assert_near(volume, 3 + 2.53615071, 1e-7);
        mw_plan_destroy(plan);
    }
}

static void faces_that_nearly_coincide_are_refused_with_a_cure_that_works(void **state) {
    (void)state;
    mw_error error;
    mw_plan *plan = NULL;
    assert_refused(try_plan(shape_box(1, 1, 4e-4, 2), "", &plan, &error), MW_BAD_INPUT, "faces are 400 um apart");
    const double edge = 1e-3 * strtod(strstr(error.message, "`longest-edge=") + strlen("`longest-edge="), NULL);
    mw_plan_destroy(plan_of(shape_box(1, 1, 4e-4, (int)ceil(sqrt(2) / edge)), ""));
    assert_refused(
        try_plan(joined(shape_plate(1, 1, 2, 2), shape_plate(0.9, 0.9, 3, 3), (mw_vec3){0, 0, 0}), "", &plan, &error),
        MW_BAD_INPUT, "lie on other faces");
}

static mw_surface *adapted(const mw_surface *surface, const char *options) {
    mw_error error;
    mw_surface *made = NULL;
    mw_settings *settings = settings_from("%s", options);
    assert_ok(mw_surface_adapt(surface, settings, NULL, &made, &error));
    mw_settings_destroy(settings);
    return made;
}

static void a_coarse_mesh_is_refined_and_keeps_its_shape(void **state) {
    (void)state;
    uint64_t seed = 11;
    for (int body = 0; body < BODY_KINDS; body++) {
        mw_surface *coarse = shape_surface(random_body(body, &seed)), *fine = adapted(coarse, "rcs=100MHz");
        assert_below(mw_surface_mesh_size(fine), MW_LIGHT_SPEED / 100e6 / 6);
        assert_near(fine->area / coarse->area, 1, 1e-4);
        assert_int_equal(fine->body_count, coarse->body_count);
        assert_int_equal(mw_surface_is_closed(fine), mw_surface_is_closed(coarse));
        mw_surface_destroy(fine);
        mw_surface_destroy(coarse);
    }
}

static void a_mesh_is_kept_if_it_is_smooth_or_the_user_has_chosen(void **state) {
    (void)state;
    mw_surface *plate = shape_surface(shape_plate(1, 1, 1, 1)), *sphere = shape_surface(shape_icosphere(0));
    const struct {
        const mw_surface *surface;
        const char *options;
        bool kept;
    } cases[] = {{plate, "", false}, {plate, "refine=0", true},     {plate, "formulation=efie", true},
                 {sphere, "", true}, {sphere, "rcs=200MHz", false}, {sphere, "rcs=20MHz", true}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_surface *made = adapted(cases[i].surface, cases[i].options);
        assert_int_equal(made == cases[i].surface, cases[i].kept);
        mw_surface_destroy(made);
    }
    mw_surface_destroy(plate);
    mw_surface_destroy(sphere);
}

static void after_growth_each_plan_is_safer_until_none_is_left(void **state) {
    (void)state;
    mw_error error;
    static const char *const changes[][2] = {{"formulation", "qhp-hybrid"}, {"time-basis", "lagrange"}};
    mw_plan *plan = plan_of(shape_icosphere(1), ""), *safer = NULL;
    for (size_t i = 0; i < COUNT(changes); i++) {
        assert_ok(mw_plan_after_growth(plan, NULL, &safer, &error));
        assert_string_equal(mw_settings_text(mw_plan_settings(safer), changes[i][0]), changes[i][1]);
        mw_plan_destroy(plan);
        plan = safer;
    }
    assert_int_equal(mw_settings_number(mw_plan_settings(plan), "time-order"), 1);
    assert_ok(mw_plan_after_growth(plan, NULL, &safer, &error));
    assert_null(safer);
    mw_plan_destroy(plan);
    plan = plan_of(shape_icosphere(1), "formulation=qhp-cfie");
    assert_ok(mw_plan_after_growth(plan, NULL, &safer, &error));
    assert_null(safer);
    mw_plan_destroy(plan);
}

static long first_step_of_growth(const mw_plan *plan, double rate, double beats) {
    mw_growth growth = mw_growth_start(&plan->problem);
    for (long step = 1; step <= 5000; step++) {
        const double since = (double)(step - growth.forcing_end);
        if (mw_growth_watch(&growth, 1e-3 * exp(rate * since) * (1.001 - beats * cos(since / 9)))) {
            return step - growth.forcing_end;
        }
    }
    return 0;
}

static void growth_is_told_from_beats(void **state) {
    (void)state;
    mw_plan *plan = plan_of(shape_icosphere(1), "dt=0.5ns");
    assert_int_equal(first_step_of_growth(plan, 0, 1), 0);
    assert_int_equal(first_step_of_growth(plan, -1e-3, 1), 0);
    assert_in_range(first_step_of_growth(plan, 0.05, 0), 1, 80);
    assert_in_range(first_step_of_growth(plan, 1e-3, 1), 1, 3000);
    mw_plan_destroy(plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_formulation_suits_the_body_and_says_why),
        cmocka_unit_test(a_published_formulation_keeps_order_one),
        cmocka_unit_test(shells_leave_out_fins_and_inner_walls),
        cmocka_unit_test(faces_that_nearly_coincide_are_refused_with_a_cure_that_works),
        cmocka_unit_test(a_coarse_mesh_is_refined_and_keeps_its_shape),
        cmocka_unit_test(a_mesh_is_kept_if_it_is_smooth_or_the_user_has_chosen),
        cmocka_unit_test(after_growth_each_plan_is_safer_until_none_is_left),
        cmocka_unit_test(growth_is_told_from_beats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
