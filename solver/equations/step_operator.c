/* The same matrices as in left_factors.c and first_matrix.c. */
#include "equations/step_operator.h"

#include <cblas.h>
#include <string.h>

#include "equations/static_error.h"
#include "operators/distributed.h"
#include "operators/grid/statics.h"

/* There are at most twice as many cells as functions, and fewer nodes. */
enum { VECTORS = 8, WORK_VECTORS = 6 };

mw_step_operator mw_step_operator_for(mw_arena *arena, const mw_equations *equations, int threads,
                                      const double *snapped) {
    const size_t size = equations->spaces->function_count;
    mw_step_operator step = {.equations = equations,
                             .grid = equations->on_grid ? MW_NEW(arena, mw_grid_work, 1) : NULL,
                             .snapped = snapped,
                             .rows = MW_NEW(arena, double, 2 * size),
                             .vectors = MW_NEW(arena, double, VECTORS *size),
                             .work = MW_NEW(arena, double, WORK_VECTORS *size)};
    if (step.grid != NULL) {
        *step.grid = mw_grid_work_for(arena, &equations->grid, threads);
    }
    step.statics = mw_distributed_statics(
        arena, equations->ranks, equations->spaces,
        step.grid != NULL ? mw_grid_statics(step.grid) : mw_banded_statics(&equations->static_rows));
    return step;
}

/* With u = M0 P^ΛH vector, the error that static_error.h describes is P^Σ u + H (Hᵀ u - snapped Hᵀ vector). */
static void add_static_error(const mw_step_operator *step, mw_team *team, double factor, const double *vector,
                             double *sum) {
    const mw_equations *equations = step->equations;
    const mw_projector *stars = &equations->spaces->stars;
    const int size = equations->spaces->function_count, loops = equations->dual.global_loop_count;
    double *field = step->work, *solenoidal = field + size, *work = solenoidal + size;
    if (!step->statics.has_static_layer) {
        return;
    }
    memcpy(solenoidal, vector, size * sizeof *vector);
    mw_projector_scale(stars, 0, 1, 1, solenoidal, work);
    step->statics.add_double_layer(step->statics.state, team, false, solenoidal,
                                   memset(field, 0, size * sizeof *field));
    mw_projector_add(stars, factor, 1, field, sum, work);
    if (loops > 0) {
        const double *basis = equations->dual.global_loops;
        double *excess = work, *shares = work + loops;
        cblas_dgemv(CblasRowMajor, CblasTrans, size, loops, 1, basis, loops, field, 1, 0, excess, 1);
        cblas_dgemv(CblasRowMajor, CblasTrans, size, loops, 1, basis, loops, solenoidal, 1, 0, shares, 1);
        cblas_dgemv(CblasRowMajor, CblasNoTrans, loops, loops, -1, step->snapped, loops, shares, 1, 1, excess, 1);
        cblas_dgemv(CblasRowMajor, CblasNoTrans, size, loops, factor, basis, loops, excess, 1, 1, sum, 1);
    }
}

/* The sparse solves for both sets of rows, side by side. */
static void solve_with_gram(void *context, int task, int thread) {
    (void)thread;
    const mw_step_operator *step = context;
    const mw_equations *equations = step->equations;
    const size_t size = equations->spaces->function_count;
    const double kappa = 1 / equations->step;
    double *electric = step->vectors, *magnetic = electric + size, *charges = magnetic + size;
    if (task == 0 && equations->formulation.magnetic) {
        mw_factor_solve(&equations->dual.gram_inverse, 1, magnetic, step->work + 3 * size);
    } else if (task == 1 && equations->formulation.electric && equations->formulation.yukawa) {
        mw_factor_solve(&equations->dual.gram_inverse_transposed, 1, electric, step->work);
        mw_sparse_multiply(&equations->spaces->loops.incidence_transposed, 1, electric, charges);
        mw_projector_scale(&equations->spaces->loops, kappa * kappa, kappa, 1, electric, step->work);
    }
}

void mw_apply_left_factors(const mw_step_operator *step, mw_team *team, const double *rows, double *combined) {
    const mw_equations *equations = step->equations;
    const mw_formulation *formulation = &equations->formulation;
    const mw_spaces *spaces = equations->spaces;
    const int size = spaces->function_count, sets = mw_row_set_count(formulation);
    const size_t bytes = size * sizeof *rows;
    const double *magnetic_rows = rows + (size_t)(sets - 1) * size;
    double *electric = step->vectors, *magnetic = electric + size, *charges = magnetic + size;
    double *potentials = charges + size;
    if (!mw_has_left_factors(formulation)) {
        memcpy(combined, rows, bytes);
        return;
    }
    memcpy(electric, rows, bytes);
    memcpy(magnetic, magnetic_rows, bytes);
    mw_team_for(team, 2, solve_with_gram, (void *)step);
    memset(combined, 0, bytes);
    if (!formulation->yukawa) {
        cblas_daxpy(size, 0.5, rows, 1, combined, 1);
        mw_sparse_add_product(&spaces->gram, 0.5, 1, magnetic, combined);
        return;
    }
    if (formulation->magnetic) {
        step->statics.add_double_layer(step->statics.state, team, true, magnetic, combined);
        for (int i = 0; i < size; i++) {
            combined[i] = magnetic_rows[i] / 2 - combined[i];
        }
        add_static_error(step, team, 1, magnetic, combined);
    }
    memset(potentials, 0, bytes);
    if (formulation->electric) {
        step->statics.add_yukawa(step->statics.state, team, &(mw_dual_vectors){electric, charges},
                                 &(mw_dual_vectors){combined, potentials});
    }
    mw_projector_scale(&spaces->loops, 1, equations->step, 1, combined, step->work);
    mw_sparse_add_product(&spaces->loops.incidence, 1, 1, potentials, combined);
}

void mw_apply_first_matrix(const mw_step_operator *step, mw_team *team, const double *unknown, double *image) {
    const mw_equations *equations = step->equations;
    const size_t size = equations->spaces->function_count;
    double *current = step->vectors, *charge = current + size, *potential = charge + 2 * size;
    double *magnetic = potential + size, *scalar = magnetic + size;
    mw_sources_of(equations, 1, unknown, &(mw_sources){current, potential, charge}, step->work);
    cblas_daxpy((int)size, 1, potential, 1, current, 1);
    memset(potential, 0, 4 * size * sizeof *potential);
    step->statics.add_instant(step->statics.state, team, &(mw_panels){{current, charge, current}},
                              &(mw_panels){{potential, scalar, magnetic}});
    add_static_error(step, team, -1, unknown, magnetic);
    const mw_residuals residuals = {
        .varying = potential, .summed = potential, .scalar = scalar, .magnetic = magnetic, .current = current};
    mw_add_rows(equations, 1, &residuals, memset(step->rows, 0, 2 * size * sizeof *step->rows), step->work);
    mw_apply_left_factors(step, team, step->rows, image);
}

mw_status mw_find_snapped_block(mw_team *team, const mw_equations *equations, double *snapped, mw_error *error) {
    const int size = equations->spaces->function_count, loops = equations->dual.global_loop_count;
    if (loops == 0) {
        return MW_OK;
    }
    mw_arena scratch = {0};
    const mw_step_operator step = mw_step_operator_for(&scratch, equations, mw_team_size(team), NULL);
    const bool needed = step.statics.has_static_layer;
    double *loop = step.vectors, *field = step.work;
    mw_team_begin(team, "measuring the global loops", loops);
    for (int i = 0; i < loops && needed && !scratch.failed && mw_team_advance(team, 0, 1); i++) {
        cblas_dcopy(size, equations->dual.global_loops + i, loops, loop, 1);
        step.statics.add_double_layer(step.statics.state, team, false, loop, memset(field, 0, size * sizeof *field));
        cblas_dgemv(CblasRowMajor, CblasTrans, size, loops, 1, equations->dual.global_loops, loops, field, 1, 0,
                    snapped + i, loops);
    }
    const mw_status status = scratch.failed ? MW_OUT_OF_MEMORY(error) : mw_team_status(team, error);
    mw_arena_free(&scratch);
    return status != MW_OK || !needed ? status
                                      : mw_snap_loop_block(equations->spaces, &equations->dual, snapped, error);
}
