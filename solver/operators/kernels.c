#include "operators/kernels.h"

#include <string.h>

#define DECLARE(type, name, set) type mw_##name##_##set;
#define LIST(type, name, set) mw_##name##_##set,
#define DECLARE_KERNELS(set, lanes) \
    MW_EACH_KERNEL(DECLARE, set)    \
    static const mw_kernels set##_kernels = {#set, (lanes), MW_EACH_KERNEL(LIST, set)}

DECLARE_KERNELS(plain, 1);
#ifdef __x86_64__
DECLARE_KERNELS(avx2, 4);
DECLARE_KERNELS(avx512, 8);
#endif

static bool is_wanted(const mw_kernels *kernels, const char *name) {
    return strcmp(name, "auto") == 0 || strcmp(name, kernels->name) == 0;
}

const mw_kernels *mw_kernels_named(const char *name) {
#ifdef __x86_64__
    if (is_wanted(&avx512_kernels, name) && __builtin_cpu_supports("avx512f")) {
        return &avx512_kernels;
    }
    if (is_wanted(&avx2_kernels, name) && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return &avx2_kernels;
    }
#endif
    return is_wanted(&plain_kernels, name) ? &plain_kernels : NULL;
}
