/* Tests that run once for each instruction set, and report a skip where the processor lacks it. */
#ifndef MW_TESTS_SUPPORT_KERNELS_H
#define MW_TESTS_SUPPORT_KERNELS_H

#include "operators/kernels.h"
#include "support/check.h"

// clang-format off
#define WITH_KERNELS(test, set) {.name = #test " with " set, .test_func = (test), .initial_state = (set)}
// clang-format on
#define WITH_FAST_KERNELS(test) WITH_KERNELS(test, "avx2"), WITH_KERNELS(test, "avx512")
#define WITH_ALL_KERNELS(test) WITH_KERNELS(test, "plain"), WITH_FAST_KERNELS(test)

/** The kernels of such a test, or the best ones for any other. Call it before anything is allocated. */
static inline const mw_kernels *kernels_or_skip(void **state) {
    const mw_kernels *kernels = mw_kernels_named(*state != NULL ? *state : "auto");
    if (kernels == NULL) {
        skip();
    }
    return kernels;
}

#endif
