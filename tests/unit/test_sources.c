/* Waveforms and sources as a plan sees them: their shapes, their files, and what is picked, refused and warned of. */
#include <stdio.h>
#include <stdlib.h>

#include "plan/plan.h"
#include "sources/stencil.h"
#include "spaces/rules.h"
#include "support/run.h"

static mw_error error;
static char warnings[4096];

static void note_warning(void *context, const char *message) {
    (void)context;
    (void)snprintf(warnings + strlen(warnings), sizeof warnings - strlen(warnings), "%s\n", message);
}

/* On a sphere of radius 1. Frees the settings, and the plan if it is not wanted. */
static mw_status make_plan(mw_settings *settings, mw_plan **wanted) {
    mw_surface *sphere = shape_surface(shape_icosphere(1));
    mw_plan *plan = NULL;
    warnings[0] = '\0';
    const mw_status status = mw_plan_create(sphere, settings, &(mw_progress){.warn = note_warning}, &plan, &error);
    mw_surface_destroy(sphere);
    mw_settings_destroy(settings);
    if (wanted != NULL) {
        *wanted = plan;
    } else {
        mw_plan_destroy(plan);
    }
    return status;
}

static void a_stencil_is_exact_for_polynomials_and_keeps_the_digits_of_a_short_lag(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < 50; round++) {
        const double step = 0.3, lag = 2 * random_number(&seed), time = 5 - lag;
        const mw_stencil stencil = mw_stencil_at(lag, step);
        const double expected[MW_DERIVATIVES] = {pow(time, 7), 7 * pow(time, 6), 42 * pow(time, 5)};
        for (int order = 0; order < MW_DERIVATIVES; order++) {
            double sum = 0;
            for (int tap = 0; tap < MW_TAPS; tap++) {
                sum += stencil.weights[order][tap] * pow(5 - (double)(stencil.first_lag + tap) * step, 7);
            }
            assert_near(sum / expected[order], 1, 1e-11);
        }
        const mw_stencil close = mw_stencil_at(1e-30 * lag, step);
        double change = 0;
        for (int tap = 0; tap < MW_TAPS; tap++) {
            change += close.weights[0][tap] * (double)(close.first_lag + tap) * step;
        }
        assert_near(change / (1e-30 * lag), 1, 1e-13);
    }
}

typedef struct view {
    mw_cell cell;
    mw_vec3 eye;
    double solid_angle;
} view;

static void add_solid_angle(void *context, const mw_rule_point *at) {
    view *seen = context;
    seen->solid_angle += at->weight * seen->cell.area * seen->eye.z /
                         pow(mw_distance(seen->eye, mw_cell_point(&seen->cell, at->u, at->v)), 3);
}

static void the_rule_towards_a_pole_holds_at_any_distance(void **state) {
    (void)state;
    static mw_rule rules[MW_REACHES];
    mw_rules_fill(rules);
    for (int power = -3; power <= 1; power++) {
        view seen = {mw_cell_from((mw_vec3){0, 0, 0}, (mw_vec3){1, 0, 0}, (mw_vec3){0.3, 0.8, 0}),
                     {0.4, 0.1, pow(10, power)},
                     0};
        mw_rule_towards(&rules[MW_FAR], &seen.cell, seen.eye, add_solid_angle, &seen);
        mw_vec3 to[3];
        for (int i = 0; i < 3; i++) {
            to[i] = mw_unit(mw_sub(seen.eye, seen.cell.corner[i]));
        }
        const double exact = 2 * atan2(mw_dot(to[0], mw_cross(to[1], to[2])),
                                       1 + mw_dot(to[0], to[1]) + mw_dot(to[1], to[2]) + mw_dot(to[2], to[0]));
        assert_near(seen.solid_angle / exact, 1, 1e-5);
    }
}

static void samples_are_joined_smoothly_and_without_ringing(void **state) {
    (void)state;
    uint64_t seed = 3;
    double pairs[60][2];
    for (int i = 0; i < 60; i++) {
        pairs[i][0] = 0.3 * i + 0.05 * random_number(&seed);
        pairs[i][1] = sin(pairs[i][0]);
    }
    const mw_samples sine = {pairs[0], 60}, trapezoid = {(double[]){0, 0, 1, 1, 100, 1, 101, 0}, 4};
    for (int i = 100; i < 1700; i++) {
        assert_near(mw_samples_value(&sine, 0.01 * i), sin(0.01 * i), 2e-3); /* straight lines give 2e-2 */
        assert_near(mw_samples_value(&trapezoid, 0.07 * i - 8), 0.5, 0.5 + 1e-12);
    }
}

static void each_waveform_has_its_peak_and_is_picked_without_a_warning(void **state) {
    (void)state;
    static const char *const sources[] = {
        "peak=3", "source=electric-dipole dipole-position=0,0,2 electric-moment=3",
        "source=magnetic-dipole dipole-position=0,30,2 magnetic-moment=3 time-order=3"};
    for (size_t i = 0; i < 6 * COUNT(sources); i++) {
        const char *waveform = mw_setting_choice(mw_setting_named("waveform"), i % 6);
        mw_settings *settings = settings_from("waveform=%s %s", waveform, sources[i / 6]), *again = NULL;
        if (i % 6 == MW_SAMPLED) {
            assert_ok(mw_settings_set_samples(settings, 3, (double[]){-1e-7, 0, 2e-7}, (double[]){0, 7, 0}, &error));
        }
        mw_plan *plan = NULL, *repeated = NULL;
        assert_ok(make_plan(settings, &plan));
        assert_string_equal(warnings, "");
        double largest = 0;
        for (long step = 0; step < plan->problem.duration.step_count; step++) {
            largest = fmax(largest, fabs(mw_pulse_value(&plan->pulse, (double)step * plan->problem.basis.dt)));
        }
        assert_near(largest, 3, 0.04);
        assert_below(fabs(mw_pulse_value(&plan->pulse, 0)), 3e-9);
        assert_int_equal(mw_pulse_dies_out(&plan->pulse), i % 6 != MW_SINE);
        assert_ok(mw_settings_copy(plan->settings, &again, &error));
        assert_ok(make_plan(again, &repeated));
        assert_true(mw_settings_agree(plan->settings, repeated->settings, MW_STAGE_MARCH));
        mw_plan_destroy(plan);
        mw_plan_destroy(repeated);
    }
}

static void a_modulated_pulse_is_half_as_strong_at_the_ends_of_its_band(void **state) {
    (void)state;
    mw_plan *plan = NULL;
    assert_ok(make_plan(settings_from("waveform=modulated frequency=40MHz bandwidth=10MHz"), &plan));
    double spectrum[2] = {0, 0};
    for (int i = -4000; i <= 4000; i++) {
        const double value = mw_waveform_value(&plan->pulse.waveform, 1e-10 * i / plan->pulse.waveform.seconds);
        spectrum[0] += value * cos(2 * M_PI * 40e6 * 1e-10 * i);
        spectrum[1] += value * cos(2 * M_PI * 45e6 * 1e-10 * i);
    }
    assert_near(spectrum[1] / spectrum[0], 0.5, 1e-6);
    mw_plan_destroy(plan);
}

static void angles_say_where_the_wave_comes_from(void **state) {
    (void)state;
    static const struct {
        const char *options;
        mw_vec3 direction, polarization;
    } cases[] = {{"from-theta=90", {-1, 0, 0}, {0, 0, -1}},
                 {"from-theta=90 from-phi=90 polarization-angle=H", {0, -1, 0}, {-1, 0, 0}},
                 {"from-theta=0 polarization=0,3,0", {0, 0, -1}, {0, 1, 0}},
                 {"from-theta=60 polarization-angle=30", {-0.8660254, 0, -0.5}, {0.4330127, 0.5, -0.75}},
                 {"direction=0,-2,0 polarization-angle=v", {0, -1, 0}, {0, 0, -1}}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_plan *plan = NULL;
        mw_settings *again = NULL;
        assert_ok(make_plan(settings_from("%s", cases[i].options), &plan));
        assert_below(mw_distance(plan->pulse.direction, cases[i].direction), 1e-7);
        assert_below(mw_distance(plan->pulse.polarization, cases[i].polarization), 1e-7);
        assert_ok(mw_settings_copy(plan->settings, &again, &error));
        assert_ok(make_plan(again, NULL));
        mw_plan_destroy(plan);
    }
}

static void what_does_not_belong_together_is_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"frequency=1MHz", "use `waveform=modulated or sine`"},
        {"waveform=sine width=8m", "`width` does not apply to `waveform=sine`"},
        {"waveform=derivative amplitude=1V", "`peak"},
        {"amplitude=1V peak=2kV/m", "only one"},
        {"waveform=sampled", "needs `samples"},
        {"waveform=sine samples=pulse.csv", "use `waveform=sampled`"},
        {"samples=/nowhere/pulse.csv", "Cannot open /nowhere/pulse.csv"},
        {"waveform=double-exponential rise=2ns fall=2ns", "longer than `rise"},
        {"from-phi=30", "needs `from-theta"},
        {"from-theta=30 direction=0,0,1", "`direction` contradicts"},
        {"polarization-angle=H polarization=1,0,0", "`polarization` contradicts"},
        {"dipole-position=0,0,2", "use `source=electric-dipole or magnetic-dipole`"},
        {"source=electric-dipole", "needs a place"},
        {"source=electric-dipole dipole-position=0,0,2 rcs=1MHz", "`phasor"},
        {"source=electric-dipole dipole-position=0,0,2 magnetic-moment=1", "use `source=magnetic-dipole`"},
        {"source=magnetic-dipole dipole-position=0,0,1", "at 0,0,1 lies on the surface"},
        {"formulation=qhp-cfie source=magnetic-dipole dipole-position=0,0.5,0", "at 0,0.5,0 lies inside"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_refused(make_plan(settings_from("%s", cases[i][0]), NULL), MW_BAD_INPUT, cases[i][1]);
    }
    mw_settings *settings = settings_from(" ");
    assert_refused(mw_settings_set_samples(settings, 2, (double[]){1, 1}, (double[]){0, 1}, &error), MW_BAD_INPUT,
                   "Sample 1");
    assert_refused(mw_settings_set_samples(settings, 2, (double[]){0, 1}, (double[]){NAN, 1}, &error), MW_BAD_INPUT,
                   "Sample 0");
    assert_refused(mw_settings_set_samples(settings, 2, (double[]){0, 1}, (double[]){0, 0}, &error), MW_BAD_INPUT,
                   "zero");
    assert_refused(mw_settings_set_samples(settings, 1, (double[]){0}, (double[]){1}, &error), MW_BAD_INPUT,
                   "two samples");
    assert_false(mw_settings_given(settings, "samples"));
    mw_settings_destroy(settings);
}

static void doubtful_sources_are_warned_of(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"waveform=sine frequency=20MHz dt=5ns time-order=1", "too coarse for a sine of 20 MHz. Use `dt=1 ns` or less"},
        {"waveform=sine frequency=20MHz dt=5ns time-order=3", "Use `dt=2 ns` or less"},
        {"waveform=double-exponential rise=6ns dt=5ns time-order=1", "Use `dt=1 ns` or less"},
        {"waveform=double-exponential rise=0.1ns", "mesh is too coarse for a rise"},
        {"formulation=efie time-order=2 dt=3ns", "efie may grow unless `dt` is 1.05 ns or less"},
        {"formulation=cfie time-order=3 dt=1ms", "cfie may grow"},
        {"formulation=mfie time-order=3", "cavity resonances of mfie may grow"},
        {"waveform=sine delay=0", "already on the body"},
        {"waveform=sine frequency=20MHz rcs=50MHz", "outside the pulse's band"},
        {"waveform=modulated frequency=40MHz bandwidth=2MHz phasor=20MHz,40MHz", "phasor at 20 MHz"},
        {"source=electric-dipole dipole-position=0,0,1.02", "not resolved"},
        {"source=electric-dipole dipole-position=0,0,2 field-point=0,0,2", "lies on the dipole"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_ok(make_plan(settings_from("%s", cases[i][0]), NULL));
        if (strstr(warnings, cases[i][1]) == NULL) {
            fail_msg("%s gave: %s", cases[i][0], warnings);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stencil_is_exact_for_polynomials_and_keeps_the_digits_of_a_short_lag),
        cmocka_unit_test(the_rule_towards_a_pole_holds_at_any_distance),
        cmocka_unit_test(samples_are_joined_smoothly_and_without_ringing),
        cmocka_unit_test(each_waveform_has_its_peak_and_is_picked_without_a_warning),
        cmocka_unit_test(a_modulated_pulse_is_half_as_strong_at_the_ends_of_its_band),
        cmocka_unit_test(angles_say_where_the_wave_comes_from),
        cmocka_unit_test(what_does_not_belong_together_is_refused),
        cmocka_unit_test(doubtful_sources_are_warned_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
