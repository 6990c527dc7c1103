/* A surface: triangles that have been welded, cleaned and oriented. What a getter points to belongs to the surface. */
#ifndef MOTWAVE_SURFACE_H
#define MOTWAVE_SURFACE_H

#include "motwave/status.h"

/** Immutable. Whatever is built on a surface keeps it alive, so handles may be destroyed in any order. */
typedef struct mw_surface mw_surface;

/**
 * Repairs a copy of a triangle soup, which messages call `name` (or NULL). `points` holds x, y, z in metres for each of
 * `point_count` points, and `triangles` three point indices, from 0, for each of `triangle_count` triangles.
 * The caller destroys `*surface`. For a surface with labels, see labels.h.
 */
MW_API mw_status mw_surface_create(const char *name, size_t point_count, const double *points, size_t triangle_count,
                                   const int *triangles, mw_surface **surface, mw_error *error);

/** Gives up the caller's share of the surface. */
MW_API void mw_surface_destroy(mw_surface *surface);

/**
 * Splits every triangle into four, `levels` times over (0 or more), and keeps the name and the list of repairs.
 * New points lie on the curved shape, if labels.h gave the edges one.
 * The caller destroys `*refined`. A result that is beyond the limits or the memory is refused at once.
 */
MW_API mw_status mw_surface_refine(const mw_surface *surface, int levels, mw_surface **refined, mw_error *error);

/** Splits edges until none is over `longest` metres, and keeps the shape. The caller destroys `*subdivided`. */
MW_API mw_status mw_surface_subdivide(const mw_surface *surface, double longest, const mw_progress *progress,
                                      mw_surface **subdivided, mw_error *error);

/**
 * Covers the shape with even triangles, whose edges are about `size` metres. Creases, corners, boundaries, junctions,
 * handles, labelled curves and the borders between labels stay. The caller destroys `*remeshed`.
 */
MW_API mw_status mw_surface_remesh(const mw_surface *surface, double size, const mw_progress *progress,
                                   mw_surface **remeshed, mw_error *error);

/** What messages call the surface. */
MW_API const char *mw_surface_name(const mw_surface *surface);

/** The number of vertices after the repairs. */
MW_API size_t mw_surface_vertex_count(const mw_surface *surface);

/** The number of triangles after the repairs. */
MW_API size_t mw_surface_triangle_count(const mw_surface *surface);

/** x, y, z in metres for each vertex. */
MW_API const double *mw_surface_vertices(const mw_surface *surface);

/** Three vertex indices for each triangle, anticlockwise as seen from outside. */
MW_API const int *mw_surface_triangles(const mw_surface *surface);

/** The number of all edges. */
MW_API size_t mw_surface_edge_count(const mw_surface *surface);

/** The number of edges that have one triangle only. */
MW_API size_t mw_surface_boundary_edge_count(const mw_surface *surface);

/** The number of edges that have three triangles or more. */
MW_API size_t mw_surface_junction_edge_count(const mw_surface *surface);

/**
 * How many triangles meet on the edge of index `edge`, or 0 out of range. Unless they are NULL, `vertices` gets its
 * two ends, and `triangle` the first of those triangles.
 */
MW_API size_t mw_surface_edge(const mw_surface *surface, size_t edge, int vertices[2], int *triangle);

/** The number of parts that share no edge. */
MW_API size_t mw_surface_body_count(const mw_surface *surface);

/** The body of each triangle, from 0. */
MW_API const int *mw_surface_triangle_bodies(const mw_surface *surface);

/** The number of handles over all bodies, or -1 where junctions or a one-sided sheet leave it undefined. */
MW_API int mw_surface_genus(const mw_surface *surface);

/** In square metres. */
MW_API double mw_surface_area(const mw_surface *surface);

/** The greatest distance between two vertices, in metres. */
MW_API double mw_surface_diameter(const mw_surface *surface);

/** The mean edge length in metres, with each triangle weighted by its area so that the coarse parts count most. */
MW_API double mw_surface_mesh_size(const mw_surface *surface);

/** The highest frequency that the mesh resolves, in hertz: six mesh sizes to a wavelength. */
MW_API double mw_surface_highest_frequency(const mw_surface *surface);

/** The number of kinds of repair that were made. */
MW_API size_t mw_surface_repair_count(const mw_surface *surface);

/** A sentence on the repair of that `index`, or NULL out of range. */
MW_API const char *mw_surface_repair(const mw_surface *surface, size_t index);

/** The number of kinds of defect that are left: an unlikely size, slivers, intersections, loose rims, inner bodies. */
MW_API size_t mw_surface_warning_count(const mw_surface *surface);

/** A message on the defect of that `index`, or NULL out of range. */
MW_API const char *mw_surface_warning(const mw_surface *surface, size_t index);

/** Gives each of those messages to `progress`. mw_surface_read does so by itself. */
MW_API void mw_surface_warn(const mw_surface *surface, const mw_progress *progress);

/** The defects that a triangle can have, as bits. */
enum { MW_MARK_SLIVER = 1, MW_MARK_INTERSECTING = 2, MW_MARK_NESTED = 4 };

/** The MW_MARK bits of the triangle of index `triangle`, or 0 out of range. */
MW_API int mw_surface_triangle_marks(const mw_surface *surface, size_t triangle);

#endif
