/* Triangles, and the creases between them, in a form that can be edited edge by edge. */
#ifndef MW_MESH_NET_H
#define MW_MESH_NET_H

#include "mesh/surface.h"

/** The kinds of cell. A crease has two points, and -1 for the third. */
typedef enum mw_cell_kind { MW_CREASE, MW_TRIANGLE, MW_CELL_KINDS } mw_cell_kind;

typedef struct mw_net_cell {
    int points[3]; /**< All -1 once the cell is removed. */
    int next[3];   /**< The next cell of this kind at each point, or -1. */
    int home;      /**< The cell of the original shape that it lies on. */
    int label;     /**< In the original surface. */
} mw_net_cell;

typedef struct mw_net_point {
    mw_vec3 at;
    int first[MW_CELL_KINDS];
    bool pinned; /**< A corner or a tip of the shape. */
} mw_net_point;

/** Starts as {0}. */
typedef struct mw_net {
    mw_net_point *points;
    mw_net_cell *cells[MW_CELL_KINDS];
    int point_count, cell_count[MW_CELL_KINDS];
    int point_room, cell_room[MW_CELL_KINDS];
    bool failed; /**< Memory ran out, and the net is fit only to be freed. */
} mw_net;

void mw_net_free(mw_net *net);

/** These return the new index, or -1 if memory runs out. */
int mw_net_add_point(mw_net *net, mw_vec3 at);
int mw_net_add_cell(mw_net *net, mw_cell_kind kind, const int points[3], int home, int label);

/** Where a cell has `point`, or -1. */
static inline int mw_place_in(const mw_net_cell *cell, int point) {
    return cell->points[0] == point ? 0 : cell->points[1] == point ? 1 : cell->points[2] == point ? 2 : -1;
}

/** Loops over the indices of the cells at a point. */
#define MW_EACH_CELL(cell, net, kind, point)                       \
    for (int cell = (net)->points[point].first[kind]; (cell) >= 0; \
         (cell) = (net)->cells[kind][cell].next[mw_place_in(&(net)->cells[kind][cell], point)])

/** The first cell with the points a, b and c, or -1. A point may be named twice. */
int mw_net_find(const mw_net *net, mw_cell_kind kind, int a, int b, int c);

/** Puts another point in the place of `from` in one cell. */
void mw_net_replace(mw_net *net, mw_cell_kind kind, int cell, int from, int to);

/** Halves every cell on the edge. */
void mw_net_split(mw_net *net, int a, int b);

/** Removes the cells on the edge, and gives the other cells of `from` to `to`. */
void mw_net_collapse(mw_net *net, int from, int to);

/** The triangles and the labelled creases, in `arena`, with the groups of `label_names`. False if memory runs out. */
bool mw_net_to_soup(const mw_net *net, const char *const *label_names, mw_arena *arena, mw_soup *soup);

#endif
