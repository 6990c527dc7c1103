#include "equations/equations.h"

#include <cblas.h>
#include <string.h>

/* Uncritical from 10 to 50. Below about 3, these rows add a slow mode of their own. */
static const double global_loop_weight = 30;

mw_grid_needs mw_grid_needs_of(const mw_plan *plan) {
    const mw_formulation *formulation = &plan->formulation;
    /* M0 takes transforms of full size in every iteration. Its error matters only where r magnifies it, or where it
     * would move the pole of a free global loop. */
    const bool free_loops = plan->surface->genus > 0 && formulation->summed == MW_SUM_NONE;
    return (mw_grid_needs){
        .electric = formulation->electric,
        .magnetic = formulation->magnetic,
        .yukawa = formulation->yukawa,
        .damping = !formulation->magnetic || formulation->hybrid,
        .static_layer = formulation->yukawa && formulation->magnetic && (plan->basis.step > 0.1 || free_loops)};
}

static mw_status prepare_shells(mw_arena *arena, const mw_plan *plan, mw_equations *equations, mw_error *error) {
    const mw_spaces *spaces = equations->spaces;
    MW_TRY(mw_dual_on_shells(arena, spaces, &plan->survey.shells, &equations->dual, error));
    double *weights = MW_NEW(arena, double, spaces->cell_count);
    for (int t = 0; t < spaces->cell_count && weights != NULL; t++) {
        weights[spaces->cell_of_triangle[t]] = mw_shell_weight(plan->surface, &plan->survey, t);
    }
    equations->shell_weights = mw_rwg_gram(arena, spaces, weights, &equations->dual.rwg);
    equations->shell_gram = mw_rwg_gram(arena, spaces, weights, &spaces->rwg);
    return arena->failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

mw_status mw_equations_assemble(mw_arena *arena, mw_team *team, const mw_plan *plan, mw_equations *equations,
                                mw_error *error) {
    const mw_formulation *formulation = &plan->formulation;
    *equations = (mw_equations){
        .formulation = *formulation, .step = plan->basis.step, .ranks = plan->ranks, .on_grid = plan->on_grid};
    MW_TRY(mw_spaces_create(plan->surface, &equations->spaces, error));
    if (plan->survey.has_close_twins && (formulation->hybrid || plan->basis.damped)) {
        mw_rules_refine(equations->spaces->rules);
    }
    if (formulation->magnetic && formulation->hybrid) {
        MW_TRY(prepare_shells(arena, plan, equations, error));
    } else if (formulation->magnetic || formulation->yukawa) {
        MW_TRY(mw_dual_create(arena, equations->spaces, &equations->dual, error));
    }
    if (plan->on_grid) {
        const mw_lattice lattice = mw_lattice_around(plan->surface, mw_settings_text(plan->settings, "grid-accuracy"));
        const mw_grid_needs needs = mw_grid_needs_of(plan);
        return mw_grid_assemble(team, plan->ranks, plan->kernels, equations->spaces,
                                needs.magnetic || needs.yukawa ? &equations->dual : NULL, &plan->basis, &lattice,
                                &needs, &equations->grid, error);
    }
    MW_TRY(mw_retarded_assemble(team, plan->ranks, plan->kernels, equations->spaces, formulation->electric,
                                formulation->magnetic ? &equations->dual : NULL, &plan->basis, &equations->operators,
                                error));
    if (plan->ranks == NULL) {
        return MW_OK;
    }
    return mw_static_rows_assemble(arena, team, plan->ranks, &equations->operators,
                                   formulation->yukawa ? &equations->dual : NULL, &equations->static_rows, error);
}

void mw_equations_free(mw_equations *equations) {
    mw_retarded_free(&equations->operators);
    mw_grid_free(&equations->grid);
    mw_spaces_destroy(equations->spaces);
}

void mw_sources_of(const mw_equations *equations, int width, const double *unknown, const mw_sources *sources,
                   double *work) {
    const mw_spaces *spaces = equations->spaces;
    const int size = spaces->function_count * width;
    mw_sparse_multiply(&spaces->stars.incidence_transposed, width, unknown, sources->charge);
    memset(sources->irrotational, 0, size * sizeof(double));
    mw_projector_add(&spaces->stars, 1, width, unknown, sources->irrotational, work);
    for (int i = 0; i < size; i++) {
        sources->solenoidal[i] = unknown[i] - sources->irrotational[i];
    }
    if (equations->formulation.projected) {
        cblas_dscal(size, 1 / equations->step, sources->irrotational, 1);
    } else {
        cblas_dscal(spaces->cell_count * width, equations->step, sources->charge, 1);
    }
}

static void add_global_loop_rows(const mw_equations *equations, int width, const double *summed, double *rows,
                                 double *work) {
    const int functions = equations->spaces->function_count, loops = equations->dual.global_loop_count;
    const double *basis = equations->dual.global_loops;
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, loops, width, functions, 1, basis, loops, summed, width, 0,
                work, width);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, functions, width, loops,
                global_loop_weight * equations->step, basis, loops, work, width, 1, rows, width);
}

static void add_electric_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                              double *work) {
    const mw_formulation *formulation = &equations->formulation;
    const mw_spaces *spaces = equations->spaces;
    const int size = spaces->function_count * width;
    const double *for_loops = formulation->summed == MW_SUM_SOLENOIDAL ? residuals->summed : residuals->varying;
    /* P^ΛH a + P^Σ b = a + P^Σ (b - a) */
    double *for_stars = work;
    for (int i = 0; i < size; i++) {
        const double whole = residuals->varying[i] + (residuals->uniform != NULL ? residuals->uniform[i] : 0);
        const double direct = formulation->projected ? equations->step * for_loops[i] : whole;
        rows[i] += direct;
        for_stars[i] = whole - direct;
    }
    if (formulation->projected) {
        mw_projector_add(&spaces->stars, 1, width, for_stars, rows, work + size);
    }
    /* Already a star. A projector would only add rounding errors, which r would then magnify. */
    mw_sparse_add_product(&spaces->stars.incidence, 1, width, residuals->scalar, rows);
    if (formulation->summed == MW_SUM_GLOBAL_LOOPS) {
        add_global_loop_rows(equations, width, residuals->summed, rows, work);
    }
}

/* E + 2 r P^ΛH (E_1 + … + E_i) + W G⁻¹ F */
static void add_hybrid_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                            double *work) {
    const mw_spaces *spaces = equations->spaces;
    const mw_dual *dual = &equations->dual;
    const int size = spaces->function_count * width;
    const double weight = MW_HYBRID_SUM_WEIGHT * equations->step;
    for (int i = 0; i < size; i++) {
        rows[i] += residuals->varying[i] + (residuals->uniform != NULL ? residuals->uniform[i] : 0) +
                   weight * residuals->summed[i];
    }
    mw_projector_add(&spaces->stars, -weight, width, residuals->summed, rows, work);
    mw_sparse_add_product(&spaces->stars.incidence, 1, width, residuals->scalar, rows);
    if (equations->formulation.magnetic) {
        double *magnetic = memcpy(work, residuals->magnetic, sizeof *work * dual->function_count * width);
        mw_sparse_add_product(&dual->gram, 0.5, width, residuals->current, magnetic);
        mw_factor_solve(&dual->gram_inverse, width, magnetic, work + size);
        mw_sparse_add_product(&equations->shell_weights, 1, width, magnetic, rows);
    }
}

void mw_add_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows, double *work) {
    const int size = equations->spaces->function_count * width;
    if (equations->formulation.hybrid) {
        add_hybrid_rows(equations, width, residuals, rows, work);
        return;
    }
    if (equations->formulation.electric) {
        add_electric_rows(equations, width, residuals, rows, work);
        rows += size;
    }
    if (equations->formulation.magnetic) {
        cblas_daxpy(size, 1, residuals->magnetic, 1, rows, 1);
        mw_sparse_add_product(&equations->dual.gram, 0.5, width, residuals->current, rows);
    }
}
