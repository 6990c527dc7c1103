/* The recent currents and charges of every cell, laid out for the kernel that sums their fields at points. */
#ifndef MW_OPERATORS_RADIATORS_H
#define MW_OPERATORS_RADIATORS_H

#include "operators/time_basis.h"
#include "spaces/cell.h"

/** From afar a cell is three point sources, each of which is a cubic in time through four steps. */
enum { MW_NODES = 3, MW_CUBIC_LAGS = 4 };

/** The nodes make a rule of degree 2, which gets every loop's dipole moment exactly. */
static inline mw_vec3 mw_cell_node(const mw_cell *cell, int node) {
    return mw_scale(0.5, mw_add(cell->centroid, cell->corner[node]));
}

/** One cell at one step. */
typedef struct mw_cell_sample {
    double at_node[MW_NODES][4]; /**< The current density, then the charge density at the step's own time. */
    double slope;                /**< The current density is its mean, plus this times the way from the centroid. */
    double charge;               /**< -Q / area, which the basis q turns into the charge density. */
} mw_cell_sample;

typedef struct mw_radiators {
    const mw_cell *cells;
    int cell_count;
    mw_time_basis basis;
    int lag_count;
    const mw_cell_sample **by_lag; /**< Every cell's sample. MW_MOST_POWERS lags of zeros follow the last. */
} mw_radiators;

#endif
