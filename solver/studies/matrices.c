#include "motwave/matrices.h"

#include <stdlib.h>
#include <string.h>

#include "base/constants.h"
#include "base/ownership.h"
#include "march/step.h"
#include "march/system.h"

struct mw_basis {
    mw_spaces *spaces;
};

mw_status mw_basis_create(const mw_surface *surface, mw_basis **basis, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, basis);
    MW_REQUIRE(error, surface);
    *basis = calloc(1, sizeof **basis);
    MW_RETURN_FILLED(error, basis, mw_basis_destroy, mw_spaces_create(surface, &(*basis)->spaces, error));
}

void mw_basis_destroy(mw_basis *basis) {
    if (basis != NULL) {
        mw_spaces_destroy(basis->spaces);
        free(basis);
    }
}

size_t mw_basis_size(const mw_basis *basis) {
    return basis != NULL ? basis->spaces->function_count : 0;
}

mw_status mw_basis_sides(const mw_basis *basis, int *sides, mw_error *error) {
    MW_REQUIRE(error, basis, sides);
    const mw_spaces *spaces = basis->spaces;
    for (int side = 0; side < 3 * spaces->cell_count; side++) {
        const int *start = spaces->rwg.start + 3 * spaces->cell_of_triangle[side / 3] + side % 3;
        for (int entry = start[0]; entry < start[1]; entry++) {
            sides[2 * spaces->rwg.column[entry] + (spaces->rwg.value[entry] < 0)] = side;
        }
    }
    return MW_OK;
}

mw_status mw_basis_project(const mw_basis *basis, mw_basis_part part, size_t count, double *vectors, mw_error *error) {
    MW_REQUIRE(error, basis, vectors);
    if ((unsigned)part > MW_BASIS_GLOBAL_LOOPS) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no part %d of a basis.", (int)part);
    }
    const mw_spaces *spaces = basis->spaces;
    const size_t size = spaces->function_count;
    MW_SCOPED(mw_arena) arena = {0};
    double *work = MW_NEW(&arena, double, 3 * size);
    MW_TRY(MW_ARENA_STATUS(error, &arena));
    for (double *vector = vectors; vector < vectors + count * size; vector += size) {
        mw_projector_scale(&spaces->stars, part == MW_BASIS_STARS, part != MW_BASIS_STARS, 1, vector, work);
        mw_projector_scale(&spaces->loops, part == MW_BASIS_LOCAL_LOOPS, part != MW_BASIS_LOCAL_LOOPS, 1, vector, work);
    }
    return MW_OK;
}

mw_status mw_step_coefficients(const mw_step *step, double *solenoidal, double *irrotational, double *charges,
                               mw_error *error) {
    MW_REQUIRE(error, step, solenoidal, irrotational, charges);
    const mw_spaces *spaces = step->spaces;
    const double amperes = spaces->surface->diameter / MW_IMPEDANCE,
                 coulombs = -amperes * spaces->surface->diameter / MW_LIGHT_SPEED;
    for (int function = 0; function < spaces->function_count; function++) {
        solenoidal[function] = amperes * step->densities.solenoidal[function];
        irrotational[function] = amperes * step->densities.irrotational[function];
    }
    for (int triangle = 0; triangle < spaces->cell_count; triangle++) {
        charges[triangle] = coulombs * step->densities.charge[spaces->cell_of_triangle[triangle]];
    }
    return MW_OK;
}

static const mw_sparse *gram_of(const mw_equations *equations, mw_matrix_kind kind) {
    return kind == MW_MATRIX_GRAM         ? &equations->spaces->gram
           : kind == MW_MATRIX_MIXED_GRAM ? &equations->dual.gram
                                          : NULL;
}

mw_status mw_system_matrix_shape(const mw_system *system, mw_matrix_kind kind, size_t shape[3], mw_error *error) {
    MW_REQUIRE(error, system, shape);
    const mw_equations *equations = &system->equations;
    if (!mw_is_exact(equations->backend) || equations->ranks != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "Only `operators=banded` in one process holds the matrices themselves.");
    }
    const char *body = equations->spaces->surface->name;
    const mw_sparse *gram = gram_of(equations, kind);
    const int term = kind < MW_MATRIX_GRAM ? mw_find_term(&equations->terms, (mw_operator)kind) : -1;
    if (gram != NULL ? gram->row_count == 0 : term < 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s has no such matrix on %s. `formulation=cfie` has them all, on a closed body.",
                       equations->scheme.name, body);
    }
    const mw_term *own = gram == NULL ? &equations->terms.at[term] : NULL;
    shape[0] = gram != NULL ? 1 : (size_t)mw_lag_count(own->kind, &system->plan->problem.basis);
    shape[1] = gram != NULL ? gram->row_count : mw_space_size(equations->spaces, &equations->dual, own->test);
    shape[2] = gram != NULL ? gram->column_count : mw_space_size(equations->spaces, &equations->dual, own->trial);
    return MW_OK;
}

mw_status mw_system_matrix(const mw_system *system, mw_matrix_kind kind, size_t index, double *values,
                           mw_error *error) {
    MW_REQUIRE(error, system, values);
    size_t shape[3];
    MW_TRY(mw_system_matrix_shape(system, kind, shape, error));
    if (index >= shape[0]) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no lag %zu: this matrix has %zu.", index, shape[0]);
    }
    const mw_equations *equations = &system->equations;
    const mw_spaces *spaces = equations->spaces;
    MW_SCOPED(mw_arena) arena = {0};
    const mw_sparse *gram = gram_of(equations, kind);
    const mw_sparse matrix =
        gram != NULL ? *gram
                     : equations->backend->lag(&arena, equations->operators,
                                               mw_find_term(&equations->terms, (mw_operator)kind), (int)index);
    int *place = MW_NEW(&arena, int, 3 * spaces->cell_count);
    MW_TRY(MW_ARENA_STATUS(error, &arena));
    for (int i = 0; i < (int)shape[2]; i++) {
        place[kind == MW_MATRIX_SCALAR_POTENTIAL ? spaces->cell_of_triangle[i] : i] = i;
    }
    memset(values, 0, shape[1] * shape[2] * sizeof *values);
    for (int row = 0; row < matrix.row_count; row++) {
        for (int entry = matrix.start[row]; entry < matrix.start[row + 1]; entry++) {
            values[place[row] * shape[2] + place[matrix.column[entry]]] = matrix.value[entry];
        }
    }
    return MW_OK;
}
