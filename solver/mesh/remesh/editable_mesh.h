/* Triangles and creases (feature edges), in a form that can be edited edge by edge. Each point heads a linked list of
 * the cells of each kind that use it. */
#ifndef MW_MESH_REMESH_EDITABLE_MESH_H
#define MW_MESH_REMESH_EDITABLE_MESH_H

#include "mesh/surface.h"

/** The kinds of cell. A crease has two points, and -1 for the third. */
typedef enum mw_cell_kind { MW_CREASE, MW_TRIANGLE, MW_CELL_KINDS } mw_cell_kind;

typedef struct mw_editable_cell {
    int points[3]; /**< All -1 once the cell is removed. */
    int next[3];   /**< The next cell of this kind at each point, or -1. */
    int foot_cell; /**< The reference surface's cell that holds the footpoint, or nearest point, of its centre. */
    int label;     /**< In the original surface. */
} mw_editable_cell;

typedef struct mw_editable_point {
    mw_vec3 at;
    int first[MW_CELL_KINDS];
    bool pinned; /**< A corner or a tip of the shape, which no edit moves or removes. */
} mw_editable_point;

/** Starts as {0}. */
typedef struct mw_editable {
    mw_editable_point *points;
    mw_editable_cell *cells[MW_CELL_KINDS];
    int point_count, cell_count[MW_CELL_KINDS];
    int point_room, cell_room[MW_CELL_KINDS];
    bool failed; /**< Memory ran out, and the mesh is fit only to be freed. */
} mw_editable;

void mw_editable_free(mw_editable *mesh);

/** These return the new index, or -1 if memory runs out. */
int mw_editable_add_point(mw_editable *mesh, mw_vec3 at);
int mw_editable_add_cell(mw_editable *mesh, mw_cell_kind kind, const int points[3], int foot_cell, int label);

/** Where a cell has `point`, or -1. */
static inline int mw_place_in(const mw_editable_cell *cell, int point) {
    return cell->points[0] == point ? 0 : cell->points[1] == point ? 1 : cell->points[2] == point ? 2 : -1;
}

/** Loops over the indices of the cells at a point. */
#define MW_EACH_CELL(cell, mesh, kind, point)                       \
    for (int cell = (mesh)->points[point].first[kind]; (cell) >= 0; \
         (cell) = (mesh)->cells[kind][cell].next[mw_place_in(&(mesh)->cells[kind][cell], point)])

/** The first cell with the points a, b and c, or -1. A point may be named twice. */
int mw_editable_find(const mw_editable *mesh, mw_cell_kind kind, int a, int b, int c);

/** Puts another point in the place of `from` in one cell. */
void mw_editable_replace(mw_editable *mesh, mw_cell_kind kind, int cell, int from, int to);

/** Halves every cell on the edge. */
void mw_editable_split(mw_editable *mesh, int a, int b);

/** Removes the cells on the edge, and gives the other cells of `from` to `to`. */
void mw_editable_collapse(mw_editable *mesh, int from, int to);

/** The triangles and the labelled creases, in `arena`, with the groups of `label_names`. False if memory runs out. */
bool mw_editable_to_soup(const mw_editable *mesh, const char *const *label_names, mw_arena *arena, mw_soup *soup);

#endif
