#include "equations/first_matrix.h"

#include <cblas.h>
#include <string.h>

#include "equations/left_factors.h"

/* The panel arrives with the static error in its magnetic rows, and leaves with the rows of some unit vectors. */
static void form_rows(const void *context, const mw_panel *panel) {
    const mw_equations *equations = context;
    const int width = panel->width, size = equations->spaces->function_count * width;
    const int cell_size = equations->spaces->cell_count * width; /* at most twice as much */
    double *current = panel->work, *potential = current + size, *magnetic = potential + size;
    double *scalar = magnetic + size, *charge = scalar + cell_size, *work = charge + cell_size;

    memset(current, 0, size * sizeof *current);
    for (int j = 0; j < width; j++) {
        current[(panel->first + j) * width + j] = 1;
    }
    mw_sources_of(equations, width, current, &(mw_sources){current, potential, charge}, work);
    cblas_daxpy(size, 1, potential, 1, current, 1);

    memset(potential, 0, (2 * size + cell_size) * sizeof *potential);
    mw_add_instant(&equations->operators, NULL, width, &(mw_panels){{current, charge, current}},
                   &(mw_panels){{potential, scalar, magnetic}});
    cblas_dscal(mw_row_set_count(&equations->formulation) * size, -1, panel->values, 1);
    const mw_residuals residuals = {
        .varying = potential, .summed = potential, .scalar = scalar, .magnetic = magnetic, .current = current};
    mw_add_rows(equations, width, &residuals, panel->values, work);
}

static mw_status form(mw_team *team, const mw_equations *equations, const mw_dense *left, const mw_dense *rows,
                      const mw_dense *first, mw_error *error) {
    const int size = first->row_count;
    const mw_dense static_error = mw_dense_block(rows, rows->row_count - size, 0, size, size);
    MW_TRY(mw_form_left_factors(team, equations, left, &static_error, error));
    mw_team_begin(team, "forming the rows of a step", size);
    MW_TRY(mw_dense_map_columns(team, rows, form_rows, equations, error));
    if (mw_has_left_factors(&equations->formulation)) {
        mw_team_begin(team, "forming the matrix of a step", 1e-6 * size * size * rows->row_count);
        mw_dense_add_product(team, 1, left, rows, first);
    }
    return mw_team_status(team, error);
}

mw_status mw_form_first_matrix(mw_team *team, const mw_equations *equations, const mw_dense *left,
                               const mw_dense *first, mw_error *error) {
    mw_arena scratch = {0};
    const mw_dense rows = mw_has_left_factors(&equations->formulation)
                              ? mw_dense_create(&scratch, left->column_count, left->row_count)
                              : *first;
    const mw_status status =
        scratch.failed ? MW_OUT_OF_MEMORY(error) : form(team, equations, left, &rows, first, error);
    mw_arena_free(&scratch);
    return status;
}
