/* A conducting surface: triangles that have been welded, cleaned and oriented. */
#ifndef MOTWAVE_SURFACE_H
#define MOTWAVE_SURFACE_H

#include "motwave/status.h"

/** Immutable. Whatever is built on a surface keeps it alive, so handles may be destroyed in any order. */
typedef struct mw_surface mw_surface;

/**
 * Repairs a triangle soup. `points` holds x, y, z in metres for each point, and `triangles` three point indices,
 * from 0, for each triangle. `name` is how messages refer to the mesh, and may be NULL. All three are copied.
 */
MW_API mw_status mw_surface_create(const char *name, size_t point_count, const double *points, size_t triangle_count,
                                   const int *triangles, mw_surface **surface, mw_error *error);
MW_API void mw_surface_destroy(mw_surface *surface);

/**
 * A surface of the same shape, with every triangle split into four, `levels` times over. It keeps the name and the
 * list of repairs. A result that is beyond the limits or the memory is refused at once.
 */
MW_API mw_status mw_surface_refine(const mw_surface *surface, int levels, mw_surface **refined, mw_error *error);

MW_API const char *mw_surface_name(const mw_surface *surface);
MW_API size_t mw_surface_vertex_count(const mw_surface *surface);
MW_API size_t mw_surface_triangle_count(const mw_surface *surface);

/** x, y, z in metres for each vertex. */
MW_API const double *mw_surface_vertices(const mw_surface *surface);

/** Three vertex indices for each triangle, anticlockwise as seen from outside. */
MW_API const int *mw_surface_triangles(const mw_surface *surface);

/** All edges; those of one triangle only; those of three or more. */
MW_API size_t mw_surface_edge_count(const mw_surface *surface);
MW_API size_t mw_surface_boundary_edge_count(const mw_surface *surface);
MW_API size_t mw_surface_junction_edge_count(const mw_surface *surface);

/** The number of parts that share no edge. */
MW_API size_t mw_surface_body_count(const mw_surface *surface);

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

/** One sentence for each kind of repair that was made. */
MW_API size_t mw_surface_repair_count(const mw_surface *surface);
MW_API const char *mw_surface_repair(const mw_surface *surface, size_t index);

/** One message for each kind of trouble that is left: an unlikely size, slivers, intersections, bodies in bodies. */
MW_API size_t mw_surface_warning_count(const mw_surface *surface);
MW_API const char *mw_surface_warning(const mw_surface *surface, size_t index);

/** Gives each of those messages to `progress`. mw_surface_read does so by itself. */
MW_API void mw_surface_warn(const mw_surface *surface, const mw_progress *progress);

#endif
