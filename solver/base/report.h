/* Errors, warnings and progress on their way to the caller. */
#ifndef MW_BASE_REPORT_H
#define MW_BASE_REPORT_H

#include "motwave/status.h"

#define MW_PRINTF(format_index) __attribute__((format(printf, (format_index), (format_index) + 1)))

/** Returns from the calling function unless `call` gives MW_OK. */
#define MW_TRY(call)              \
    do {                          \
        mw_status tried = (call); \
        if (tried != MW_OK) {     \
            return tried;         \
        }                         \
    } while (0)

/** Fills `error` and evaluates to `status`. A macro, so that analysers see which status comes back. */
#define MW_FAIL(error, status, ...) (mw_describe_error((error), (status), __VA_ARGS__), (status))
#define MW_OUT_OF_MEMORY(error) MW_FAIL((error), MW_TOO_LARGE, "The machine ran out of memory.")

void mw_describe_error(mw_error *error, mw_status status, const char *format, ...) MW_PRINTF(3);
void mw_warn(const mw_progress *progress, const char *format, ...) MW_PRINTF(2);

/** Gives MW_CANCELLED if the caller asks to stop. */
mw_status mw_report(const mw_progress *progress, const char *phase, double fraction, mw_error *error);

#endif
