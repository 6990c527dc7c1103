/*
 * The sparse step solver, for short steps of the schemes without left factors. With J = (P^ΛH + P^Σ / r) y and
 * Z = Ā_0 + r Σ V_0 Σᵀ, a step of theirs is
 *
 *     (ℓ P^ΛH + P^Σ) Z J + W G⁻¹ F_0 J = b
 *
 * where ℓ is the weight of the loop rows, and F_0 is lag 0 of the MFIE, if there is one. Only the projectors and G⁻¹
 * are not sparse. With two more unknowns they are gone, and one LU factorisation serves all steps and waves:
 *
 *     Z J + W x / ℓ + (1 - 1/ℓ) Σ p = (P^ΛH / ℓ + P^Σ) b,     G x = F_0 J,     Σᵀ Σ p = Σᵀ W x
 */
#include <cblas.h>
#include <stdlib.h>
#include <string.h>

#include "algebra/wave_groups.h"
#include "base/constants.h"
#include "base/ownership.h"
#include "solvers/near_inverse.h"
#include "solvers/packed_factor.h"
#include "solvers/step_solver.h"

MW_RATE(sparse_entry_factorised, 0.8e-7);
MW_SHARED_RATE(sparse_entry_read, 4e-10);
MW_RATE(sparse_entry_applied, 1e-10);

/* Fitted to the factors of several bodies. The widths are in roots of a cell's area, beside the step's own. */
static const double sheet_stencil_width = 2, shell_stencil_width = 6, fill_per_cell = 3;
static const double held_bytes_per_entry = 12, setup_bytes_per_entry = 30;

/* In diameters. Beyond this T_0 is nearly full, and Z, unlike T_0, grows singular with the step. */
static const double longest_dt = 0.25;

/* The factors fall off with distance, and in single precision these entries are lost in the rounding of the others. */
static const double least_single_entry = 1e-7;

typedef struct factorisation {
    mw_arena arena;
    const mw_equations *equations;
    double loop_weight;
    int size;
    mw_factor exact; /* one of these two */
    mw_packed_factor packed;
} factorisation;

static bool suits(const mw_problem *problem) {
    const mw_operator_request request = mw_request_of(problem);
    return mw_needs_near_inverse(&problem->scheme) && problem->backend->has_lag0 != NULL &&
           problem->backend->has_lag0(&request) && problem->ranks == NULL && problem->basis.dt < longest_dt;
}

/* Nested dissection of a surface leaves N log N entries, times the square of the stencil's width. */
static mw_solver_cost cost(const mw_problem *problem, const mw_backend_cost *backend) {
    (void)backend;
    const mw_surface *surface = problem->body.surface;
    const bool shells = mw_has_term(&problem->scheme.terms, MW_MAGNETIC_FIELD);
    double squared_widths = 0;
    for (int triangle = 0; triangle < surface->triangle_count; triangle++) {
        const mw_cell cell = mw_cell_of_triangle(surface, triangle);
        const double width = problem->basis.dt / sqrt(cell.area) + (shells ? shell_stencil_width : sheet_stencil_width);
        squared_widths += fmin(width * width, surface->triangle_count);
    }
    const double functions = mw_function_count(surface),
                 size = functions + shells * (functions + surface->triangle_count);
    const double entries = fmin(size * size / 2, fill_per_cell * squared_widths * log2(functions));
    mw_solver_cost made = {.bytes = held_bytes_per_entry * entries, .setup_bytes = setup_bytes_per_entry * entries};
    mw_work_add(&made.setup, &sparse_entry_factorised, entries);
    mw_work_add(&made.step, &sparse_entry_read, entries);
    mw_work_add(&made.step, &sparse_entry_applied, entries);
    return made;
}

static void add_block(mw_triplets *entries, int first_row, int first_column, double factor, const mw_sparse *block) {
    for (int row = 0; row < block->row_count; row++) {
        for (int entry = block->start[row]; entry < block->start[row + 1]; entry++) {
            mw_triplets_add(entries, first_row + row, first_column + block->column[entry],
                            factor * block->value[entry]);
        }
    }
}

static mw_sparse lag0_of(mw_arena *arena, const mw_equations *equations, mw_operator kind) {
    return equations->backend->lag(arena, equations->operators, mw_find_term(&equations->terms, kind), 0);
}

static mw_sparse electric_block(mw_arena *arena, const mw_equations *equations) {
    const mw_projector *stars = &equations->spaces->stars;
    const mw_sparse vector = lag0_of(arena, equations, MW_VECTOR_POTENTIAL),
                    scalar = lag0_of(arena, equations, MW_SCALAR_POTENTIAL);
    const mw_sparse of_charges = mw_sparse_product(arena, &stars->incidence, &scalar);
    const mw_sparse of_currents = mw_sparse_product(arena, &of_charges, &stars->incidence_transposed);
    mw_triplets entries = {0};
    if (!arena->failed) {
        add_block(&entries, 0, 0, 1, &vector);
        add_block(&entries, 0, 0, equations->dt, &of_currents);
    }
    return mw_sparse_from(arena, vector.row_count, vector.column_count, &entries);
}

static double mean_diagonal(const mw_sparse *matrix) {
    double sum = 0;
    for (int row = 0; row < matrix->row_count; row++) {
        for (int entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++) {
            sum += matrix->column[entry] == row ? matrix->value[entry] : 0;
        }
    }
    return sum / matrix->row_count;
}

/* The rows of J are divided by `scale`, and p is in units of it, so that all blocks are of like size. */
static void add_shell_blocks(mw_arena *arena, factorisation *self, double scale, mw_triplets *entries) {
    const mw_equations *equations = self->equations;
    const mw_projector *stars = &equations->spaces->stars;
    const mw_sparse magnetic = lag0_of(arena, equations, MW_MAGNETIC_FIELD);
    const mw_sparse laplacian = mw_sparse_product(arena, &stars->basis_transposed, &stars->basis);
    const mw_sparse divergence = mw_sparse_product(arena, &stars->basis_transposed, &equations->shell_weights);
    const int x = equations->unknowns.size, p = x + equations->dual.function_count;
    self->size = p + mw_projector_rank(stars);
    if (arena->failed) {
        return;
    }
    add_block(entries, 0, x, 1 / (scale * self->loop_weight), &equations->shell_weights);
    add_block(entries, 0, p, 1 - 1 / self->loop_weight, &stars->basis);
    add_block(entries, x, x, 1, &equations->dual.square_gram);
    add_block(entries, x, 0, -1, &magnetic);
    for (int i = 0; i < equations->local_term_count; i++) {
        add_block(entries, x, 0, -equations->local_terms[i].weight, equations->local_terms[i].matrix);
    }
    add_block(entries, p, p, 1, &laplacian);
    add_block(entries, p, x, -1 / scale, &divergence);
}

static mw_status factorise(mw_arena *arena, factorisation *self, double least_entry, mw_factor *factor,
                           mw_error *error) {
    mw_arena blocks = {0}, whole = {0};
    mw_triplets entries = {0};
    const mw_sparse electric = electric_block(&blocks, self->equations);
    const double scale = blocks.failed ? 1 : mean_diagonal(&electric);
    self->size = self->equations->unknowns.size;
    if (!blocks.failed) {
        add_block(&entries, 0, 0, 1 / scale, &electric);
    }
    if (mw_has_term(&self->equations->scheme.terms, MW_MAGNETIC_FIELD)) {
        add_shell_blocks(&blocks, self, scale, &entries);
    }
    whole.failed = blocks.failed;
    mw_arena_free(&blocks);
    const mw_sparse matrix = mw_sparse_from(&whole, self->size, self->size, &entries);
    const mw_status status =
        whole.failed ? MW_OUT_OF_MEMORY(error)
                     : mw_factor_lu_with(arena, &matrix, &(mw_lu_options){true, least_entry}, factor, error);
    mw_arena_free(&whole);
    for (int entry = 0; status == MW_OK && entry < self->size; entry++) {
        factor->enter.value[entry] /= scale; /* The right side has only rows of J. */
    }
    return status;
}

static mw_status prepare(mw_team *team, const mw_problem *problem, const mw_equations *equations, void **prepared,
                         double *condition, mw_error *error) {
    factorisation *self = *prepared = calloc(1, sizeof *self);
    if (self == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    *condition = 0;
    self->equations = equations;
    self->loop_weight = mw_loop_row_weight(&equations->scheme, equations->dt);
    mw_team_begin(team, "factorising", 1);
    MW_TRY(mw_team_status(team, error));
    if (!problem->single) {
        return factorise(&self->arena, self, 0, &self->exact, error);
    }
    MW_SCOPED(mw_arena) arena = {0};
    mw_factor factor;
    MW_TRY(factorise(&arena, self, least_single_entry, &factor, error));
    self->packed = mw_pack_factor(&self->arena, &factor, problem->kernels);
    return self->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

static void destroy(void *prepared) {
    mw_arena_free(&((factorisation *)prepared)->arena);
    free(prepared);
}

typedef struct sparse_march {
    const factorisation *shared;
    mw_scratch *scratches; /* for each thread */
    int width, groups;
    const double *rows;
    double *unknown;
} sparse_march;

static void *start(mw_arena *arena, const mw_solver_inputs *inputs) {
    const factorisation *shared = inputs->prepared;
    const int width = inputs->width, threads = inputs->problem->threads;
    const sparse_march made = {shared, MW_NEW(arena, mw_scratch, threads), width,
                               .groups = mw_wave_group_count(width, threads)};
    for (int thread = 0; thread < threads && !arena->failed; thread++) {
        made.scratches[thread] =
            mw_scratch_create(arena, 4 * (size_t)shared->size * (width < MW_WAVE_GROUP ? width : MW_WAVE_GROUP));
    }
    sparse_march *self = MW_NEW(arena, sparse_march, 1);
    return self != NULL ? memcpy(self, &made, sizeof made) : NULL;
}

static void scale_parts(const mw_equations *equations, double stars, double loops, int width, double *panel,
                        mw_scratch scratch) {
    if (equations->scheme.unknown == MW_RESCALED_CURRENT) {
        mw_projector_scale(&equations->spaces->stars, stars, loops, width, panel,
                           mw_take(&scratch, 3 * (size_t)equations->unknowns.size * width));
    }
}

static void solve_group(void *context, int index, int thread) {
    const sparse_march *job = context;
    const factorisation *shared = job->shared;
    const mw_wave_group group = mw_wave_group_at(job->width, job->groups, index);
    const size_t functions = shared->equations->unknowns.size, size = (size_t)shared->size * group.width;
    mw_scratch scratch = job->scratches[thread];
    double *panel = mw_take_zeros(&scratch, size);
    mw_scratch rest = scratch;
    cblas_daxpy((int)functions * group.width, -1, mw_take_waves(&rest, group, functions, job->rows), 1, panel, 1);
    scale_parts(shared->equations, 1, 1 / shared->loop_weight, group.width, panel, scratch);
    if (shared->packed.size > 0) {
        mw_packed_solve(&shared->packed, group.width, panel, scratch);
    } else {
        rest = scratch;
        mw_factor_solve(&shared->exact, group.width, panel, mw_take(&rest, 2 * size));
    }
    scale_parts(shared->equations, shared->equations->dt, 1, group.width, panel, scratch);
    mw_give_waves(group, functions, panel, job->unknown);
}

static mw_convergence solve(void *state, mw_team *team, int width, const double *rows, double *unknown) {
    (void)width;
    sparse_march *self = state;
    self->rows = rows;
    self->unknown = unknown;
    mw_team_for(team, self->groups, solve_group, self);
    return (mw_convergence){0};
}

const mw_step_solver mw_sparse_solver = {.name = "sparse",
                                         .is_direct = true,
                                         .suits = suits,
                                         .cost = cost,
                                         .prepare = prepare,
                                         .destroy = destroy,
                                         .start = start,
                                         .solve = solve};
