/* A triangle of the mesh, and the shapes from which functions on it are made. */
#ifndef MW_SPACES_CELL_H
#define MW_SPACES_CELL_H

#include "base/vec3.h"

/** In the solver's units: the body has unit diameter and its centre is the origin. */
typedef struct mw_cell {
    mw_vec3 corner[3];
    mw_vec3 normal, centroid;
    double area;
    double radius; /**< From the centroid to the farthest corner. */
    int vertex[3]; /**< The surface's vertices. */
    int label;     /**< That of the surface's triangle. */
} mw_cell;

mw_cell mw_cell_from(mw_vec3 a, mw_vec3 b, mw_vec3 c);

/** The point with coordinates u towards corner 1 and v towards corner 2. */
static inline mw_vec3 mw_cell_point(const mw_cell *cell, double u, double v) {
    const mw_vec3 origin = cell->corner[0];
    return mw_add_scaled(mw_add_scaled(origin, u, mw_sub(cell->corner[1], origin)), v, mw_sub(cell->corner[2], origin));
}

/** RWG shape i carries unit flux out through the side that faces corner i. */
enum { MW_RWG_SHAPES = 3 };

static inline mw_vec3 mw_rwg_shape(const mw_cell *cell, int shape, mw_vec3 point) {
    return mw_scale(0.5 / cell->area, mw_sub(point, cell->corner[shape]));
}

/**
 * On one cell, all BC functions are sums of nine shapes, whatever the number of cells around each corner.
 * The value below is the first of three, which belong to corners 0, 1, 2 or to the sides that face them.
 */
enum {
    MW_BC_CIRCLING = 0, /**< Unit flux anticlockwise around the corner. */
    MW_BC_CHARGE = 3,   /**< Unit divergence, spread evenly over the corner's third and leaving through both sides. */
    MW_BC_CROSSING = 6, /**< Half a unit that runs along the side, from its start to its end. */
    MW_BC_SHAPES = 9
};

/** Each corner has two barycentric pieces. Piece 2i lies along the side that starts at corner i. */
enum { MW_PIECES = 6 };

/** The coordinates (u, v) of a piece's corners, anticlockwise from the corner of the cell. */
void mw_piece_corners(int piece, double corners[3][2]);

/** The flux of a BC shape out of a piece, through the side that faces each of the piece's corners. */
void mw_piece_fluxes(int piece, int shape, double fluxes[3]);

#endif
