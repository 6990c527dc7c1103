#include "support/run.h"

#include <stdio.h>

#include "mesh/surface.h"

mw_settings *settings_from(const char *format, ...) {
    char options[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(options, sizeof options, format, arguments);
    va_end(arguments);
    mw_error error;
    mw_settings *settings = NULL;
    assert_ok(mw_settings_create(&settings, &error));
    char *rest = NULL;
    for (char *value = strtok_r(options, " ", &rest); value != NULL; value = strtok_r(NULL, " ", &rest)) {
        const char *name = strsep(&value, "=");
        assert_ok(mw_settings_set(settings, name, value, &error));
    }
    return settings;
}

mw_status run_try(const mw_surface *surface, mw_settings *settings, run *solved, mw_error *failure) {
    *solved = (run){.surface = surface};
    const mw_status status = mw_solve(surface, settings, NULL, &solved->solution, failure);
    mw_settings_destroy(settings);
    if (status != MW_OK) {
        return status;
    }
    mw_error error;
    solved->step_count = mw_solution_step_count(solved->solution);
    assert_ok(mw_fields_create(surface, mw_solution_settings(solved->solution), &solved->fields, &error));
    assert_ok(mw_far_field_create(surface, mw_solution_settings(solved->solution), &solved->far_field, &error));
    for (size_t step = 1; step <= solved->step_count; step++) {
        assert_ok(mw_far_field_add(solved->far_field, mw_solution_step(solved->solution, step), &error));
    }
    return MW_OK;
}

run run_solve(const mw_surface *surface, mw_settings *settings) {
    mw_error error;
    run solved;
    assert_ok(run_try(surface, settings, &solved, &error));
    return solved;
}

void run_free(run *solved) {
    mw_solution_destroy(solved->solution);
    mw_fields_destroy(solved->fields);
    mw_far_field_destroy(solved->far_field);
}

double run_norm(const run *solved, size_t step, int part) {
    mw_error error;
    double norms[3] = {0};
    assert_ok(mw_fields_norms(solved->fields, mw_solution_step(solved->solution, step), norms, &error));
    return norms[part];
}

double run_tail(const run *solved) {
    double peak = 0, tail = 0;
    for (size_t step = 1; step <= solved->step_count; step++) {
        const double norm = run_norm(solved, step, 0);
        peak = fmax(peak, norm);
        tail = step + 20 > solved->step_count ? fmax(tail, norm) : 0;
    }
    return tail / peak;
}

static double theta_of(int index) {
    return 15.0 * (index % 13);
}

static double phi_of(int index) {
    return index < 13 ? 0 : 90;
}

void run_pattern(const run *solved, size_t frequency, double pattern[PATTERN_SIZE]) {
    mw_error error;
    for (int i = 0; i < PATTERN_SIZE; i++) {
        assert_ok(mw_far_field_rcs(solved->far_field, frequency, theta_of(i), phi_of(i), &pattern[i], &error));
    }
}

static double difference_from(const run *solved, size_t frequency, const double *expected) {
    double got[PATTERN_SIZE];
    run_pattern(solved, frequency, got);
    return relative_error(PATTERN_SIZE, got, expected);
}

double pattern_difference(const run *solved, const run *expected, size_t frequency) {
    double pattern[PATTERN_SIZE];
    run_pattern(expected, frequency, pattern);
    return difference_from(solved, frequency, pattern);
}

double mie_difference(const run *solved, size_t frequency, double radius) {
    mw_error error;
    const double hertz = mw_settings_numbers(mw_solution_settings(solved->solution), "rcs", NULL)[frequency];
    double pattern[PATTERN_SIZE];
    for (int i = 0; i < PATTERN_SIZE; i++) {
        assert_ok(mw_mie_rcs(radius, hertz, theta_of(i), phi_of(i), &pattern[i], &error));
    }
    return difference_from(solved, frequency, pattern);
}

double equal_volume_radius(const mw_surface *surface) {
    double volume = 0;
    for (int t = 0; t < surface->triangle_count; t++) {
        volume += mw_dot(mw_sub(mw_surface_corner(surface, t, 0), surface->centre),
                         mw_cross(mw_sub(mw_surface_corner(surface, t, 1), surface->centre),
                                  mw_sub(mw_surface_corner(surface, t, 2), surface->centre))) /
                  6;
    }
    return cbrt(3 * volume / (4 * M_PI));
}
