/*
 * The quasi-Helmholtz-projected formulations of Le, Cordel, Andriulli and Cools, with y as their unknown. With the
 * residuals of scheme.h, r = Δt = 1 / κ, and Lb = r P^ΣH + P^Λ:
 *
 *     qhp-efie    Le (r P^ΛH + P^Σ) E = 0      Le = (Lb Aκ (κ P^ΣH + κ² P^Λ) + Λ Vκ Λᵀ) G⁻ᵀ
 *     qhp-mfie    Lm F = 0                     Lm = Lb (½ G - Mκ + the static error) G⁻¹
 *     qhp-cfie    the sum of the two
 *
 * Two variants go beyond the paper. An open surface has no BC functions, so qhp-efie has no Le there, and sums its loop
 * rows over time in its place. On a body with handles, qhp-cfie adds the summed rows of the global loops H.
 */
#include <cblas.h>

#include "equations/formulations.h"

/* Uncritical from 10 to 50. Below about 3, these rows add a slow mode of their own. */
static const double global_loop_weight = 30;

/* r P^ΛH `for_loops` + P^Σ E, as a + P^Σ (E - a). */
static void add_rescaled(const mw_equations *equations, int width, const mw_residuals *residuals,
                         const double *for_loops, double *rows, mw_scratch scratch) {
    const mw_projector *stars = &equations->spaces->stars;
    const size_t size = (size_t)equations->spaces->function_count * width;
    double *for_stars = mw_take(&scratch, size);
    for (size_t i = 0; i < size; i++) {
        const double scaled = equations->dt * for_loops[i];
        rows[i] += scaled;
        for_stars[i] = residuals->varying[i] + (residuals->uniform != NULL ? residuals->uniform[i] : 0) - scaled;
    }
    mw_projector_add(stars, 1, width, for_stars, rows, mw_take(&scratch, 3 * size));
    /* Σ V Q is a star already. A projector would only add rounding errors, which r would then magnify. */
    mw_sparse_add_product(&stars->incidence, 1, width, residuals->scalar, rows);
}

static void add_rescaled_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                              mw_scratch scratch) {
    add_rescaled(equations, width, residuals, residuals->varying, rows, scratch);
}

static void add_rows_with_summed_loops(const mw_equations *equations, int width, const mw_residuals *residuals,
                                       double *rows, mw_scratch scratch) {
    add_rescaled(equations, width, residuals, residuals->summed, rows, scratch);
}

/* Those rows, and 30 r H Hᵀ (E_1 + … + E_i). */
static void add_rows_with_global_loops(const mw_equations *equations, int width, const mw_residuals *residuals,
                                       double *rows, mw_scratch scratch) {
    add_rescaled_rows(equations, width, residuals, rows, scratch);
    const int functions = equations->spaces->function_count, loops = equations->dual.global_loop_count;
    const double *basis = equations->dual.global_loops;
    double *tested = mw_take(&scratch, (size_t)loops * width);
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, loops, width, functions, 1, basis, loops, residuals->summed,
                width, 0, tested, width);
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, functions, width, loops, global_loop_weight * equations->dt,
                basis, loops, tested, width, 1, rows, width);
}

static mw_factored electric_factor(const mw_equations *equations) {
    const mw_projector *loops = &equations->spaces->loops;
    const double r = equations->dt, kappa = 1 / r;
    return (mw_factored){
        .count = 2,
        .addends = {{1, mw_projector_link(loops, 1, r), MW_STATIC(MW_YUKAWA_VECTOR),
                     mw_projector_link(loops, kappa * kappa, kappa)},
                    {1, mw_sparse_link(&loops->incidence), MW_STATIC(MW_YUKAWA_SCALAR),
                     mw_sparse_link(&loops->incidence_transposed)}},
        .right = mw_inverse_link(&equations->dual.gram_inverse_transposed, &equations->dual.gram_inverse)};
}

static mw_factored magnetic_factor(const mw_equations *equations) {
    const mw_dual *dual = &equations->dual;
    return (mw_factored){.left = mw_projector_link(&equations->spaces->loops, 1, equations->dt),
                         .count = 3,
                         .addends = {{-1, .middle = MW_STATIC(MW_YUKAWA_DOUBLE_LAYER)},
                                     {0.5, .left = mw_sparse_link(&dual->gram)},
                                     {1, .middle = {.nested = &equations->static_error}}},
                         .right = mw_inverse_link(&dual->gram_inverse, &dual->gram_inverse_transposed)};
}

static const mw_row_set magnetic_rows = {mw_add_mfie_rows, magnetic_factor, .less_static_error = true};

mw_scheme mw_qhp_efie(const mw_body *body) {
    const bool closed = mw_surface_is_closed(body->surface);
    return (mw_scheme){.terms = {2, {MW_TERM_A, MW_TERM_V}},
                       .statics = {[MW_YUKAWA_VECTOR] = closed, [MW_YUKAWA_SCALAR] = closed},
                       .unknown = MW_RESCALED_CURRENT,
                       .row_set_count = 1,
                       .row_sets = {{closed ? add_rescaled_rows : add_rows_with_summed_loops,
                                     .left_factor = closed ? electric_factor : NULL}},
                       .sums_rows = !closed,
                       .loop_row_weight = {0, 1},
                       .traits = {.has_cavity_modes = body->shells.count > 0,
                                  .well_conditioned = true,
                                  .needs_damped_basis = true,
                                  .needs_exact_passivity = true,
                                  .stable_heights = MW_EFIE_STABLE_HEIGHTS}};
}

mw_scheme mw_qhp_mfie(const mw_body *body) {
    const bool handles = body->surface->genus > 0;
    return (mw_scheme){.terms = {1, {MW_TERM_M}},
                       .statics = {[MW_DOUBLE_LAYER] = true, [MW_YUKAWA_DOUBLE_LAYER] = true},
                       .unknown = MW_RESCALED_CURRENT,
                       .row_set_count = 1,
                       .row_sets = {magnetic_rows},
                       .traits = {.closed_only = "The MFIE",
                                  .needs_thick_body = true,
                                  .fails_on_handles = handles,
                                  .has_cavity_modes = true,
                                  .has_free_global_loops = handles}};
}

mw_scheme mw_qhp_cfie(const mw_body *body) {
    const bool handles = body->surface->genus > 0, constrained = handles && body->constrained_loops;
    return (mw_scheme){
        .terms = {3, {MW_TERM_M, MW_TERM_A, MW_TERM_V}},
        .statics = {[MW_DOUBLE_LAYER] = true,
                    [MW_YUKAWA_DOUBLE_LAYER] = true,
                    [MW_YUKAWA_VECTOR] = true,
                    [MW_YUKAWA_SCALAR] = true},
        .unknown = MW_RESCALED_CURRENT,
        .row_set_count = 2,
        .row_sets = {{constrained ? add_rows_with_global_loops : add_rescaled_rows, .left_factor = electric_factor},
                     magnetic_rows},
        .sums_rows = constrained,
        .traits = {.closed_only = "The CFIE",
                   .needs_thick_body = true,
                   .has_free_global_loops = handles && !constrained,
                   .damps_all_modes = !handles || constrained,
                   .well_conditioned = true}};
}
