#include "algebra/factor.h"

#include <cholmod.h>
#include <math.h>
#include <umfpack.h>

static mw_status singular(mw_error *error) {
    return MW_FAIL(error, MW_NO_SOLUTION, "A sparse matrix of the mesh is singular. Look for degenerate triangles.");
}

/* The parts of P R A Q = L D U, where L and U have unit diagonals, as they are gathered. */
typedef struct factor_parts {
    mw_triplets enter, turn, leave, lower, upper;
} factor_parts;

static void add_pivot(factor_parts *parts, int size, int index, int row, double row_scale, int column, double pivot) {
    mw_triplets_add(&parts->enter, index, row, row_scale);
    mw_triplets_add(&parts->turn, size - 1 - index, index, 1 / pivot);
    mw_triplets_add(&parts->leave, column, size - 1 - index, 1);
}

static void add_upper(factor_parts *parts, int size, int row, int column, double value) {
    mw_triplets_add(&parts->upper, size - 1 - row, size - 1 - column, value);
}

static mw_status finish(mw_arena *arena, int size, factor_parts *parts, mw_factor *factor, mw_error *error) {
    *factor = (mw_factor){.size = size,
                          .enter = mw_sparse_from(arena, size, size, &parts->enter),
                          .turn = mw_sparse_from(arena, size, size, &parts->turn),
                          .leave = mw_sparse_from(arena, size, size, &parts->leave),
                          .lower = mw_sparse_from(arena, size, size, &parts->lower),
                          .upper = mw_sparse_from(arena, size, size, &parts->upper)};
    return arena->failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

/* A copy of the indices for the libraries' 64-bit interfaces. The 32-bit ones limit their workspace to 2 GB. */
typedef struct wide_indices {
    SuiteSparse_long *start, *index;
} wide_indices;

static wide_indices widen(mw_arena *scratch, const mw_sparse *matrix) {
    const int count = scratch->failed ? 0 : matrix->start[matrix->row_count];
    const wide_indices wide = {MW_NEW(scratch, SuiteSparse_long, matrix->row_count + 1),
                               MW_NEW(scratch, SuiteSparse_long, count)};
    for (int row = 0; row <= matrix->row_count && !scratch->failed; row++) {
        wide.start[row] = matrix->start[row];
    }
    for (int entry = 0; entry < count && !scratch->failed; entry++) {
        wide.index[entry] = matrix->column[entry];
    }
    return wide;
}

static void gather_cholmod(const cholmod_factor *ldl, factor_parts *parts) {
    const int size = (int)ldl->n;
    const SuiteSparse_long *order = ldl->Perm, *start = ldl->p, *count = ldl->nz, *row = ldl->i;
    const double *value = ldl->x;
    for (int j = 0; j < size; j++) {
        add_pivot(parts, size, j, (int)order[j], 1, (int)order[j], value[start[j]]);
        for (SuiteSparse_long entry = start[j] + 1; entry < start[j] + count[j]; entry++) {
            mw_triplets_add(&parts->lower, (int)row[entry], j, value[entry]);
            add_upper(parts, size, j, (int)row[entry], value[entry]);
        }
    }
}

mw_status mw_factor_cholesky(mw_arena *arena, const mw_sparse *matrix, mw_factor *factor, mw_error *error) {
    const int size = matrix->row_count;
    factor_parts parts = {0};
    if (size == 0 || arena->failed) {
        return finish(arena, size, &parts, factor, error);
    }
    mw_arena scratch = {0};
    const wide_indices wide = widen(&scratch, matrix);
    cholmod_common common;
    cholmod_l_start(&common);
    common.print = 0;
    common.supernodal = CHOLMOD_SIMPLICIAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_AMD;
    cholmod_sparse view = {.nrow = size,
                           .ncol = size,
                           .nzmax = matrix->start[size],
                           .p = wide.start,
                           .i = wide.index,
                           .x = matrix->value,
                           .stype = 1,
                           .itype = CHOLMOD_LONG,
                           .xtype = CHOLMOD_REAL,
                           .dtype = CHOLMOD_DOUBLE,
                           .sorted = 1,
                           .packed = 1};
    cholmod_factor *ldl = scratch.failed ? NULL : cholmod_l_analyze(&view, &common);
    mw_status status = MW_OK;
    if (ldl == NULL || !cholmod_l_factorize(&view, ldl, &common)) {
        status = MW_OUT_OF_MEMORY(error);
    } else if (common.status != CHOLMOD_OK) {
        status = singular(error);
    } else {
        gather_cholmod(ldl, &parts);
        status = finish(arena, size, &parts, factor, error);
    }
    cholmod_l_free_factor(&ldl, &common);
    cholmod_l_finish(&common);
    mw_arena_free(&scratch);
    return status;
}

/* One of UMFPACK's triangles: L by rows, or U by columns. The last entry of each is the diagonal. */
typedef struct triangle {
    wide_indices indices;
    double *values;
} triangle;

static triangle room_for_triangle(mw_arena *scratch, SuiteSparse_long size, SuiteSparse_long count) {
    return (triangle){{MW_NEW(scratch, SuiteSparse_long, size + 1), MW_NEW(scratch, SuiteSparse_long, count)},
                      MW_NEW(scratch, double, count)};
}

/* The triangles are taken one at a time, since for a large matrix they are most of the memory. */
static bool gather_umfpack(void *numeric, double least_entry, factor_parts *parts) {
    SuiteSparse_long lower_count = 0, upper_count = 0, size = 0, ignored = 0, scales_multiply = 0;
    umfpack_dl_get_lunz(&lower_count, &upper_count, &size, &size, &ignored, numeric);
    mw_arena scratch = {0};
    const triangle lower = room_for_triangle(&scratch, size, lower_count);
    bool got =
        !scratch.failed && umfpack_dl_get_numeric(lower.indices.start, lower.indices.index, lower.values, NULL, NULL,
                                                  NULL, NULL, NULL, NULL, NULL, NULL, numeric) == UMFPACK_OK;
    for (int i = 0; got && i < size; i++) {
        for (SuiteSparse_long entry = lower.indices.start[i]; entry < lower.indices.start[i + 1] - 1; entry++) {
            if (fabs(lower.values[entry]) > least_entry) {
                mw_triplets_add(&parts->lower, i, (int)lower.indices.index[entry], lower.values[entry]);
            }
        }
    }
    mw_arena_free(&scratch);
    const triangle upper = room_for_triangle(&scratch, size, upper_count);
    SuiteSparse_long *rows = MW_NEW(&scratch, SuiteSparse_long, size),
                     *columns = MW_NEW(&scratch, SuiteSparse_long, size);
    double *pivots = MW_NEW(&scratch, double, size), *scales = MW_NEW(&scratch, double, size);
    got = got && !scratch.failed &&
          umfpack_dl_get_numeric(NULL, NULL, NULL, upper.indices.start, upper.indices.index, upper.values, rows,
                                 columns, pivots, &scales_multiply, scales, numeric) == UMFPACK_OK;
    for (int i = 0; got && i < size; i++) {
        add_pivot(parts, (int)size, i, (int)rows[i], scales_multiply ? scales[rows[i]] : 1 / scales[rows[i]],
                  (int)columns[i], pivots[i]);
        for (SuiteSparse_long entry = upper.indices.start[i]; entry < upper.indices.start[i + 1] - 1; entry++) {
            const int row = (int)upper.indices.index[entry];
            if (fabs(upper.values[entry] / pivots[row]) > least_entry) {
                add_upper(parts, (int)size, row, i, upper.values[entry] / pivots[row]);
            }
        }
    }
    mw_arena_free(&scratch);
    return got;
}

mw_status mw_factor_lu_with(mw_arena *arena, const mw_sparse *matrix, const mw_lu_options *options, mw_factor *factor,
                            mw_error *error) {
    const int size = matrix->row_count;
    mw_arena scratch = {.failed = arena->failed};
    const mw_sparse by_column = mw_sparse_transpose(&scratch, matrix);
    const wide_indices wide = widen(&scratch, &by_column);
    double control[UMFPACK_CONTROL];
    umfpack_dl_defaults(control);
    if (options->dissect) {
        control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
        control[UMFPACK_ORDERING] = UMFPACK_ORDERING_METIS;
    }
    void *symbolic = NULL, *numeric = NULL;
    SuiteSparse_long outcome = scratch.failed ? UMFPACK_ERROR_out_of_memory
                                              : umfpack_dl_symbolic(size, size, wide.start, wide.index, by_column.value,
                                                                    &symbolic, control, NULL);
    if (outcome == UMFPACK_OK) {
        outcome = umfpack_dl_numeric(wide.start, wide.index, by_column.value, symbolic, &numeric, control, NULL);
    }
    umfpack_dl_free_symbolic(&symbolic);
    mw_arena_free(&scratch);
    factor_parts parts = {0};
    const bool gathered = outcome == UMFPACK_OK && gather_umfpack(numeric, options->least_entry, &parts);
    umfpack_dl_free_numeric(&numeric);
    if (!gathered) {
        mw_arena_free(&parts.lower.arena);
        return outcome == UMFPACK_WARNING_singular_matrix ? singular(error) : MW_OUT_OF_MEMORY(error);
    }
    return finish(arena, size, &parts, factor, error);
}

mw_status mw_factor_lu(mw_arena *arena, const mw_sparse *matrix, mw_factor *factor, mw_error *error) {
    return mw_factor_lu_with(arena, matrix, &(mw_lu_options){0}, factor, error);
}

/* The transpose, with its rows and its columns numbered backwards as asked. */
static mw_sparse flipped(mw_arena *arena, const mw_sparse *matrix, bool rows_backwards, bool columns_backwards) {
    const int last = matrix->row_count - 1;
    const mw_sparse result = mw_sparse_allocate(arena, last + 1, last + 1, matrix->start[last + 1]);
    if (arena->failed) {
        return result;
    }
    for (int entry = 0; entry < matrix->start[last + 1]; entry++) {
        result.start[rows_backwards ? last - matrix->column[entry] : matrix->column[entry]]++;
    }
    for (int row = 0; row <= last; row++) {
        result.start[row + 1] += result.start[row];
    }
    for (int column = last; column >= 0; column--) {
        const int *start = matrix->start + (columns_backwards ? last - column : column);
        for (int entry = start[0]; entry < start[1]; entry++) {
            const int place = --result.start[rows_backwards ? last - matrix->column[entry] : matrix->column[entry]];
            result.column[place] = column;
            result.value[place] = matrix->value[entry];
        }
    }
    return result;
}

/* The chain in reverse. Both sweeps must still run forwards, so all that lies between its ends is numbered backwards.
 */
mw_factor mw_factor_transpose(mw_arena *arena, const mw_factor *factor) {
    return (mw_factor){.size = factor->size,
                       .enter = flipped(arena, &factor->leave, true, false),
                       .lower = flipped(arena, &factor->upper, true, true),
                       .turn = flipped(arena, &factor->turn, true, true),
                       .upper = flipped(arena, &factor->lower, true, true),
                       .leave = flipped(arena, &factor->enter, false, true)};
}

void mw_factor_solve(const mw_factor *factor, int width, double *panel, double *work) {
    double *forward = work, *backward = work + (size_t)factor->size * width;
    mw_sparse_multiply(&factor->enter, width, panel, forward);
    mw_sparse_add_product(&factor->lower, -1, width, forward, forward);
    mw_sparse_multiply(&factor->turn, width, forward, backward);
    mw_sparse_add_product(&factor->upper, -1, width, backward, backward);
    mw_sparse_multiply(&factor->leave, width, backward, panel);
}
