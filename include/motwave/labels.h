/*
 * Named groups of triangles and of edges. A label is the number of one combination of groups, so each triangle and
 * each edge has exactly one, however the groups overlap. Labels last through repair, refinement and remeshing.
 */
#ifndef MOTWAVE_LABELS_H
#define MOTWAVE_LABELS_H

#include "motwave/surface.h"

/** Gathers triangles and their groups for a surface. It copies all that it is given. */
typedef struct mw_surface_builder mw_surface_builder;

/**
 * Takes `name`, `point_count`, `points`, `triangle_count` and `triangles` as mw_surface_create does.
 * The caller destroys `*builder`.
 */
MW_API mw_status mw_surface_builder_create(const char *name, size_t point_count, const double *points,
                                           size_t triangle_count, const int *triangles, mw_surface_builder **builder,
                                           mw_error *error);

/** Frees the builder. The surfaces that it has built live on. */
MW_API void mw_surface_builder_destroy(mw_surface_builder *builder);

/**
 * Adds triangles to groups, beside those that they are in. `indices` holds, for each triangle, an index into the
 * `name_count` strings of `names`, or -1 for none. A string may name several groups between commas, or be empty.
 */
MW_API mw_status mw_surface_builder_add_groups(mw_surface_builder *builder, size_t name_count, const char *const *names,
                                               const int *indices, mw_error *error);

/**
 * Adds the edges that lie along a polyline to the group `name`, or to several between commas. `points` holds x, y, z
 * in metres for each of its `point_count` points.
 */
MW_API mw_status mw_surface_builder_add_curve(mw_surface_builder *builder, const char *name, size_t point_count,
                                              const double *points, mw_error *error);

/**
 * Gives an edge the mid-side node of a second-order cell. `points` holds x, y, z in metres of one end, of that node and
 * of the other end. The triangles stay flat, and refinement puts its new points on the curved shape. An edge may be
 * given twice, and one that the surface lacks is ignored.
 */
MW_API mw_status mw_surface_builder_add_curved_edge(mw_surface_builder *builder, const double *points, mw_error *error);

/** Puts a `sentence` on what the caller has mended, such as a CAD model's seams, first among the surface's repairs. */
MW_API mw_status mw_surface_builder_add_repair(mw_surface_builder *builder, const char *sentence, mw_error *error);

/** Repairs and labels the triangles, and leaves the builder as it is. The caller destroys `*surface`. */
MW_API mw_status mw_surface_builder_build(const mw_surface_builder *builder, mw_surface **surface, mw_error *error);

/** The number of labels, which run in the order of their names. Label 0 always exists, and stands for no group. */
MW_API size_t mw_surface_label_count(const mw_surface *surface);

/** The groups of `label` in order, between commas: "body,wing". It is "" for label 0, and NULL out of range. */
MW_API const char *mw_surface_label_name(const mw_surface *surface, size_t label);

/** Whether the name `group` is one of the groups of `label`. */
MW_API bool mw_surface_label_has_group(const mw_surface *surface, size_t label, const char *group);

/** The area of the triangles with `label`, in square metres. */
MW_API double mw_surface_label_area(const mw_surface *surface, size_t label);

/** The length of the edges with `label`, in metres. */
MW_API double mw_surface_label_length(const mw_surface *surface, size_t label);

/** The label of each triangle. */
MW_API const int *mw_surface_triangle_labels(const mw_surface *surface);

/** The label of each edge, in the order of mw_surface_edge. */
MW_API const int *mw_surface_edge_labels(const mw_surface *surface);

/** Counts the edges in the group `curve`. Unless `edges` is NULL, it needs room for that many, and gets their indices.
 */
MW_API size_t mw_surface_curve_edges(const mw_surface *surface, const char *curve, int *edges);

#endif
