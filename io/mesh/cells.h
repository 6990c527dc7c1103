/* What a mesh file holds, whichever library read it, and the triangles that stand for it. */
#ifndef MW_IO_MESH_CELLS_H
#define MW_IO_MESH_CELLS_H

#include "mesh/soup.h"

/** The fourth corner of a triangle is -1. */
typedef struct mw_face {
    int corners[4];
} mw_face;

typedef struct mw_cells {
    int point_count;
    int surface_face_count; /**< Surface cells. */
    int volume_face_count;  /**< Faces of volume cells, once for each cell that has them. */
    double *points;
    mw_face *faces; /**< The surface's, and then the volume's. */
} mw_cells;

/**
 * The surface cells if there are any, and otherwise the boundary of the volume cells, with only the points that they
 * use. The soup takes over the points of `cells`, and its triangles come from `arena`.
 */
mw_status mw_cells_to_soup(const mw_cells *cells, const char *path, const mw_progress *progress, mw_arena *arena,
                           mw_soup *soup, mw_error *error);

#endif
