/*
 * The textbook formulations, with the current J as their unknown. They are here for their failures: dc modes, cavity
 * resonances, and a matrix that grows singular at long steps. With the residuals of scheme.h:
 *
 *     efie    E = 0
 *     mfie    F = 0
 *     cfie    ½ E + ½ Gff G⁻¹ F = 0
 */
#include "equations/formulations.h"

void mw_add_efie_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                      mw_scratch scratch) {
    (void)scratch;
    for (int i = 0; i < equations->spaces->function_count * width; i++) {
        rows[i] += residuals->varying[i] + (residuals->uniform != NULL ? residuals->uniform[i] : 0);
    }
    mw_sparse_add_product(&equations->spaces->stars.incidence, 1, width, residuals->scalar, rows);
}

void mw_add_mfie_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                      mw_scratch scratch) {
    (void)scratch;
    for (int i = 0; i < equations->dual.function_count * width; i++) {
        rows[i] += residuals->magnetic[i];
    }
}

mw_scheme mw_efie(const mw_body *body) {
    return (mw_scheme){.terms = {2, {MW_TERM_A, MW_TERM_V}},
                       .unknown = MW_CURRENT,
                       .row_set_count = 1,
                       .row_sets = {{.add = mw_add_efie_rows}},
                       .traits = {.has_cavity_modes = body->shells.count > 0,
                                  .needs_exact_passivity = true,
                                  .stable_heights = MW_EFIE_STABLE_HEIGHTS}};
}

mw_scheme mw_mfie(const mw_body *body) {
    (void)body;
    return (mw_scheme){.terms = {1, {MW_TERM_M}},
                       .unknown = MW_CURRENT,
                       .row_set_count = 1,
                       .row_sets = {{.add = mw_add_mfie_rows}},
                       .traits = {.closed_only = "The MFIE", .has_cavity_modes = true}};
}

static mw_factored half(const mw_equations *equations) {
    (void)equations;
    return (mw_factored){.count = 1, .addends = {{.weight = 0.5}}};
}

static mw_factored half_to_rwg_rows(const mw_equations *equations) {
    return (mw_factored){
        .count = 1,
        .addends = {{0.5, .left = mw_sparse_link(&equations->spaces->gram)}},
        .right = mw_inverse_link(&equations->dual.gram_inverse, &equations->dual.gram_inverse_transposed)};
}

mw_scheme mw_cfie(const mw_body *body) {
    (void)body;
    return (mw_scheme){
        .terms = {3, {MW_TERM_M, MW_TERM_A, MW_TERM_V}},
        .unknown = MW_CURRENT,
        .row_set_count = 2,
        .row_sets = {{mw_add_efie_rows, .left_factor = half}, {mw_add_mfie_rows, .left_factor = half_to_rwg_rows}},
        .traits = {.closed_only = "The CFIE", .stable_heights = {[2] = 2, [3] = 1.2}}};
}
