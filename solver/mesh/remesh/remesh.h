/* The forecast of subdivision. Remeshing and subdivision themselves are public, in motwave/surface.h. */
#ifndef MW_MESH_REMESH_H
#define MW_MESH_REMESH_H

#include "mesh/surface.h"

/** Roughly the triangles that mw_surface_subdivide would give. */
double mw_subdivided_count(const mw_surface *surface, double longest);

#endif
