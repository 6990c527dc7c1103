/* The monostatic sweep against single solves, the Mie series and a wire. */
#include <complex.h>

#include "base/constants.h"
#include "studies/monostatic.h"
#include "support/run.h"

typedef struct radar {
    mw_monostatic *sweep;
    mw_system *system;
} radar;

static radar radar_start(const mw_surface *surface, mw_settings *settings) {
    mw_error error;
    radar made = {0};
    assert_ok(mw_monostatic_create(surface, settings, NULL, &made.sweep, &error));
    mw_settings_destroy(settings);
    assert_ok(mw_system_create(mw_monostatic_plan(made.sweep), NULL, &made.system, &error));
    return made;
}

static void refuse_warning(void *context, const char *message) {
    (void)context;
    fail_msg("%s", message);
}

static radar radar_run(const mw_surface *surface, mw_settings *settings) {
    mw_error error;
    const radar made = radar_start(surface, settings);
    assert_ok(mw_monostatic_march(made.sweep, made.system, &(mw_progress){.warn = refuse_warning}, &error));
    return made;
}

static void radar_free(radar made) {
    mw_monostatic_destroy(made.sweep);
    mw_system_destroy(made.system);
}

static double complex echo(radar made, size_t frequency, size_t angle, mw_polarization sent, mw_polarization received) {
    mw_error error;
    double parts[2] = {0};
    assert_ok(mw_monostatic_amplitude(made.sweep, frequency, angle, sent, received, parts, &error));
    return parts[0] + I * parts[1];
}

/* Off the origin and with no symmetry, so that phases and crossed echoes count. */
static mw_surface *leaning_block(void) {
    shape block = shape_slotted_block(1);
    shape_rotate(&block, (mw_vec3){1, 2, 3}, 0.7);
    shape_move(&block, (mw_vec3){4, -7, 2});
    return shape_surface(block);
}

static void a_sweep_on_the_grid_is_that_with_bands(void **state) {
    (void)state;
    mw_surface *surface = shape_surface(shape_plate(9, 2, 12, 3));
    const radar exact = radar_run(surface, settings_from("rcs=15MHz theta=20,70 phi=35 operators=banded"));
    const radar gridded = radar_run(surface, settings_from("rcs=15MHz theta=20,70 phi=35 operators=grid"));
    double complex got[8], expected[8];
    for (size_t i = 0; i < COUNT(got); i++) {
        got[i] = echo(gridded, 0, i / 4, i / 2 % 2, i % 2);
        expected[i] = echo(exact, 0, i / 4, i / 2 % 2, i % 2);
    }
    const double difference = relative_error(2 * COUNT(got), (const double *)got, (const double *)expected);
    assert_below(difference, 0.01);
    assert_above(difference, 1e-7);
    radar_free(exact);
    radar_free(gridded);
    mw_surface_destroy(surface);
}

static void an_echo_is_the_backscatter_of_a_single_solve(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = leaning_block();
    const radar made = radar_run(surface, settings_from("rcs=10MHz,30MHz theta=20,135 phi=0:358:2"));
    assert_in_range(mw_monostatic_waves_marched(made.sweep), 2, 100);
    for (size_t angle = 1; angle < 360; angle += 173) {
        double degrees[2] = {0};
        assert_ok(mw_monostatic_angles(made.sweep, angle, degrees, &error));
        const double theta = degrees[0] * MW_PI / 180, phi = degrees[1] * MW_PI / 180;
        const mw_vec3 axes[2] = {{cos(theta) * cos(phi), cos(theta) * sin(phi), -sin(theta)}, {-sin(phi), cos(phi), 0}};
        const mw_vec3 inward = mw_cross(axes[1], axes[0]);
        for (mw_polarization sent = MW_VERTICAL; sent <= MW_HORIZONTAL; sent++) {
            run solved = run_solve(
                surface, settings_from("rcs=10MHz,30MHz direction=%.12f,%.12f,%.12f polarization=%.12f,%.12f,%.12f",
                                       inward.x, inward.y, inward.z, axes[sent].x, axes[sent].y, axes[sent].z));
            for (size_t frequency = 0; frequency < 2; frequency++) {
                const double complex got[2] = {echo(made, frequency, angle, sent, MW_VERTICAL),
                                               echo(made, frequency, angle, sent, MW_HORIZONTAL)};
                double expected[4] = {0};
                assert_ok(
                    mw_far_field_amplitude(solved.far_field, frequency, degrees[0], degrees[1], expected, &error));
                assert_below(relative_error(4, (const double *)got, expected), 1e-4);
            }
            run_free(&solved);
        }
    }
    radar_free(made);
    mw_surface_destroy(surface);
}

static void a_sphere_gives_the_echo_of_the_mie_series_from_any_side(void **state) {
    (void)state;
    static const double frequencies[] = {5e6, 25e6, 45e6};
    mw_error error;
    mw_surface *sphere = shape_surface(shape_icosphere(2));
    const radar made = radar_run(sphere, settings_from("rcs=5MHz:45MHz:20MHz theta=0,110 phi=50"));
    for (size_t i = 0; i < 4 * COUNT(frequencies); i++) {
        double got = 0, expected = 0;
        assert_ok(mw_monostatic_rcs(made.sweep, i / 4, i / 2 % 2, i % 2, i % 2, &got, &error));
        assert_ok(mw_mie_rcs(equal_volume_radius(sphere), frequencies[i / 4], 180, 0, &expected, &error));
        assert_near(got / expected, 1, 0.01);
        assert_ok(mw_monostatic_rcs(made.sweep, i / 4, i / 2 % 2, i % 2, 1 - i % 2, &got, &error));
        assert_below(got / expected, 1e-5);
    }
    radar_free(made);
    mw_surface_destroy(sphere);
}

/* Seen from above, a strip along x lies along V at phi 0 and along H at phi 90. It is a half-wave dipole. */
static void a_thin_strip_answers_only_to_the_field_along_it(void **state) {
    (void)state;
    mw_error error;
    mw_surface *strip = shape_surface(shape_plate(1, 0.02, 24, 1));
    const radar made = radar_run(strip, settings_from("rcs=130MHz:150MHz:2MHz theta=0 phi=0,45,90 time-order=2"));
    const double complex along = echo(made, 0, 0, MW_VERTICAL, MW_VERTICAL);
    assert_below(cabs(echo(made, 0, 0, MW_HORIZONTAL, MW_HORIZONTAL) / along), 1e-3);
    assert_below(cabs(echo(made, 0, 2, MW_VERTICAL, MW_VERTICAL) / along), 1e-3);
    assert_below(cabs(echo(made, 0, 2, MW_HORIZONTAL, MW_HORIZONTAL) / along - 1), 1e-4);
    assert_below(cabs(echo(made, 0, 1, MW_VERTICAL, MW_HORIZONTAL) / along + 0.5), 2e-3);
    /* At resonance σ = G² λ² / π, with the dipole's gain of 1.64. */
    double peak = 0;
    for (size_t i = 0; i <= 10; i++) {
        double rcs = 0;
        assert_ok(mw_monostatic_rcs(made.sweep, i, 0, MW_VERTICAL, MW_VERTICAL, &rcs, &error));
        peak = fmax(peak, rcs / pow(MW_LIGHT_SPEED / (130e6 + 2e6 * (double)i), 2));
    }
    assert_near(peak / (1.64 * 1.64 / MW_PI), 1, 0.05);
    radar_free(made);
    mw_surface_destroy(strip);
}

static bool until_an_angle_is_done(void *context, const char *phase, double fraction) {
    (void)phase;
    assert_true(fraction >= 0 && fraction <= 1);
    return mw_monostatic_angles_done(context) == 0;
}

static void tight_memory_and_a_cancel_change_no_echo(void **state) {
    (void)state;
    mw_error error;
    mw_surface *surface = leaning_block();
    const radar whole = radar_run(surface, settings_from("rcs=20MHz theta=70 phi=0:100:25"));
    const double room =
        mw_plan_memory(mw_monostatic_plan(whole.sweep)) + mw_monostatic_bytes(whole.sweep, MW_WAVES_PER_ANGLE) + 1e3;
    const radar parts = radar_start(
        surface, settings_from("rcs=20MHz theta=70 phi=0:100:25 max-memory=%.0f direction=1,0,0 delay=-1s", room));
    const mw_progress impatient = {.report = until_an_angle_is_done, .context = parts.sweep};
    assert_int_equal(mw_monostatic_march(parts.sweep, whole.system, &impatient, &error), MW_CANCELLED);
    assert_int_equal(mw_monostatic_angles_done(parts.sweep), 1);
    double rcs = 0;
    assert_refused(mw_monostatic_rcs(parts.sweep, 0, 1, MW_VERTICAL, MW_VERTICAL, &rcs, &error), MW_BAD_INPUT,
                   "no such echo");
    assert_ok(mw_monostatic_march(parts.sweep, parts.system, NULL, &error));
    for (size_t i = 0; i < 10; i++) {
        assert_below(cabs(echo(parts, 0, i / 2, i % 2, i % 2) / echo(whole, 0, i / 2, i % 2, i % 2) - 1), 1e-4);
    }
    const radar other = radar_start(surface, settings_from("rcs=20MHz dt=2ns"));
    assert_refused(mw_monostatic_march(other.sweep, whole.system, NULL, &error), MW_BAD_INPUT, "time step");
    radar_free(other);
    radar_free(parts);
    radar_free(whole);
    mw_surface_destroy(surface);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sweep_on_the_grid_is_that_with_bands),
        cmocka_unit_test(an_echo_is_the_backscatter_of_a_single_solve),
        cmocka_unit_test(a_sphere_gives_the_echo_of_the_mie_series_from_any_side),
        cmocka_unit_test(a_thin_strip_answers_only_to_the_field_along_it),
        cmocka_unit_test(tight_memory_and_a_cancel_change_no_echo),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
