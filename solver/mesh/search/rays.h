/* Which triangles a ray passes through. */
#ifndef MW_MESH_SEARCH_RAYS_H
#define MW_MESH_SEARCH_RAYS_H

#include "mesh/search/triangle_tree.h"

/** Along no axis, diagonal or other line that a mesh is likely to have an edge on. */
#define MW_SKEW_DIRECTION ((mw_vec3){0.5403023058681398, 0.7390851332151607, 0.4023594781085251})

typedef struct mw_ray {
    mw_vec3 origin, direction;
    double start, end; /**< The stretch that counts, in lengths of the direction from the origin. */
    double rim;        /**< How far beyond its sides a triangle is still hit, in barycentric coordinates. */
} mw_ray;

/** `leaves` says that the ray comes from behind the triangle, against which its normal points. */
typedef void (*mw_hit_visitor)(void *context, int triangle, double distance, bool leaves);

/** Visits the hits in no particular order. A visitor may shorten the ray. It counts against `tree->work_left`. */
void mw_cast_ray(const mw_surface *surface, mw_triangle_tree *tree, const mw_ray *ray, mw_hit_visitor visit,
                 void *context);

#endif
