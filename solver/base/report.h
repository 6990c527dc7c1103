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

/** MW_OK, unless an allocation from `arena`, a pointer to an mw_arena, has failed. */
#define MW_ARENA_STATUS(error, arena) ((arena)->failed ? MW_OUT_OF_MEMORY(error) : MW_OK)

/** Returns MW_BAD_INPUT from a public function if one of these pointers is NULL, and names it. */
#define MW_REQUIRE(error, ...)                                                                 \
    do {                                                                                       \
        const void *const required[] = {__VA_ARGS__};                                          \
        for (size_t argument = 0; argument < sizeof required / sizeof *required; argument++) { \
            if (required[argument] == NULL) {                                                  \
                mw_describe_null((error), __func__, #__VA_ARGS__, argument);                   \
                return MW_BAD_INPUT;                                                           \
            }                                                                                  \
        }                                                                                      \
    } while (0)

/** MW_REQUIRE for the out-pointer of a new handle. It also clears `*handle`, so that every failure leaves NULL. */
#define MW_REQUIRE_OUTPUT(error, handle) \
    do {                                 \
        MW_REQUIRE((error), handle);     \
        *(handle) = NULL;                \
    } while (0)

/** `names` lists the arguments of `function` between commas, and `index` says which is NULL. */
void mw_describe_null(mw_error *error, const char *function, const char *names, size_t index);

void mw_describe_error(mw_error *error, mw_status status, const char *format, ...) MW_PRINTF(3);
void mw_warn(const mw_progress *progress, const char *format, ...) MW_PRINTF(2);

/** Gives MW_CANCELLED if the caller asks to stop. */
mw_status mw_report(const mw_progress *progress, const char *phase, double fraction, mw_error *error);

#endif
