/* cmocka, the assertions that it lacks, and seeded random numbers. */
#ifndef TEST_SUPPORT_CHECK_H
#define TEST_SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "motwave/motwave.h"

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/** These fail on NaN, and print the value. */
#define assert_below(value, limit) check_below((value), (limit), #value, __FILE__, __LINE__)
#define assert_above(value, limit) check_below(-(double)(value), -(limit), "-(" #value ")", __FILE__, __LINE__)
#define assert_near(value, expected, tolerance) assert_below(fabs((value) - (expected)), (tolerance))

/** For a call that was given `&error`. */
#define assert_ok(call) check_ok((call), &error, __FILE__, __LINE__)
#define assert_refused(call, status, words) check_refused((call), (status), (words), &error, __FILE__, __LINE__)

void check_below(double value, double limit, const char *expression, const char *file, int line);
void check_ok(mw_status status, const mw_error *error, const char *file, int line);
void check_refused(mw_status status, mw_status expected, const char *words, const mw_error *error, const char *file,
                   int line);

/** Uniform in [-1, 1). Advances `seed`. */
double random_number(uint64_t *seed);

/** |got - expected| / |expected| in the 2-norm. */
double relative_error(size_t count, const double *got, const double *expected);

#endif
