/* Numbers in lanes. The kernels are written once over this type, which in plain C is one double. */
#ifndef MW_OPERATORS_KERNELS_LANES_H
#define MW_OPERATORS_KERNELS_LANES_H

#include <math.h>
#include <stdbool.h>

#include "base/vec3.h"

#define INLINE static inline __attribute__((always_inline))

#if defined(MW_AVX512)
#include <immintrin.h>
#include <sleef.h>
enum { LANES = 8, REGISTERS = 32 };
typedef __m512d lanes;
typedef __m512 single_lanes;
typedef __mmask8 lane_mask;
#define KERNEL(name) mw_##name##_avx512
#define splat _mm512_set1_pd
#define load _mm512_loadu_pd
#define load_floats(from) _mm512_cvtps_pd(_mm256_loadu_ps(from))
#define store _mm512_storeu_pd
#define at_most(a, b) _mm512_cmp_pd_mask((a), (b), _CMP_LE_OQ)
#define in_all(mask) ((mask) == 0xFF)
#define choose(mask, yes, no) _mm512_mask_blend_pd((mask), (no), (yes))
#define least _mm512_min_pd
#define greatest _mm512_max_pd
#define round_down _mm512_floor_pd
#define root _mm512_sqrt_pd
#define logarithm Sleef_logd8_u10avx512f /* the u35 one has a masked load that is 30 times slower on some Zens */
#define exponential Sleef_expd8_u10avx512f
#define argument Sleef_atan2d8_u35avx512f

#elif defined(MW_AVX2)
#include <immintrin.h>
#include <sleef.h>
enum { LANES = 4, REGISTERS = 16 };
typedef __m256d lanes;
typedef __m256 single_lanes;
typedef __m256d lane_mask;
#define KERNEL(name) mw_##name##_avx2
#define splat _mm256_set1_pd
#define load _mm256_loadu_pd
#define load_floats(from) _mm256_cvtps_pd(_mm_loadu_ps(from))
#define store _mm256_storeu_pd
#define at_most(a, b) _mm256_cmp_pd((a), (b), _CMP_LE_OQ)
#define in_all(mask) (_mm256_movemask_pd(mask) == 0xF)
#define choose(mask, yes, no) _mm256_blendv_pd((no), (yes), (mask))
#define least _mm256_min_pd
#define greatest _mm256_max_pd
#define round_down _mm256_floor_pd
#define root _mm256_sqrt_pd
#define logarithm Sleef_logd4_u35avx2
#define exponential Sleef_expd4_u10avx2
#define argument Sleef_atan2d4_u35avx2

#else
enum { LANES = 1, REGISTERS = 32 };
typedef double lanes;
typedef float single_lanes;
typedef bool lane_mask;
#define KERNEL(name) mw_##name##_plain
#define splat(value) ((double)(value))
#define load(from) (*(from))
#define load_floats(from) ((double)*(from))
#define store(to, value) (*(to) = (value))
#define at_most(a, b) ((a) <= (b))
#define in_all(mask) (mask)
#define choose(mask, yes, no) ((mask) ? (yes) : (no))
#define least fmin
#define greatest fmax
#define round_down floor
#define root sqrt
#define logarithm log
#define exponential exp
#define argument atan2
#endif

#define ZERO splat(0)

/** Floats side by side, anywhere in memory. They fill one register: GCC would pass a wider vector through the stack. */
enum { RUN = LANES == 1 ? 4 : 2 * LANES };
typedef float run __attribute__((vector_size(RUN * sizeof(float)), aligned(sizeof(float))));

INLINE lanes magnitude(lanes a) {
    return greatest(a, -a);
}

typedef struct lanes3 {
    lanes x, y, z;
} lanes3;

INLINE lanes3 splat3(mw_vec3 a) {
    return (lanes3){splat(a.x), splat(a.y), splat(a.z)};
}

INLINE lanes3 zero3(void) {
    return (lanes3){ZERO, ZERO, ZERO};
}

INLINE lanes3 sub3(lanes3 a, lanes3 b) {
    return (lanes3){a.x - b.x, a.y - b.y, a.z - b.z};
}

/** a + factor b */
INLINE lanes3 add_scaled3(lanes3 a, lanes factor, lanes3 b) {
    return (lanes3){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

INLINE lanes3 scale3(lanes factor, lanes3 a) {
    return (lanes3){factor * a.x, factor * a.y, factor * a.z};
}

INLINE lanes3 choose3(lane_mask mask, lanes3 yes, lanes3 no) {
    return (lanes3){choose(mask, yes.x, no.x), choose(mask, yes.y, no.y), choose(mask, yes.z, no.z)};
}

INLINE lanes dot3(lanes3 a, lanes3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** sum + a × b */
INLINE lanes3 add_cross3(lanes3 sum, lanes3 a, lanes3 b) {
    return (lanes3){sum.x + a.y * b.z - a.z * b.y, sum.y + a.z * b.x - a.x * b.z, sum.z + a.x * b.y - a.y * b.x};
}

INLINE lanes3 cross3(lanes3 a, lanes3 b) {
    return (lanes3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

#endif
