/* All eigenpairs of the march, from the matrix of one step. */
#include <cblas.h>

#include "studies/eigenpairs.h"

mw_status mw_find_all_eigenpairs(mw_team *team, void *context, mw_error *error) {
    const mw_eigenproblem *problem = context;
    mw_spectrum *spectrum = problem->spectrum;
    MW_SCOPED(mw_arena) scratch = {0};
    enum { WIDTH = MW_PANEL_WIDTH };
    const size_t size = spectrum->full_count;
    mw_undriven march;
    mw_undriven_start(&scratch, problem->system, problem->depth, WIDTH, &march);
    double *matrix = MW_NEW(&scratch, double, size *size), *states = MW_NEW(&scratch, double, size *WIDTH);
    spectrum->pairs = MW_NEW(&spectrum->arena, mw_eigenpair, size);
    MW_TRY(MW_ARENA_STATUS(error, &scratch));
    MW_TRY(MW_ARENA_STATUS(error, &spectrum->arena));
    mw_team_begin(team, "finding the eigenvalues", 4.0 * (double)size);
    for (size_t first = 0; first < size; first += WIDTH) {
        for (size_t i = 0; i < size * WIDTH; i++) {
            states[i] = i / WIDTH == first + i % WIDTH;
        }
        mw_undriven_advance(&march, team, 1, states);
        for (size_t j = 0; j < WIDTH && first + j < size; j++) {
            cblas_dcopy((int)size, states + j, WIDTH, matrix + (first + j) * size, 1);
        }
        mw_team_advance(team, 0, WIDTH);
        MW_TRY(mw_team_status(team, error));
    }
    mw_decomposition found;
    MW_TRY(mw_decompose(&scratch, (int)size, matrix, &found, error));
    for (int i = 0; i < found.size; i++) {
        mw_add_eigenpair(spectrum, &found, i, found.vectors, size);
    }
    return MW_ARENA_STATUS(error, &spectrum->arena);
}
