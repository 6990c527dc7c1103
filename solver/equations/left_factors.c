/*
 * With Lb = r P^ΣH + P^Λ, the Yukawa factors are
 *
 *     electric:  -Z̃ G⁻ᵀ = (κ Lb Zs (P^ΣH + P^Λ / r) + Λ Y Λᵀ) G⁻ᵀ      since κ r = 1
 *     magnetic:  Lb (½ G - M0 - Md) G⁻¹
 *
 * All but Zs, Y, M0 and Md is sparse, so forming them takes no product of dense matrices.
 */
#include "equations/left_factors.h"

#include "equations/static_error.h"
#include "operators/integrals/yukawa.h"

typedef struct factors {
    const mw_equations *equations;
    mw_dense node_potentials; /* Y */
} factors;

static void scale_dual_loops(const void *context, const mw_panel *panel) {
    const mw_equations *equations = ((const factors *)context)->equations;
    mw_projector_scale(&equations->spaces->loops, 1, equations->step, panel->width, panel->values, panel->work);
}

static void finish_electric_rows(const void *context, const mw_panel *panel) {
    const factors *job = context;
    const mw_equations *equations = job->equations;
    const mw_sparse *loops = &equations->spaces->loops.incidence;
    const double kappa = 1 / equations->step;
    mw_projector_scale(&equations->spaces->loops, kappa * kappa, kappa, panel->width, panel->values, panel->work);
    for (int j = 0; j < panel->width; j++) {
        const int ends = loops->start[panel->first + j];
        const double *first = mw_dense_at(&job->node_potentials, loops->column[ends], 0);
        const double *second = mw_dense_at(&job->node_potentials, loops->column[ends + 1], 0);
        for (int node = 0; node < loops->column_count; node++) {
            panel->work[node * panel->width + j] = loops->value[ends] * (first[node] - second[node]);
        }
    }
    mw_sparse_add_product(loops, 1, panel->width, panel->work, panel->values);
    mw_factor_solve(&equations->dual.gram_inverse, panel->width, panel->values, panel->work);
}

static void finish_magnetic_rows(const void *context, const mw_panel *panel) {
    const mw_dual *dual = &((const factors *)context)->equations->dual;
    mw_factor_solve(&dual->gram_inverse_transposed, panel->width, panel->values, panel->work);
}

static void add_sparse(double factor, const mw_sparse *matrix, const mw_dense *sum) {
    for (int row = 0; row < matrix->row_count; row++) {
        for (int entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++) {
            *mw_dense_at(sum, row, matrix->column[entry]) += factor * matrix->value[entry];
        }
    }
}

/* sum = factor (sum + term) */
static void add_and_scale(const mw_dense *term, double factor, const mw_dense *sum) {
    for (int row = 0; row < sum->row_count; row++) {
        double *to = mw_dense_at(sum, row, 0);
        const double *from = mw_dense_at(term, row, 0);
        for (int column = 0; column < sum->column_count; column++) {
            to[column] = factor * (to[column] + from[column]);
        }
    }
}

static mw_status form_yukawa(mw_team *team, const factors *job, const mw_dense *electric, const mw_dense *magnetic,
                             const mw_dense *static_error, mw_error *error) {
    const mw_equations *equations = job->equations;
    const mw_formulation *formulation = &equations->formulation;
    const mw_yukawa yukawa = {.vector = *electric, .scalar = job->node_potentials, .magnetic = *magnetic};
    MW_TRY(mw_yukawa_assemble(team, equations->operators.kernels, equations->spaces, &equations->dual,
                              1 / equations->step, &yukawa, error));
    mw_team_begin(team, "projecting the operators",
                  (2.0 * formulation->electric + 4.0 * formulation->magnetic) * equations->spaces->function_count);
    if (formulation->electric) {
        MW_TRY(mw_dense_map_columns(team, electric, scale_dual_loops, job, error));
        MW_TRY(mw_dense_map_rows(team, electric, finish_electric_rows, job, error));
    }
    if (formulation->magnetic) {
        mw_bands_add_to_dense(&equations->operators.bands[MW_MAGNETIC_FIELD], team, NULL, static_error->values);
        add_and_scale(static_error, -1, magnetic);
        MW_TRY(mw_keep_static_error(team, equations->spaces, &equations->dual, static_error, error));
        add_and_scale(static_error, 1, magnetic);
        add_sparse(0.5, &equations->dual.gram, magnetic);
        MW_TRY(mw_dense_map_columns(team, magnetic, scale_dual_loops, job, error));
        MW_TRY(mw_dense_map_rows(team, magnetic, finish_magnetic_rows, job, error));
    }
    return MW_OK;
}

/* The identity, or for the mixed CFIE ½ I beside ½ Gff G⁻¹. */
static mw_status form_classical(mw_team *team, const factors *job, const mw_dense *left, const mw_dense *magnetic,
                                mw_error *error) {
    const int sets = mw_row_set_count(&job->equations->formulation);
    for (int i = 0; i < left->row_count; i++) {
        *mw_dense_at(left, i, i) = 1.0 / sets;
    }
    if (sets == 1) {
        return MW_OK;
    }
    add_sparse(0.5, &job->equations->spaces->gram, magnetic);
    mw_team_begin(team, "combining the operators", left->row_count);
    return mw_dense_map_rows(team, magnetic, finish_magnetic_rows, job, error);
}

mw_status mw_form_left_factors(mw_team *team, const mw_equations *equations, const mw_dense *left,
                               const mw_dense *static_error, mw_error *error) {
    const mw_formulation *formulation = &equations->formulation;
    const int size = left->row_count, nodes = equations->spaces->node_count;
    const mw_dense none = {0};
    const mw_dense electric = formulation->electric ? mw_dense_block(left, 0, 0, size, size) : none;
    const mw_dense magnetic =
        formulation->magnetic ? mw_dense_block(left, 0, left->column_count - size, size, size) : none;
    factors job = {.equations = equations};
    if (!formulation->yukawa) {
        return form_classical(team, &job, left, &magnetic, error);
    }
    mw_arena scratch = {0};
    job.node_potentials = formulation->electric ? mw_dense_create(&scratch, nodes, nodes) : none;
    const mw_status status =
        scratch.failed ? MW_OUT_OF_MEMORY(error) : form_yukawa(team, &job, &electric, &magnetic, static_error, error);
    mw_arena_free(&scratch);
    return status;
}
