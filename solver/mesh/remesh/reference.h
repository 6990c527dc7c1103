/* The reference surface, onto which remeshing projects its points. It is the original mesh, divided into smooth
 * patches, the lines of creases that part them, and the corners where those end. */
#ifndef MW_MESH_REMESH_REFERENCE_H
#define MW_MESH_REMESH_REFERENCE_H

#include "mesh/remesh/editable_mesh.h"

typedef struct mw_reference {
    mw_editable mesh;
    int *parts[MW_CELL_KINDS]; /**< For each cell: its line of creases, or its patch. */
} mw_reference;

/** Fills an empty mesh with a surface, its creases and its corners. Each cell is its own foot cell. */
void mw_editable_from_surface(const mw_surface *surface, mw_editable *mesh);

/** False if memory runs out. Either way, `reference->mesh` is to be freed. */
bool mw_find_reference(const mw_surface *surface, mw_arena *arena, mw_reference *reference);

/**
 * The nearest point of the line or patch that holds the cell `*foot_cell`, which becomes the cell that holds that
 * point. It walks there from cell to cell, so it cannot jump to the other side of a thin wall.
 */
mw_vec3 mw_project(const mw_reference *reference, mw_cell_kind kind, mw_vec3 point, int *foot_cell);

#endif
