/*
 * Hard bodies at any time step: nothing grows, and the RCS is that of the plain EFIE at a shorter step.
 *
 *     test_random_bodies [COUNT [FIRST [SETTING=VALUE...]]]
 *
 * runs other bodies than the usual thirty, or other settings than the defaults, and prints a line for each.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/constants.h"
#include "mesh/surface.h"
#include "support/random_bodies.h"
#include "support/run.h"

static const double most_rcs_error = 0.05;

static int body_count = 30, first_body;
static char chosen[256];

typedef struct trial {
    mw_surface *surface;
    double edges_per_step, dt, frequency;
    char wave[128];
    const char *formulation;
    double rcs_error, late_rise; /* NaN where a solve failed */
} trial;

static trial trial_of(int body) {
    uint64_t seed = 0x9E3779B97F4A7C15U * (body + 1);
    trial made = {shape_surface(random_body(body % BODY_KINDS, &seed)), .formulation = "", .rcs_error = NAN,
                  .late_rise = NAN};
    /* Half of the steps are short enough for resonances. */
    made.edges_per_step = random_number(&seed) > 0 ? random_scale(&seed, 0.2, 3) : random_scale(&seed, 3, 1e4);
    const double edge = mw_surface_mesh_size(made.surface);
    made.dt = made.edges_per_step * edge / MW_LIGHT_SPEED;
    /* No current passes between parts that were not united, so near a resonance of the joint no equation is right. */
    const double edges_per_wavelength = mw_surface_has_mark(made.surface, MW_MARK_INTERSECTING) ? 60 : 15;
    made.frequency = fmin(0.1 / (2 * MW_PI * made.dt), MW_LIGHT_SPEED / (edges_per_wavelength * edge));
    const double theta = random_between(&seed, 0, 180), phi = random_between(&seed, 0, 360);
    (void)snprintf(made.wave, sizeof made.wave, "from-theta=%g from-phi=%g polarization-angle=45 rcs=%g", theta, phi,
                   made.frequency);
    return made;
}

static void measure_rcs(trial *job) {
    run solved;
    mw_error error;
    if (run_try(job->surface, settings_from("dt=%g %s %s", job->dt, job->wave, chosen), &solved, &error) != MW_OK) {
        print_message("%s\n", error.message);
        return;
    }
    job->formulation = mw_settings_text(mw_solution_settings(solved.solution), "formulation");
    run plain;
    /* The plain EFIE's matrix is singular at the longest steps, where the RCS goes as the frequency's fourth power. */
    const double speed_up = fmax(1, job->edges_per_step / 30);
    mw_settings *settings =
        settings_from("dt=%g %s formulation=efie time-order=2 time-basis=damped", job->dt / speed_up / 2, job->wave);
    assert_ok(mw_settings_set_number(settings, "rcs", job->frequency * speed_up, &error));
    if (run_try(job->surface, settings, &plain, &error) == MW_OK) {
        double got[PATTERN_SIZE], expected[PATTERN_SIZE];
        run_pattern(&solved, 0, got);
        run_pattern(&plain, 0, expected);
        for (int i = 0; i < PATTERN_SIZE; i++) {
            got[i] *= pow(speed_up, 4);
        }
        job->rcs_error = relative_error(PATTERN_SIZE, got, expected);
        run_free(&plain);
    } else {
        print_message("%s\n", error.message);
    }
    run_free(&solved);
}

static double largest_norm(const run *solved, size_t first, size_t last) {
    double largest = 0;
    for (size_t step = first; step <= last; step++) {
        largest = fmax(largest, run_norm(solved, step, 0));
    }
    return largest;
}

/* A pulse that starts with a jump kicks every mode, also those that a smooth one would leave at rounding level. */
static void measure_rise(trial *job) {
    const size_t steps = 1600;
    run kicked;
    mw_settings *settings = settings_from("dt=%g %s delay=0 steps=%zu %s", job->dt, job->wave, steps, chosen);
    if (run_try(job->surface, settings, &kicked, NULL) == MW_OK) {
        const double late = largest_norm(&kicked, 3 * steps / 4, steps);
        job->late_rise = late > 1e-250 ? late / largest_norm(&kicked, steps / 4, steps / 2) : 0;
        run_free(&kicked);
    }
}

static void none_grows_and_all_agree_with_the_efie(void **state) {
    (void)state;
    int failures = 0;
    for (int body = first_body; body < first_body + body_count; body++) {
        trial job = trial_of(body);
        measure_rcs(&job);
        measure_rise(&job);
        const bool sound = job.rcs_error < most_rcs_error && job.late_rise < 1;
        print_message("%s body %d: %s of %zu triangles, %.3g edges a step, %s, RCS error %.2f%%, late rise %.2g\n",
                      sound ? "ok  " : "FAIL", body, body_kind_name(body % BODY_KINDS),
                      mw_surface_triangle_count(job.surface), job.edges_per_step, job.formulation, 100 * job.rcs_error,
                      job.late_rise);
        failures += !sound;
        mw_surface_destroy(job.surface);
    }
    assert_int_equal(failures, 0);
}

int main(int argc, char **argv) {
    body_count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : body_count;
    first_body = argc > 2 ? (int)strtol(argv[2], NULL, 10) : first_body;
    for (int i = 3; i < argc; i++) {
        (void)snprintf(chosen + strlen(chosen), sizeof chosen - strlen(chosen), " %s", argv[i]);
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(none_grows_and_all_agree_with_the_efie)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
