/* Covering a surface with even triangles. */
#ifndef MW_MESH_REMESH_H
#define MW_MESH_REMESH_H

#include "mesh/surface.h"

/** The edges come out at about `size`. Creases, corners, boundaries, junctions and handles stay. */
mw_status mw_surface_remesh(const mw_surface *surface, double size, const mw_progress *progress, mw_surface **remeshed,
                            mw_error *error);

#endif
