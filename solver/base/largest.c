#include "base/largest.h"

#include <math.h>
#include <stddef.h>

double mw_largest(int count, const double *values, int stride) {
    double largest = 0, nan_if_any = 0;
#pragma omp simd reduction(max : largest) reduction(+ : nan_if_any)
    for (int i = 0; i < count; i++) {
        const double size = fabs(values[(size_t)i * stride]);
        largest = size > largest ? size : largest;
        nan_if_any += 0 * size;
    }
    return largest + nan_if_any;
}
