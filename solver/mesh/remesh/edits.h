/* The local edits of isotropic remeshing. Each is made only if its triangles keep to the original shape, or come
 * closer. */
#ifndef MW_MESH_REMESH_EDITS_H
#define MW_MESH_REMESH_EDITS_H

#include "mesh/remesh/reference.h"

typedef struct mw_editor {
    mw_editable mesh;
    const mw_reference *reference;
    double size;      /**< The length that edges should have. */
    double closeness; /**< Scales how far triangles may stand off the reference surface. At most 1. */
} mw_editor;

/** Edges are split above this many times the size. */
#define MW_LONGEST_EDGE (4.0 / 3)

/** Halves a triangle's longest side if that is over `limit`, or if `mends_slivers` and the triangle is one. */
bool mw_try_split(mw_editor *editor, int triangle, double limit, bool mends_slivers);

/** Whether a neighbour lies within a third of the size. */
bool mw_is_crowded(const mw_editor *editor, int point);

/** Merges a point into a neighbour that is too near. */
bool mw_try_collapse(mw_editor *editor, int point);

/** Swaps a side of a triangle for the other diagonal, if that widens the smallest angle. */
bool mw_try_flip(mw_editor *editor, int triangle, int side);

/** Laplacian smoothing: moves a point to the middle of its neighbours, along its crease if it is on one. */
void mw_try_smooth(mw_editor *editor, int point);

#endif
