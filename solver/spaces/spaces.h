/* The RWG functions of a surface, and their quasi-Helmholtz projectors. */
#ifndef MW_SPACES_SPACES_H
#define MW_SPACES_SPACES_H

#include "mesh/surface.h"
#include "spaces/projector.h"
#include "spaces/rules.h"

/**
 * Cells and functions are numbered in spatial order. Side 3c + i of cell c faces its corner i, and corner i has the
 * number 3c + i too. A function carries unit flux out through one side and in through another on the same edge.
 */
typedef struct mw_spaces {
    mw_arena arena;
    atomic_int owners;
    mw_surface *surface;
    int cell_count, function_count, node_count;
    mw_cell *cells;
    int *cell_of_triangle;
    int *sides;          /**< Two for each function: where it leaves a cell, and where it enters the other. */
    int *facing_side;    /**< For each side, the only other one on its edge if that runs the opposite way, or -1. */
    int *node_of_corner; /**< A node is a closed fan of cells around a vertex. MW_GROUND where the fan is open. */
    mw_sparse rwg, rwg_transposed; /**< Sides by functions: the coefficient of each RWG shape. */
    mw_sparse gram;                /**< ∫ f·f */
    mw_projector stars;            /**< Σ and P^Σ. Its nodes are the cells. */
    mw_projector loops;            /**< Λ and P^Λ. */
    mw_rule rules[MW_REACHES];
} mw_spaces;

mw_status mw_spaces_create(const mw_surface *surface, mw_spaces **spaces, mw_error *error);

/** Adds an owner, who must call mw_spaces_destroy. */
mw_spaces *mw_spaces_share(const mw_spaces *spaces);
void mw_spaces_destroy(mw_spaces *spaces);

/** Sides by functions, for functions that leave and enter cells by these sides, as `mw_spaces.rwg` is. */
mw_sparse mw_rwg_shapes_of(mw_arena *arena, int cell_count, int function_count, const int *sides);

/** ∫ w f·f', with a weight w for each cell or NULL for 1, between the surface's functions and those of `trial`. */
mw_sparse mw_rwg_gram(mw_arena *arena, const mw_spaces *spaces, const double *weights, const mw_sparse *trial);

/** How many functions a surface carries. */
int mw_function_count(const mw_surface *surface);

/** A position in metres, in the solver's units. */
mw_vec3 mw_to_solver_units(const mw_surface *surface, mw_vec3 position);

/** In the solver's units. */
double mw_mean_edge_length(const mw_surface *surface);

mw_cell mw_cell_of_triangle(const mw_surface *surface, int triangle);

/** The number of global loops: the functions that neither the stars nor the local loops span. */
static inline int mw_global_loop_count(const mw_spaces *spaces) {
    return spaces->function_count - mw_projector_rank(&spaces->stars) - mw_projector_rank(&spaces->loops);
}

/** The corner or side that follows `index` anticlockwise in its cell, `turns` times. */
static inline int mw_turn(int index, int turns) {
    return index - index % 3 + (index + turns) % 3;
}

/** The next corner anticlockwise around the same vertex, or -1 where the fan ends. */
static inline int mw_next_in_fan(const mw_spaces *spaces, int corner) {
    const int facing = spaces->facing_side[mw_turn(corner, 1)];
    return facing < 0 ? -1 : mw_turn(facing, 1);
}

/** The value at `point`, in `cell`, of the sum of the functions with these coefficients. */
mw_vec3 mw_rwg_value(const mw_spaces *spaces, const double *coefficients, int cell, mw_vec3 point);

#endif
