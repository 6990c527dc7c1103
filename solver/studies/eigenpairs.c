#include "studies/eigenpairs.h"

#include <lapacke.h>

mw_status mw_decompose(mw_arena *scratch, int size, double *by_columns, mw_decomposition *result, mw_error *error) {
    *result = (mw_decomposition){size, MW_NEW(scratch, double, size), MW_NEW(scratch, double, size),
                                 MW_NEW(scratch, double, (size_t)size *size)};
    MW_TRY(MW_ARENA_STATUS(error, scratch));
    if (LAPACKE_dgeev(LAPACK_COL_MAJOR, 'N', 'V', size, by_columns, size, result->real, result->imaginary, NULL, 1,
                      result->vectors, size) != 0) {
        return MW_FAIL(error, MW_NO_SOLUTION, "LAPACK's eigenvalue iteration did not converge.");
    }
    return MW_OK;
}

double complex mw_eigenvector_entry(const mw_decomposition *packing, const double *columns, size_t length, int index,
                                    size_t row) {
    const double *at = columns + index * length + row;
    if (packing->imaginary[index] == 0) {
        return *at;
    }
    return packing->imaginary[index] > 0 ? *at + I * at[length] : *(at - length) - I * *at;
}

mw_eigenpair *mw_add_eigenpair(mw_spectrum *spectrum, const mw_decomposition *found, int index, const double *columns,
                               size_t length) {
    mw_eigenpair *pair = &spectrum->pairs[spectrum->count++];
    pair->value = found->real[index] + I * found->imaginary[index];
    pair->vector = MW_NEW(&spectrum->arena, double complex, spectrum->spaces->function_count);
    for (int row = 0; row < spectrum->spaces->function_count && pair->vector != NULL; row++) {
        pair->vector[row] = mw_eigenvector_entry(found, columns, length, index, row);
    }
    return pair;
}

void mw_project_onto(const mw_spaces *spaces, mw_dc_subspace dc_subspace, double *vector, double *work) {
    mw_projector_scale(&spaces->stars, dc_subspace == MW_ALL_STARS, dc_subspace == MW_ALL_LOOPS, 1, vector, work);
}
