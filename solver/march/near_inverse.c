/*
 * With Z = Ā_0 + r Σ V_0 Σᵀ, T_0 is Z for J, and (r P^ΛH + P^Σ) Z (P^ΛH + P^Σ / r) for y. The latter hardly changes
 * once r passes 1, where Z grows singular. So a longer step is preconditioned as if it were 1.
 */
#include "march/near_inverse.h"

static mw_sparse near_matrix(mw_arena *arena, const mw_equations *equations, double step) {
    const mw_sparse *stars = &equations->spaces->stars.incidence_transposed;
    const mw_sparse vector = mw_near_as_sparse(arena, &equations->grid.near[MW_NEAR_EXACT_VECTOR]);
    const mw_sparse scalar = mw_near_as_sparse(arena, &equations->grid.near[MW_NEAR_EXACT_SCALAR]);
    mw_triplets entries = {0};
    for (int row = 0; row < vector.row_count && !arena->failed; row++) {
        for (int entry = vector.start[row]; entry < vector.start[row + 1]; entry++) {
            mw_triplets_add(&entries, row, vector.column[entry], equations->step / step * vector.value[entry]);
        }
    }
    for (int cell = 0; cell < scalar.row_count && !arena->failed; cell++) {
        for (int entry = scalar.start[cell]; entry < scalar.start[cell + 1]; entry++) {
            mw_triplets_add_outer(&entries, step * scalar.value[entry], stars, cell, stars, scalar.column[entry]);
        }
    }
    return mw_sparse_from(arena, vector.row_count, vector.row_count, &entries);
}

mw_status mw_near_inverse_create(mw_arena *arena, const mw_equations *equations, mw_near_inverse *inverse,
                                 mw_error *error) {
    inverse->equations = equations;
    inverse->step = equations->formulation.projected ? fmin(equations->step, 1) : equations->step;
    mw_arena scratch = {0};
    const mw_sparse matrix = near_matrix(&scratch, equations, inverse->step);
    const mw_status status =
        scratch.failed ? MW_OUT_OF_MEMORY(error) : mw_factor_lu(arena, &matrix, &inverse->factor, error);
    mw_arena_free(&scratch);
    return status;
}

void mw_near_inverse_apply(const mw_near_inverse *inverse, double *vector, double *work) {
    const mw_projector *stars = &inverse->equations->spaces->stars;
    const bool projected = inverse->equations->formulation.projected;
    if (projected) {
        mw_projector_scale(stars, 1, 1 / inverse->step, 1, vector, work);
    }
    mw_factor_solve(&inverse->factor, 1, vector, work);
    if (projected) {
        mw_projector_scale(stars, inverse->step, 1, 1, vector, work);
    }
}
