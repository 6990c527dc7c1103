#include "operators/kernels.h"

#include <string.h>

#define DECLARE_KERNELS(set, lanes)                                       \
    mw_retarded_kernel mw_integrate_retarded_##set;                       \
    mw_yukawa_kernel mw_integrate_yukawa_##set;                           \
    mw_product_kernel mw_add_product_##set;                               \
    mw_convolve_kernel mw_convolve_##set;                                 \
    mw_convolve_single_kernel mw_convolve_single_##set;                   \
    mw_multiply_single_kernel mw_multiply_single_##set;                   \
    mw_mix_kernel mw_mix_rows_##set;                                      \
    mw_scatter_kernel mw_scatter_##set;                                   \
    mw_response_kernel mw_subtract_response_##set;                        \
    mw_radiate_kernel mw_radiate_##set;                                   \
    mw_propagate_kernel mw_propagate_##set;                               \
    static const mw_kernels set##_kernels = {#set,                        \
                                             (lanes),                     \
                                             mw_integrate_retarded_##set, \
                                             mw_integrate_yukawa_##set,   \
                                             mw_add_product_##set,        \
                                             mw_convolve_##set,           \
                                             mw_convolve_single_##set,    \
                                             mw_multiply_single_##set,    \
                                             mw_mix_rows_##set,           \
                                             mw_scatter_##set,            \
                                             mw_subtract_response_##set,  \
                                             mw_radiate_##set,            \
                                             mw_propagate_##set}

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
