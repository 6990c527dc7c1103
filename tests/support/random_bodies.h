/* Seeded bodies of the kinds that are hard on integral equations, with 100 to 400 triangles and edges near 1 m. */
#ifndef TEST_SUPPORT_RANDOM_BODIES_H
#define TEST_SUPPORT_RANDOM_BODIES_H

#include "support/shapes.h"

enum { BODY_KINDS = 10 };

const char *body_kind_name(int kind);

/** Turned at random. Walls, gaps and wires are from 1/200 of an edge upwards. */
shape random_body(int kind, uint64_t *seed);

/** Evenly spread between the limits, and evenly in the logarithm. */
double random_between(uint64_t *seed, double low, double high);
double random_scale(uint64_t *seed, double low, double high);
mw_vec3 random_direction(uint64_t *seed);

/** A box from the origin to `size`, whose opposite faces do not have matching triangles. */
shape uneven_box(mw_vec3 size, uint64_t *seed);

#endif
