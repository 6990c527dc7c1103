/* Vectors in space. */
#ifndef MW_BASE_VEC3_H
#define MW_BASE_VEC3_H

#include <math.h>

typedef struct mw_vec3 {
    double x, y, z;
} mw_vec3;

static inline mw_vec3 mw_load3(const double *values) {
    return (mw_vec3){values[0], values[1], values[2]};
}

static inline void mw_store3(double *values, mw_vec3 a) {
    values[0] = a.x;
    values[1] = a.y;
    values[2] = a.z;
}

static inline mw_vec3 mw_add(mw_vec3 a, mw_vec3 b) {
    return (mw_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline mw_vec3 mw_sub(mw_vec3 a, mw_vec3 b) {
    return (mw_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline mw_vec3 mw_scale(double factor, mw_vec3 a) {
    return (mw_vec3){factor * a.x, factor * a.y, factor * a.z};
}

/** a + factor b */
static inline mw_vec3 mw_add_scaled(mw_vec3 a, double factor, mw_vec3 b) {
    return mw_add(a, mw_scale(factor, b));
}

static inline double mw_dot(mw_vec3 a, mw_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline mw_vec3 mw_cross(mw_vec3 a, mw_vec3 b) {
    return (mw_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double mw_length(mw_vec3 a) {
    return sqrt(mw_dot(a, a));
}

static inline double mw_distance(mw_vec3 a, mw_vec3 b) {
    return mw_length(mw_sub(a, b));
}

static inline mw_vec3 mw_unit(mw_vec3 a) {
    return mw_scale(1 / mw_length(a), a);
}

#endif
