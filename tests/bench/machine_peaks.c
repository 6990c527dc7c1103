/* Prints the most that all cores together can compute and can read from memory. */
#include <omp.h>
#include <stdio.h>

#include "base/arena.h"

enum { CHAINS = 12, ROUNDS = 20000000, REPEATS = 5 };

/* Chains of multiply-adds that do not wait for each other, in registers of `bytes`. Gives the flops done. */
#define DEFINE_BURN(name, bytes, attributes)                      \
    attributes static double name(double factor, double *sink) {  \
        typedef double lanes __attribute__((vector_size(bytes))); \
        lanes chains[CHAINS];                                     \
        for (int i = 0; i < CHAINS; i++) {                        \
            chains[i] = (lanes){0} + (double)i;                   \
        }                                                         \
        for (int round = 0; round < ROUNDS; round++) {            \
            for (int i = 0; i < CHAINS; i++) {                    \
                chains[i] = chains[i] * factor + factor;          \
            }                                                     \
        }                                                         \
        for (int i = 0; i < CHAINS; i++) {                        \
            *sink += chains[i][0] + chains[i][(bytes) / 8 - 1];   \
        }                                                         \
        return 2.0 * ROUNDS * CHAINS * (bytes) / sizeof(double);  \
    }

DEFINE_BURN(burn_plain, 16, )
#ifdef __x86_64__
DEFINE_BURN(burn_avx2, 32, __attribute__((target("avx2,fma"))))
DEFINE_BURN(burn_avx512, 64, __attribute__((target("avx512f"))))
#endif

static double burn(double factor, double *sink) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) {
        return burn_avx512(factor, sink);
    }
    if (__builtin_cpu_supports("fma")) {
        return burn_avx2(factor, sink);
    }
#endif
    return burn_plain(factor, sink);
}

static double flops_per_second(double *sink) {
    double flops = 0, sum = 0;
    const double start = omp_get_wtime();
#pragma omp parallel reduction(+ : flops, sum)
    flops += burn(0.5 + 1e-9 * start / (1 + start), &sum);
    *sink += sum;
    return flops / (omp_get_wtime() - start);
}

/* One number of each cache line is enough to bring in the line. */
static double bytes_per_second(const double *values, size_t count, int threads, double *sink) {
    double sum = 0;
    const double start = omp_get_wtime();
#pragma omp parallel for reduction(+ : sum) num_threads(threads)
    for (size_t i = 0; i < count; i += 8) {
        sum += values[i];
    }
    *sink += sum;
    return (double)(count * sizeof *values) / (omp_get_wtime() - start);
}

int main(void) {
    const size_t count = (size_t)1 << 27;
    mw_arena arena = {0};
    double *values = MW_NEW(&arena, double, count), sink = 0, best[3] = {0};
    if (values == NULL) {
        return 1;
    }
    for (size_t i = 0; i < count; i++) {
        values[i] = 1;
    }
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const double rates[3] = {flops_per_second(&sink), bytes_per_second(values, count, omp_get_max_threads(), &sink),
                                 bytes_per_second(values, count, 1, &sink)};
        for (int i = 0; i < 3; i++) {
            best[i] = rates[i] > best[i] ? rates[i] : best[i];
        }
    }
    printf("{\"double_flops\": %g, \"bytes\": %g, \"bytes_of_one_core\": %g, \"sink\": %g}\n", best[0], best[1],
           best[2], sink);
    mw_arena_free(&arena);
    return 0;
}
