/* A whole solve in one call, for the tests of physics. */
#ifndef TEST_SUPPORT_RUN_H
#define TEST_SUPPORT_RUN_H

#include "support/check.h"
#include "support/shapes.h"

/** From options such as "dt=1ns rcs=20MHz,50MHz". */
mw_settings *settings_from(const char *format, ...) __attribute__((format(printf, 1, 2)));

typedef struct run {
    const mw_surface *surface;
    mw_solution *solution;
    mw_fields *fields;
    mw_far_field *far_field;
    size_t step_count;
} run;

/** Solves, and frees the settings. Fails the test if the solve fails. */
run run_solve(const mw_surface *surface, mw_settings *settings);
void run_free(run *solved);

/** The same for a solve that may fail, which leaves nothing to free. */
mw_status run_try(const mw_surface *surface, mw_settings *settings, run *solved, mw_error *failure);

/** The norm of the current (0), or of its solenoidal (1) or irrotational (2) part. */
double run_norm(const run *solved, size_t step, int part);

/** The largest norm of the last twenty steps, over the largest of all. */
double run_tail(const run *solved);

/** The RCS at a frequency's index, every 15 degrees in the planes phi = 0 and 90. */
enum { PATTERN_SIZE = 26 };
void run_pattern(const run *solved, size_t frequency, double pattern[PATTERN_SIZE]);

/** The relative 2-norm error of that pattern, against another run's or against the Mie series. */
double pattern_difference(const run *solved, const run *expected, size_t frequency);
double mie_difference(const run *solved, size_t frequency, double radius);

/** The radius of the ball with the volume of a closed surface. */
double equal_volume_radius(const mw_surface *surface);

#endif
