/* The discretisation itself: the RWG functions, their coefficients, the projectors and the matrices of each lag. */
#ifndef MOTWAVE_MATRICES_H
#define MOTWAVE_MATRICES_H

#include "motwave/solve.h"

/** The RWG functions of a surface. Steps and systems on that surface number them in the same way. */
typedef struct mw_basis mw_basis;

/** Makes `*basis` for `surface`. */
MW_API mw_status mw_basis_create(const mw_surface *surface, mw_basis **basis, mw_error *error);
MW_API void mw_basis_destroy(mw_basis *basis);

/** How many functions there are. */
MW_API size_t mw_basis_size(const mw_basis *basis);

/**
 * `sides` gets two for each function: where its unit flux leaves one triangle, and where it enters the other. Side
 * 3t + i is that of triangle t which faces its corner i.
 */
MW_API mw_status mw_basis_sides(const mw_basis *basis, int *sides, mw_error *error);

/** The three add up to the identity. */
typedef enum mw_basis_part {
    MW_BASIS_STARS,       /**< P^Σ */
    MW_BASIS_LOCAL_LOOPS, /**< P^Λ */
    MW_BASIS_GLOBAL_LOOPS /**< P^H */
} mw_basis_part;

/** Projects `count` `vectors` of coefficients, which follow each other, on a `part`, in place. */
MW_API mw_status mw_basis_project(const mw_basis *basis, mw_basis_part part, size_t count, double *vectors,
                                  mw_error *error);

/**
 * `solenoidal` and `irrotational` get the two parts of a step's current, in amperes for each function. `charges` gets
 * the coulombs on each triangle.
 */
MW_API mw_status mw_step_coefficients(const mw_step *step, double *solenoidal, double *irrotational, double *charges,
                                      mw_error *error);

/** In the units of docs/method.md, where the body's diameter, c and η are 1. Later releases may add more. */
typedef enum mw_matrix_kind {
    MW_MATRIX_VECTOR_POTENTIAL, /**< Ā_k, between RWG functions. */
    MW_MATRIX_SCALAR_POTENTIAL, /**< V_k, between triangles. */
    MW_MATRIX_MAGNETIC_FIELD,   /**< M_k, between BC and RWG functions. */
    MW_MATRIX_GRAM,             /**< ∫ f·f, with one lag. */
    MW_MATRIX_MIXED_GRAM        /**< G = ∫ (n × g)·f, with one lag. */
} mw_matrix_kind;

/**
 * `shape` gets the lags, the rows and the columns of the matrix of that `kind`. It fails if the formulation has no
 * such matrix, or unless the operators are banded and in one process.
 */
MW_API mw_status mw_system_matrix_shape(const mw_system *system, mw_matrix_kind kind, size_t shape[3], mw_error *error);

/** `values` gets the matrix of that `kind` at the lag `index`, row after row. */
MW_API mw_status mw_system_matrix(const mw_system *system, mw_matrix_kind kind, size_t index, double *values,
                                  mw_error *error);

#endif
