/* Covering a surface with even triangles. */
#ifndef MW_MESH_REMESH_H
#define MW_MESH_REMESH_H

#include "mesh/surface.h"

/** The edges come out at about `size`. Creases, corners, boundaries, junctions and handles stay. */
mw_status mw_surface_remesh(const mw_surface *surface, double size, const mw_progress *progress, mw_surface **remeshed,
                            mw_error *error);

/** Splits edges until none is over `longest`, and swaps diagonals where the surface is flat. The shape stays as it is.
 */
mw_status mw_surface_subdivide(const mw_surface *surface, double longest, const mw_progress *progress,
                               mw_surface **subdivided, mw_error *error);

/** Roughly the triangles that this would give. */
double mw_subdivided_count(const mw_surface *surface, double longest);

#endif
