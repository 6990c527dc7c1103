/* A numbering that keeps neighbours together. */
#ifndef MW_SPACES_SPATIAL_ORDER_H
#define MW_SPACES_SPATIAL_ORDER_H

#include "base/vec3.h"

/** Fills `order` with the indices of `points`, so that each aligned run of eight lies close together. */
void mw_spatial_order(int count, const mw_vec3 *points, int *order);

/** That order is made by halving. This is the size of the first half of `count` points, which must exceed eight. */
int mw_first_half(int count);

#endif
