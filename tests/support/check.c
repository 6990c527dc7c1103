#include "support/check.h"

void check_below(double value, double limit, const char *expression, const char *file, int line) {
    if (!(value <= limit)) {
        print_error("%s is %.6g, and may be at most %.6g\n", expression, value, limit);
        _fail(file, line);
    }
}

void check_ok(mw_status status, const mw_error *error, const char *file, int line) {
    if (status != MW_OK) {
        print_error("%s\n", error->message);
        _fail(file, line);
    }
}

void check_refused(mw_status status, mw_status expected, const char *words, const mw_error *error, const char *file,
                   int line) {
    if (status != expected || strstr(error->message, words) == NULL) {
        print_error("Expected status %d with \"%s\", and got %d: %s\n", expected, words, status,
                    status == MW_OK ? "" : error->message);
        _fail(file, line);
    }
}

double random_number(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(*seed >> 11), -52) - 1;
}

double relative_error(size_t count, const double *got, const double *expected) {
    double difference = 0;
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        difference = hypot(difference, got[i] - expected[i]);
        size = hypot(size, expected[i]);
    }
    return difference / size;
}
