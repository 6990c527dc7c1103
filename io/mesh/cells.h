/* What a mesh file holds, whichever library read it, and the surface that stands for it. */
#ifndef MW_IO_MESH_CELLS_H
#define MW_IO_MESH_CELLS_H

#include "base/arena.h"
#include "io/mesh/helper/protocol.h"
#include "motwave/surface.h"

#define MW_READING_PHASE "reading"

/** Starts the alias that is a named group's number, which gives way to a group with that number for its name. */
#define MW_NUMBER_ALIAS "group "

typedef struct mw_cells {
    int point_count;
    int surface_face_count; /**< Surface cells. */
    int volume_face_count;  /**< Faces of volume cells, once for each cell that has them. */
    int segment_count, name_count, curved_edge_count;
    double *points;
    mw_face *faces; /**< The surface's, and then the volume's. */
    mw_face *segments;
    char **names;         /**< For each label of a face or a segment: its groups, between commas. */
    char **aliases;       /**< NULL, or for each label further words by which the setting "group" may choose it. */
    double *curved_edges; /**< For each: x, y, z of one end, of the mid-side node and of the other end. */
    char *repairs;        /**< NULL, or sentences on what was mended before meshing. */
} mw_cells;

/** Takes the surface cells, and the skin of each solid that has none. `arena` is scratch. */
mw_status mw_cells_to_surface(const mw_cells *cells, const char *path, const mw_progress *progress, mw_arena *arena,
                              mw_surface **surface, mw_error *error);

#endif
