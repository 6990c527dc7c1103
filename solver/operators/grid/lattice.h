/* A uniform grid around the body, and Lagrange interpolation between its nodes and points. */
#ifndef MW_OPERATORS_GRID_LATTICE_H
#define MW_OPERATORS_GRID_LATTICE_H

#include <stddef.h>

#include "base/ranks.h"
#include "operators/backend.h"

/** Loops are unrolled for the usual stencil. */
enum { MW_USUAL_STENCIL = 4, MW_WIDEST_STENCIL = 5 };

typedef struct mw_lattice {
    mw_vec3 origin;
    double spacing;
    double near_gap; /**< Cells with less room between them are integrated exactly. */
    double damping;  /**< What the EFIE alone needs to outweigh the grid's errors. */
    int stencil;     /**< The nodes along each axis that a point is spread over. */
    int size[3];
    mw_range planes; /**< The x indices of the nodes that this rank holds. */
} mw_lattice;

/** In the solver's units. */
mw_lattice mw_lattice_around(const mw_surface *surface, mw_accuracy accuracy);

static inline size_t mw_node_count(const mw_lattice *lattice) {
    return (size_t)(lattice->planes.end - lattice->planes.first) * lattice->size[1] * lattice->size[2];
}

/** No two nodes that points of the body are spread over lie farther apart. */
double mw_lattice_span(const mw_lattice *lattice);

/** The nodes around a point: along each axis the first of them, and each one's interpolant and its slope there. */
typedef struct mw_footprint {
    int first[3];
    double weights[3][MW_WIDEST_STENCIL], slopes[3][MW_WIDEST_STENCIL];
} mw_footprint;

mw_footprint mw_footprint_of(const mw_lattice *lattice, mw_vec3 point);

/** What a node or a point holds: a vector, and then a scalar. Nodes are stored with z running fastest. */
typedef double mw_quad __attribute__((vector_size(4 * sizeof(double))));

/** Adds `value` at the point to the nodes whose x index lies from `first_plane` up to `end_plane`. */
void mw_spread(const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *value, int first_plane,
               int end_plane, mw_quad *nodes);

/** What the nodes of this rank give to the value at the point, or to the curl of its vector. */
void mw_interpolate(const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *nodes, mw_quad *value);
void mw_interpolate_curl(const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *nodes, mw_quad *curl);

#endif
