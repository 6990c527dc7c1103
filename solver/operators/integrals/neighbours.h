/* Which cells are so near each other that only exact integrals serve. */
#ifndef MW_OPERATORS_GRID_NEIGHBOURS_H
#define MW_OPERATORS_GRID_NEIGHBOURS_H

#include "mesh/search/point_tree.h"
#include "spaces/spaces.h"

typedef struct mw_neighbours {
    const mw_cell *cells;
    double gap;
    mw_point_tree tree;     /**< Of the centroids. */
    double *largest_radius; /**< For each node of the tree. */
} mw_neighbours;

/** A lack of memory sets `arena->failed`. */
mw_neighbours mw_neighbours_of(mw_arena *arena, int cell_count, const mw_cell *cells, double gap);

/** Cells with these radii are near while their centroids are closer than this. */
static inline double mw_near_distance(double gap, double radius, double other_radius) {
    /* Large cells need room for their own quadrature, whatever the grid does. */
    return radius + other_radius + fmax(gap, radius + other_radius);
}

/**
 * Falls from 1 to 0 at that share of the near distance. A kernel that is cut off is no longer positive definite, and
 * one that is tapered by this function of Askey's still is.
 */
double mw_near_taper(double gap, const mw_cell *first, const mw_cell *second, double share);

/** For forecasts: as if `cell` lay among cells of its own size, or of the mean size if those are more. */
double mw_likely_neighbour_count(const mw_surface *surface, double gap, const mw_cell *cell);

/** Lists the cells near one, itself included, and gives their number. */
int mw_list_neighbours(const mw_neighbours *neighbours, int cell, int *list);

#endif
