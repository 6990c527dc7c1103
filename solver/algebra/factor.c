#include "algebra/factor.h"

#include <cholmod.h>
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

static void gather_cholmod(const cholmod_factor *ldl, factor_parts *parts) {
    const int size = (int)ldl->n;
    const int *order = ldl->Perm, *start = ldl->p, *count = ldl->nz, *row = ldl->i;
    const double *value = ldl->x;
    for (int j = 0; j < size; j++) {
        add_pivot(parts, size, j, order[j], 1, order[j], value[start[j]]);
        for (int entry = start[j] + 1; entry < start[j] + count[j]; entry++) {
            mw_triplets_add(&parts->lower, row[entry], j, value[entry]);
            add_upper(parts, size, j, row[entry], value[entry]);
        }
    }
}

mw_status mw_factor_cholesky(mw_arena *arena, const mw_sparse *matrix, mw_factor *factor, mw_error *error) {
    const int size = matrix->row_count;
    factor_parts parts = {0};
    if (size == 0 || arena->failed) {
        return finish(arena, size, &parts, factor, error);
    }
    cholmod_common common;
    cholmod_start(&common);
    common.print = 0;
    common.supernodal = CHOLMOD_SIMPLICIAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_AMD;
    cholmod_sparse view = {.nrow = size,
                           .ncol = size,
                           .nzmax = matrix->start[size],
                           .p = matrix->start,
                           .i = matrix->column,
                           .x = matrix->value,
                           .stype = 1,
                           .itype = CHOLMOD_INT,
                           .xtype = CHOLMOD_REAL,
                           .dtype = CHOLMOD_DOUBLE,
                           .sorted = 1,
                           .packed = 1};
    cholmod_factor *ldl = cholmod_analyze(&view, &common);
    mw_status status = MW_OK;
    if (ldl == NULL || !cholmod_factorize(&view, ldl, &common)) {
        status = MW_OUT_OF_MEMORY(error);
    } else if (common.status != CHOLMOD_OK) {
        status = singular(error);
    } else {
        gather_cholmod(ldl, &parts);
        status = finish(arena, size, &parts, factor, error);
    }
    cholmod_free_factor(&ldl, &common);
    cholmod_finish(&common);
    return status;
}

static bool gather_umfpack(void *numeric, factor_parts *parts) {
    int lower_count = 0, upper_count = 0, size = 0, ignored = 0, scales_multiply = 0;
    umfpack_di_get_lunz(&lower_count, &upper_count, &size, &size, &ignored, numeric);
    mw_arena scratch = {0};
    const mw_sparse lower = mw_sparse_allocate(&scratch, size, size, lower_count);
    const mw_sparse upper_by_column = mw_sparse_allocate(&scratch, size, size, upper_count);
    int *rows = MW_NEW(&scratch, int, size), *columns = MW_NEW(&scratch, int, size);
    double *pivots = MW_NEW(&scratch, double, size), *scales = MW_NEW(&scratch, double, size);
    const bool got =
        !scratch.failed && umfpack_di_get_numeric(lower.start, lower.column, lower.value, upper_by_column.start,
                                                  upper_by_column.column, upper_by_column.value, rows, columns, pivots,
                                                  &scales_multiply, scales, numeric) == UMFPACK_OK;
    for (int i = 0; got && i < size; i++) {
        add_pivot(parts, size, i, rows[i], scales_multiply ? scales[rows[i]] : 1 / scales[rows[i]], columns[i],
                  pivots[i]);
        /* The last entry of each is the diagonal. */
        for (int entry = lower.start[i]; entry < lower.start[i + 1] - 1; entry++) {
            mw_triplets_add(&parts->lower, i, lower.column[entry], lower.value[entry]);
        }
        for (int entry = upper_by_column.start[i]; entry < upper_by_column.start[i + 1] - 1; entry++) {
            const int row = upper_by_column.column[entry];
            add_upper(parts, size, row, i, upper_by_column.value[entry] / pivots[row]);
        }
    }
    mw_arena_free(&scratch);
    return got;
}

mw_status mw_factor_lu(mw_arena *arena, const mw_sparse *matrix, mw_factor *factor, mw_error *error) {
    const int size = matrix->row_count;
    mw_arena scratch = {.failed = arena->failed};
    const mw_sparse by_column = mw_sparse_transpose(&scratch, matrix);
    void *symbolic = NULL, *numeric = NULL;
    int outcome = scratch.failed ? UMFPACK_ERROR_out_of_memory
                                 : umfpack_di_symbolic(size, size, by_column.start, by_column.column, by_column.value,
                                                       &symbolic, NULL, NULL);
    if (outcome == UMFPACK_OK) {
        outcome =
            umfpack_di_numeric(by_column.start, by_column.column, by_column.value, symbolic, &numeric, NULL, NULL);
    }
    factor_parts parts = {0};
    const bool gathered = outcome == UMFPACK_OK && gather_umfpack(numeric, &parts);
    umfpack_di_free_symbolic(&symbolic);
    umfpack_di_free_numeric(&numeric);
    mw_arena_free(&scratch);
    if (!gathered) {
        return outcome == UMFPACK_WARNING_singular_matrix ? singular(error) : MW_OUT_OF_MEMORY(error);
    }
    return finish(arena, size, &parts, factor, error);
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
