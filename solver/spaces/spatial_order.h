/* A numbering that keeps neighbours together. */
#ifndef MW_SPACES_SPATIAL_ORDER_H
#define MW_SPACES_SPATIAL_ORDER_H

#include "base/vec3.h"

/** Fills `order` with the indices of `points`, so that each aligned run of eight lies close together. */
void mw_spatial_order(int count, const mw_vec3 *points, int *order);

#endif
