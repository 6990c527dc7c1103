/* The shape that a surface stands for: smooth patches, the creases that part them, and the corners where those end. */
#ifndef MW_MESH_OUTLINE_H
#define MW_MESH_OUTLINE_H

#include "mesh/remesh/net.h"

typedef struct mw_outline {
    mw_net net;
    int *parts[MW_CELL_KINDS]; /**< For each cell: its line of creases, or its patch. */
} mw_outline;

/** The angle by which the surface bends at an edge. It is π at a boundary, a junction or a one-sided sheet's seam. */
double mw_edge_bend(const mw_surface *surface, int edge);

/** Fills an empty net with a surface, its creases and its corners. Each cell is its own home. */
void mw_trace_surface(const mw_surface *surface, mw_net *net);

/** False if memory runs out. Either way, its net is to be freed. */
bool mw_find_outline(const mw_surface *surface, mw_arena *arena, mw_outline *outline);

/**
 * The nearest point of the line or patch that holds the cell `*home`, which becomes the cell that holds that point.
 * It walks there from cell to cell, so it cannot jump to the other side of a thin wall.
 */
mw_vec3 mw_project(const mw_outline *outline, mw_cell_kind kind, mw_vec3 point, int *home);

#endif
