/*
 * qhp-hybrid, for any conductor, with y as its unknown. With the residuals of scheme.h and r = Δt:
 *
 *     E_i + 2 r P^ΛH (E_1 + … + E_i) + W G⁻¹ F_i = 0
 *
 * The EFIE holds everywhere. Its summed loop rows remove the dc modes. The MFIE holds on the closed shells alone, where
 * it damps the cavity modes, and W = ∫ w f·f weighs it in as far as it can be trusted.
 */
#include <string.h>

#include "equations/formulations.h"

static const double sum_weight = 2, full_shell_weight = 0.25;

/* w. The MFIE's errors outgrow its damping on a wall that is thinner than its triangles, and on a sliver. */
static double shell_weight(const mw_body *body, int triangle) {
    const mw_clearance *room = &body->clearances[triangle];
    /* A body that lies wholly in another has a cavity of its own to damp. */
    if (body->shells.outward[triangle] == 0 || (room->buried && !(body->surface->marks[triangle] & MW_MARK_NESTED))) {
        return 0;
    }
    const mw_extent extent = mw_triangle_extent(body->surface, triangle);
    return full_shell_weight *
           pow(fmin(1, room->thickness / extent.length) * fmin(1, 4 * extent.height / extent.length), 2);
}

static void weigh_shells(mw_arena *arena, const mw_body *body, mw_equations *equations) {
    const mw_spaces *spaces = equations->spaces;
    double *weights = MW_NEW(arena, double, spaces->cell_count);
    for (int triangle = 0; triangle < spaces->cell_count && weights != NULL; triangle++) {
        weights[spaces->cell_of_triangle[triangle]] = shell_weight(body, triangle);
    }
    equations->shell_weights = mw_rwg_gram(arena, spaces, weights, &equations->dual.rwg);
    equations->shell_gram = mw_rwg_gram(arena, spaces, weights, &spaces->rwg);
}

static void add_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                     mw_scratch scratch) {
    const size_t size = (size_t)equations->spaces->function_count * width;
    const size_t shell_size = (size_t)equations->dual.function_count * width;
    const double weight = sum_weight * equations->dt;
    double *work = mw_take(&scratch, 3 * size);
    /* The sum comes first, so that its large star part has cancelled before the smaller terms are added. */
    for (size_t i = 0; i < size; i++) {
        rows[i] += weight * residuals->summed[i];
    }
    mw_projector_add(&equations->spaces->stars, -weight, width, residuals->summed, rows, work);
    mw_add_efie_rows(equations, width, residuals, rows, scratch);
    if (shell_size > 0) {
        double *magnetic = memcpy(mw_take(&scratch, shell_size), residuals->magnetic, shell_size * sizeof(double));
        mw_factor_solve(&equations->dual.gram_inverse, width, magnetic, work);
        mw_sparse_add_product(&equations->shell_weights, 1, width, magnetic, rows);
    }
}

mw_scheme mw_qhp_hybrid(const mw_body *body) {
    const bool shells = body->shells.count > 0;
    return (mw_scheme){
        .terms = shells ? (mw_terms){3, {MW_TERM_M, MW_TERM_A, MW_TERM_V}} : (mw_terms){2, {MW_TERM_A, MW_TERM_V}},
        .unknown = MW_RESCALED_CURRENT,
        .row_set_count = 1,
        .row_sets = {{.add = add_rows}},
        .sums_rows = true,
        .rows_on_shells = true,
        .loop_row_weight = {1, sum_weight},
        .prepare = shells ? weigh_shells : NULL,
        .traits = {.serves_any_body = true,
                   .damps_all_modes = true,
                   .well_conditioned = true,
                   .needs_damped_basis = true,
                   .needs_exact_passivity = true,
                   .stable_heights = MW_EFIE_STABLE_HEIGHTS}};
}
