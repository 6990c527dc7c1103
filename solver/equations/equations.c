#include "equations/equations.h"

#include "equations/static_error.h"
#include "operators/distributed.h"

/* Below this r, the static error is too small to be worth a product over the whole body in every iteration. */
static const double least_magnifying_dt = 0.1;

static bool corrects_static_error(const mw_problem *problem) {
    return problem->scheme.statics[MW_DOUBLE_LAYER] &&
           (mw_is_exact(problem->backend) || problem->basis.dt > least_magnifying_dt ||
            problem->scheme.traits.has_free_global_loops);
}

mw_operator_request mw_request_of(const mw_problem *problem) {
    mw_operator_request request = {.surface = problem->body.surface,
                                   .basis = problem->basis,
                                   .terms = problem->scheme.terms,
                                   .needs_damping = problem->scheme.traits.needs_exact_passivity,
                                   .accuracy = problem->accuracy,
                                   .threads = problem->threads,
                                   .kernels = problem->kernels,
                                   .ranks = problem->ranks};
    for (int kind = 0; kind < MW_STATIC_KINDS && !problem->solver_forms_statics; kind++) {
        request.statics[kind] =
            kind == MW_DOUBLE_LAYER ? corrects_static_error(problem) : problem->scheme.statics[kind];
    }
    return request;
}

static void append_block(mw_layout *layout, int size) {
    layout->offsets[layout->block_count++] = layout->size;
    layout->size += size;
}

mw_status mw_equations_restate(mw_arena *arena, const mw_problem *problem, mw_equations *equations, mw_error *error) {
    const mw_scheme *scheme = &problem->scheme;
    equations->scheme = *scheme;
    equations->unknowns = equations->rows = (mw_layout){0};
    append_block(&equations->unknowns, equations->spaces->function_count);
    equations->local_term_count = 0;
    if (mw_has_term(&scheme->terms, MW_MAGNETIC_FIELD)) {
        /* The jump of the magnetic field, which M as a principal value leaves out. */
        equations->local_terms[equations->local_term_count++] =
            (mw_local_term){MW_MAGNETIC_FIELD, 0.5, &equations->dual.gram};
    }
    equations->static_error = (mw_factored){0};
    if (corrects_static_error(problem)) {
        mw_state_static_error(arena, equations);
    }
    for (int set = 0; set < scheme->row_set_count; set++) {
        append_block(&equations->rows, equations->unknowns.size);
        equations->left_factors[set] = scheme->row_sets[set].left_factor != NULL
                                           ? scheme->row_sets[set].left_factor(equations)
                                           : (mw_factored){.count = 1, .addends = {{.weight = 1}}};
    }
    if (scheme->prepare != NULL) {
        scheme->prepare(arena, &problem->body, equations);
    }
    return MW_ARENA_STATUS(error, arena);
}

mw_status mw_equations_assemble(mw_arena *arena, mw_team *team, const mw_problem *problem, mw_equations *equations,
                                mw_error *error) {
    const mw_scheme *scheme = &problem->scheme;
    *equations = (mw_equations){
        .dt = problem->basis.dt, .terms = scheme->terms, .backend = problem->backend, .ranks = problem->ranks};
    MW_TRY(mw_spaces_create(problem->body.surface, &equations->spaces, error));
    if (problem->body.has_close_twins && (scheme->traits.serves_any_body || problem->basis.damped)) {
        mw_rules_refine(equations->spaces->rules);
    }
    if (mw_has_term(&scheme->terms, MW_MAGNETIC_FIELD) || scheme->statics[MW_YUKAWA_VECTOR]) {
        MW_TRY(scheme->rows_on_shells
                   ? mw_dual_on_shells(arena, equations->spaces, &problem->body.shells, &equations->dual, error)
                   : mw_dual_create(arena, equations->spaces, &equations->dual, error));
    }
    MW_TRY(mw_equations_restate(arena, problem, equations, error));
    const mw_operator_request request = mw_request_of(problem);
    return problem->backend->assemble(team, &request, equations->spaces, &equations->dual, &equations->operators,
                                      error);
}

void mw_equations_free(mw_equations *equations) {
    if (equations->operators != NULL) {
        equations->backend->destroy(equations->operators);
    }
    mw_spaces_destroy(equations->spaces);
}

mw_products mw_equations_products(mw_arena *arena, const mw_equations *equations, const mw_product_options *options) {
    const mw_products part = equations->backend->products(arena, equations->operators, options);
    return mw_distributed(arena, equations->ranks, equations->spaces, &equations->dual, &equations->terms,
                          options->width, &part);
}

mw_outputs mw_outputs_of(const mw_equations *equations, const mw_tested *fields) {
    mw_outputs outputs = {{NULL}};
    for (int term = 0; term < equations->terms.count; term++) {
        outputs.of[term] = fields->of[equations->terms.at[term].kind];
    }
    return outputs;
}

void mw_add_lag0(const mw_equations *equations, const mw_products *products, mw_team *team, int width,
                 const double *current, const double *charge, const mw_tested *fields) {
    const mw_outputs sums = mw_outputs_of(equations, fields);
    products->add_lag0(products->state, team, width, &(mw_inputs){{[MW_RWG_SPACE] = current, [MW_CELL_SPACE] = charge}},
                       &sums);
    for (int i = 0; i < equations->local_term_count && current != NULL; i++) {
        const mw_local_term *local = &equations->local_terms[i];
        if (fields->of[local->joins] != NULL) {
            mw_sparse_add_product(local->matrix, local->weight, width, current, fields->of[local->joins]);
        }
    }
}

void mw_add_rows(const mw_equations *equations, int width, const mw_residuals *residuals, double *rows,
                 mw_scratch scratch) {
    for (int set = 0; set < equations->scheme.row_set_count; set++) {
        equations->scheme.row_sets[set].add(equations, width, residuals,
                                            rows + (size_t)equations->rows.offsets[set] * width, scratch);
    }
}
