#include "operators/grid/lattice.h"

#include "mesh/search/point_tree.h"
#include "spaces/spaces.h"

/* The spacing is in mean edge lengths, and the gap in spacings. */
static const struct accuracy {
    int stencil;
    double spacing, near_gap, damping;
} accuracies[] = {[MW_NORMAL_ACCURACY] = {4, 0.9, 2.8, 0.07},
                  [MW_LOW_ACCURACY] = {3, 1.0, 2.4, 0.2},
                  [MW_HIGH_ACCURACY] = {5, 0.8, 5.0, 0.02}};

mw_lattice mw_lattice_around(const mw_surface *surface, mw_accuracy accuracy) {
    const struct accuracy *chosen = &accuracies[accuracy];
    mw_box box = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (size_t vertex = 0; vertex < (size_t)surface->vertex_count; vertex++) {
        mw_box_include(&box, mw_to_solver_units(surface, mw_load3(surface->vertices + 3 * vertex)));
    }
    mw_lattice lattice = {.spacing = chosen->spacing * mw_mean_edge_length(surface),
                          .damping = chosen->damping,
                          .stencil = chosen->stencil};
    lattice.near_gap = chosen->near_gap * lattice.spacing;
    double middle[3], extent[3], origin[3];
    mw_store3(middle, mw_scale(0.5, mw_add(box.low, box.high)));
    mw_store3(extent, mw_sub(box.high, box.low));
    for (int axis = 0; axis < 3; axis++) {
        lattice.size[axis] = (int)fmin(extent[axis] / lattice.spacing + 1e-6, 1e6) + lattice.stencil;
        origin[axis] = middle[axis] - (lattice.size[axis] - 1) * lattice.spacing / 2;
    }
    lattice.origin = mw_load3(origin);
    lattice.planes.end = lattice.size[0];
    return lattice;
}

double mw_lattice_span(const mw_lattice *lattice) {
    const mw_vec3 diagonal = {lattice->size[0] - 1, lattice->size[1] - 1, lattice->size[2] - 1};
    return fmin(mw_length(diagonal) * lattice->spacing, 1 + sqrt(3) * lattice->stencil * lattice->spacing) + 1e-9;
}

mw_footprint mw_footprint_of(const mw_lattice *lattice, mw_vec3 point) {
    mw_footprint stencil = {0};
    double at[3];
    mw_store3(at, mw_scale(1 / lattice->spacing, mw_sub(point, lattice->origin)));
    for (int axis = 0; axis < 3; axis++) {
        const double first = floor(at[axis] + 1 - lattice->stencil / 2.0);
        stencil.first[axis] = (int)fmax(0, fmin(first, lattice->size[axis] - lattice->stencil));
        const double x = at[axis] - stencil.first[axis];
        for (int node = 0; node < lattice->stencil; node++) {
            double weight = 1, slope = 0;
            for (int root = 0; root < lattice->stencil; root++) {
                if (root != node) {
                    slope = (slope * (x - root) + weight) / (node - root);
                    weight *= (x - root) / (node - root);
                }
            }
            stencil.weights[axis][node] = weight;
            stencil.slopes[axis][node] = slope / lattice->spacing;
        }
    }
    return stencil;
}

static bool is_held(const mw_lattice *lattice, int plane) {
    return plane >= lattice->planes.first && plane < lattice->planes.end;
}

static size_t row_start(const mw_lattice *lattice, const mw_footprint *stencil, int i, int j) {
    return ((size_t)(stencil->first[0] + i - lattice->planes.first) * lattice->size[1] + stencil->first[1] + j) *
               lattice->size[2] +
           stencil->first[2];
}

#define INLINE static inline __attribute__((always_inline))
#define WITH_WIDTH(function, lattice, ...)                                                     \
    ((lattice)->stencil == MW_USUAL_STENCIL ? function(MW_USUAL_STENCIL, lattice, __VA_ARGS__) \
                                            : function((lattice)->stencil, lattice, __VA_ARGS__))

INLINE void spread(int width, const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *value,
                   int first_plane, int end_plane, mw_quad *nodes) {
    mw_quad along_z[MW_WIDEST_STENCIL];
    for (int k = 0; k < width; k++) {
        along_z[k] = stencil->weights[2][k] * *value;
    }
    for (int i = 0; i < width; i++) {
        const bool mine = stencil->first[0] + i >= first_plane && stencil->first[0] + i < end_plane;
        for (int j = 0; j < width && mine; j++) {
            mw_quad *row = nodes + row_start(lattice, stencil, i, j);
            const double weight = stencil->weights[0][i] * stencil->weights[1][j];
            for (int k = 0; k < width; k++) {
                row[k] += weight * along_z[k];
            }
        }
    }
}

INLINE void interpolate(int width, const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *nodes,
                        mw_quad *value) {
    mw_quad sum = {0};
    for (int i = 0; i < width; i++) {
        for (int j = 0; j < width && is_held(lattice, stencil->first[0] + i); j++) {
            const mw_quad *row = nodes + row_start(lattice, stencil, i, j);
            mw_quad on_row = {0};
            for (int k = 0; k < width; k++) {
                on_row += stencil->weights[2][k] * row[k];
            }
            sum += stencil->weights[0][i] * stencil->weights[1][j] * on_row;
        }
    }
    *value = sum;
}

INLINE void interpolate_curl(int width, const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *nodes,
                             mw_quad *curl) {
    mw_quad by_x = {0}, by_y = {0}, by_z = {0};
    for (int i = 0; i < width; i++) {
        for (int j = 0; j < width && is_held(lattice, stencil->first[0] + i); j++) {
            const mw_quad *row = nodes + row_start(lattice, stencil, i, j);
            mw_quad on_row = {0}, along_row = {0};
            for (int k = 0; k < width; k++) {
                on_row += stencil->weights[2][k] * row[k];
                along_row += stencil->slopes[2][k] * row[k];
            }
            by_x += stencil->slopes[0][i] * stencil->weights[1][j] * on_row;
            by_y += stencil->weights[0][i] * stencil->slopes[1][j] * on_row;
            by_z += stencil->weights[0][i] * stencil->weights[1][j] * along_row;
        }
    }
    *curl = (mw_quad){by_y[2] - by_z[1], by_z[0] - by_x[2], by_x[1] - by_y[0], 0};
}

MW_WIDE void mw_spread(const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *value, int first_plane,
                       int end_plane, mw_quad *nodes) {
    WITH_WIDTH(spread, lattice, stencil, value, first_plane, end_plane, nodes);
}

MW_WIDE void mw_interpolate(const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *nodes,
                            mw_quad *value) {
    WITH_WIDTH(interpolate, lattice, stencil, nodes, value);
}

MW_WIDE void mw_interpolate_curl(const mw_lattice *lattice, const mw_footprint *stencil, const mw_quad *nodes,
                                 mw_quad *curl) {
    WITH_WIDTH(interpolate_curl, lattice, stencil, nodes, curl);
}
