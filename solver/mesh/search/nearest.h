/* The point of a segment or a triangle nearest to a given one. */
#ifndef MW_MESH_NEAREST_H
#define MW_MESH_NEAREST_H

#include "base/vec3.h"

mw_vec3 mw_nearest_on_segment(mw_vec3 start, mw_vec3 end, mw_vec3 point);
mw_vec3 mw_nearest_on_triangle(const mw_vec3 corners[3], mw_vec3 point);

#endif
