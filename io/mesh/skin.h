/* The faces that bound a file's volume cells. */
#ifndef MW_IO_MESH_SKIN_H
#define MW_IO_MESH_SKIN_H

#include "io/mesh/cells.h"

typedef struct mw_skin {
    /** For each face of a volume cell: the face whose corners stand for it in the surface, or -1 if it is not used. */
    int *stand_ins;
    int (*volume_labels)[2]; /**< For each surface cell: the labels of the volumes that it bounds. */
    int used;                /**< The faces that have a stand-in. */
    int count, covered; /**< Of the solids that have surface cells: their outer faces, and those that are such cells. */
} mw_skin;

/** A solid gives its skin unless a surface cell lies on it or in it. False if memory runs out. */
bool mw_find_skin(const mw_cells *cells, mw_arena *arena, mw_skin *skin);

#endif
