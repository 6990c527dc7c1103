/* The steps that even out a net. Each is taken only if its triangles keep to the original shape, or come closer. */
#ifndef MW_MESH_EDITS_H
#define MW_MESH_EDITS_H

#include "mesh/remesh/outline.h"

typedef struct mw_editor {
    mw_net net;
    const mw_outline *outline;
    double size;      /**< The length that edges should have. */
    double closeness; /**< 1, or less to stray less from the shape. */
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

/** Moves a point to the middle of its neighbours, along its crease if it is on one. */
void mw_try_move(mw_editor *editor, int point);

#endif
