/* The fields of a surface, for the layers that build on it. */
#ifndef MW_MESH_SURFACE_H
#define MW_MESH_SURFACE_H

#include <stdatomic.h>

#include "base/sentences.h"
#include "mesh/edges.h"
#include "motwave/labels.h"

struct mw_surface {
    mw_arena arena;
    atomic_int owners;
    const char *name;
    int vertex_count, triangle_count;
    double *vertices;
    int *triangles;
    mw_vec3 *bows; /**< As in a soup. */
    mw_edges edges;
    int *body_of_triangle;
    int body_count, genus, boundary_edge_count, junction_edge_count;
    double area, diameter, mesh_size;
    mw_vec3 centre; /**< The centroid of the area. */
    mw_sentences repairs, warnings;
    mw_repairs repaired;
    char why_refined[256]; /**< A sentence if motwave picked a refinement, and otherwise empty. */
    bool two_sided;
    unsigned char *marks; /**< For each triangle. */
    int label_count;
    const char **label_names;
    int *triangle_labels, *edge_labels;
    double *label_areas, *label_lengths;
};

/** A surface from a copy of a soup that has been repaired. NULL if memory runs out. */
mw_surface *mw_new_surface(const char *name, const mw_soup *soup, const mw_repairs *repairs, bool two_sided);

/** Adds an owner, who must call mw_surface_destroy. */
mw_surface *mw_surface_share(const mw_surface *surface);

static inline mw_vec3 mw_surface_corner(const mw_surface *surface, int triangle, int corner) {
    return mw_load3(surface->vertices + 3 * (size_t)surface->triangles[3 * triangle + corner]);
}

/** An edge's lower (0) or higher (1) vertex. */
static inline int mw_edge_vertex(const mw_surface *surface, int edge, int end) {
    const int side = *mw_edge_sides(&surface->edges, edge);
    const int first = mw_side_start(surface->triangles, side), second = mw_side_end(surface->triangles, side);
    return (first < second) == (end == 0) ? first : second;
}

static inline mw_vec3 mw_edge_end(const mw_surface *surface, int edge, int end) {
    return mw_load3(surface->vertices + 3 * (size_t)mw_edge_vertex(surface, edge, end));
}

/** A view of the surface's own points and triangles, without groups. */
static inline mw_soup mw_surface_soup(const mw_surface *surface) {
    return (mw_soup){.point_count = surface->vertex_count,
                     .triangle_count = surface->triangle_count,
                     .points = surface->vertices,
                     .triangles = surface->triangles,
                     .bows = surface->bows};
}

/** A triangle's longest side, and its height over that side. */
typedef struct mw_extent {
    double length, height;
} mw_extent;

mw_extent mw_triangle_extent(const mw_surface *surface, int triangle);

/** The angle between the normals at an edge. It is π at a boundary, a junction or a one-sided sheet's seam. */
double mw_edge_bend(const mw_surface *surface, int edge);

/** Roughly the number of triangles that mw_surface_subdivide would give. */
double mw_subdivided_count(const mw_surface *surface, double longest);

/** Whether any triangle has this mark. */
bool mw_surface_has_mark(const mw_surface *surface, int mark);

/** Fills in the edges, the bodies and the genus of a new surface. False if memory runs out. */
bool mw_surface_find_topology(mw_surface *surface, bool two_sided);

/** Fills in the labels of a new surface that has its edges. False if memory runs out. */
bool mw_surface_find_labels(mw_surface *surface, const mw_soup *soup);

/** Fills in the marks and the warnings of a new surface that has been measured. False if memory runs out. */
bool mw_surface_find_defects(mw_surface *surface);

/** Whether every body has an inside: no boundary, no junction, and two sides. */
bool mw_surface_is_closed(const mw_surface *surface);

/** Fails unless it is closed, and says where it is not. `method` starts the sentence: "The MFIE". */
mw_status mw_surface_require_closed(const mw_surface *surface, const char *method, mw_error *error);

/** The point of a segment or of a triangle nearest to `point`. */
mw_vec3 mw_nearest_on_segment(mw_vec3 start, mw_vec3 end, mw_vec3 point);
mw_vec3 mw_nearest_on_triangle(const mw_vec3 corners[3], mw_vec3 point);

/** The point of the surface nearest to `point`, and the triangle that holds it. */
mw_vec3 mw_surface_nearest(const mw_surface *surface, mw_vec3 point, int *triangle);

#endif
