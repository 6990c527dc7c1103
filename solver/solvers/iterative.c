/* The iterative step solver: GMRES, from a guess that the earlier steps give. It needs no N×N matrix. */
#include <cblas.h>
#include <stdlib.h>
#include <string.h>

#include "base/largest.h"
#include "base/ownership.h"
#include "equations/static_error.h"
#include "equations/step_operator.h"
#include "solvers/near_inverse.h"
#include "solvers/step_solver.h"

MW_RATE(iteration_function, 0.2e-6);

/* Without Yukawa factors, a step beyond the preconditioner's reach takes more. */
static const double usual_iterations = 8, long_step_iterations = 30;

enum { GUESS_STEPS = 6 };

typedef struct gmres_march {
    const mw_equations *equations;
    const mw_products *products;
    const mw_near_inverse *near_inverse;
    int width;
    mw_gmres solver;
    double tolerance;     /* As it was asked for. The solver's may be tighter. */
    double current_share; /* The size of the last current over that of its unknown. */
    double *earlier;      /* Panels of unknowns, the newest first. */
    double *rows, *right, *solution;
    mw_scratch scratch;
} gmres_march;

static mw_solver_cost cost(const mw_problem *problem, const mw_backend_cost *backend) {
    const mw_surface *surface = problem->body.surface;
    const double functions = mw_function_count(surface);
    const bool near = mw_needs_near_inverse(&problem->scheme);
    /* The guess and the right side take a product each. */
    const double products =
        2 + (near && problem->basis.dt > mw_near_inverse_gap(surface) ? long_step_iterations : usual_iterations);
    mw_solver_cost made = {.bytes = sizeof(double) * MW_GMRES_CYCLE * functions +
                                    (near ? mw_near_inverse_bytes(surface) : 0)};
    mw_work_repeat(&made.step, &backend->products, products);
    mw_work_add(&made.step, &iteration_function, products * functions);
    return made;
}

static mw_status prepare(mw_team *team, const mw_problem *problem, const mw_equations *equations, void **prepared,
                         double *condition, mw_error *error) {
    *condition = 0;
    if (mw_needs_near_inverse(&equations->scheme)) {
        *prepared = calloc(1, sizeof(mw_near_inverse));
        return *prepared != NULL ? mw_near_inverse_create(team, problem, equations, *prepared, error)
                                 : MW_OUT_OF_MEMORY(error);
    }
    MW_SCOPED(mw_arena) arena = {0};
    const mw_products products =
        mw_equations_products(&arena, equations, &(mw_product_options){.threads = problem->threads});
    return arena.failed ? MW_OUT_OF_MEMORY(error) : mw_find_loop_block(team, equations, &products.statics, error);
}

static void destroy(void *prepared) {
    mw_arena_free(&((mw_near_inverse *)prepared)->arena);
    free(prepared);
}

static void apply(void *context, mw_team *team, const double *vector, double *image) {
    const gmres_march *iteration = context;
    mw_apply_step_operator(iteration->equations, iteration->products, team, vector, image, iteration->scratch);
}

static void precondition(void *context, mw_team *team, const double *vector, double *image) {
    (void)team;
    const gmres_march *iteration = context;
    memcpy(image, vector, iteration->solver.size * sizeof *vector);
    mw_near_inverse_apply(iteration->near_inverse, image, iteration->scratch);
}

static void *start(mw_arena *arena, const mw_solver_inputs *inputs) {
    const size_t size = inputs->equations->unknowns.size;
    gmres_march *iteration = MW_NEW(arena, gmres_march, 1);
    if (iteration == NULL) {
        return NULL;
    }
    *iteration = (gmres_march){.equations = inputs->equations,
                               .products = inputs->products,
                               .near_inverse = inputs->prepared,
                               .width = inputs->width,
                               .solver = {.size = (int)size,
                                          .most_iterations = inputs->problem->most_iterations,
                                          .apply = apply,
                                          .precondition = inputs->prepared != NULL ? precondition : NULL,
                                          .context = iteration},
                               .tolerance = inputs->problem->tolerance,
                               .earlier = MW_NEW(arena, double, (GUESS_STEPS * size * inputs->width)),
                               .rows = MW_NEW(arena, double, inputs->equations->rows.size),
                               .right = MW_NEW(arena, double, size),
                               .solution = MW_NEW(arena, double, size),
                               .scratch = mw_scratch_create(arena, MW_STEP_OPERATOR_SCRATCH * size)};
    mw_gmres_prepare(arena, &iteration->solver);
    return iteration;
}

/* The polynomial through the earlier steps, scaled to a size of 1. */
static void guess(const gmres_march *iteration, int wave) {
    const int size = iteration->solver.size;
    memset(iteration->solution, 0, size * sizeof(double));
    double binomial = -1;
    for (int age = 1; age <= GUESS_STEPS; age++) {
        binomial *= -(GUESS_STEPS + 1.0 - age) / age;
        cblas_daxpy(size, binomial, iteration->earlier + (size_t)(age - 1) * size * iteration->width + wave,
                    iteration->width, iteration->solution, 1);
    }
    const double largest = mw_largest(size, iteration->solution, 1);
    cblas_dscal(size, largest > 0 ? 1 / largest : 0, iteration->solution, 1);
}

/* The rows are scaled to a size of 1, so that the tolerance holds however far the current has decayed. */
static mw_convergence solve_wave(gmres_march *iteration, mw_team *team, const double *rows, int wave, double *unknown) {
    const int size = iteration->solver.size, width = iteration->width;
    const int row_count = iteration->equations->rows.size;
    const double scale = mw_largest(row_count, rows + wave, width);
    mw_convergence outcome = {0};
    if (scale > 0 && isfinite(scale)) {
        for (int i = 0; i < row_count; i++) {
            iteration->rows[i] = -rows[(size_t)i * width + wave] / scale;
        }
        mw_apply_left_factors(iteration->equations, iteration->products, team, iteration->rows, iteration->right,
                              iteration->scratch);
        guess(iteration, wave);
        outcome = mw_gmres_solve(&iteration->solver, team, iteration->right, iteration->solution);
    }
    for (int i = 0; i < size; i++) {
        unknown[(size_t)i * width + wave] = scale * iteration->solution[i];
    }
    return outcome;
}

static mw_convergence solve(void *state, mw_team *team, int width, const double *rows, double *unknown) {
    gmres_march *iteration = state;
    /* At long steps y is mostly charge. Where no loop is driven, the current is far smaller and needs more digits. */
    const double share = fmax(iteration->current_share, 1 / (100 * iteration->equations->dt));
    iteration->solver.tolerance = fmax(iteration->tolerance * fmin(1, 100 * share), 1e-14);
    mw_convergence worst = {.tolerance = iteration->solver.tolerance};
    for (int wave = 0; wave < width; wave++) {
        const mw_convergence outcome = solve_wave(iteration, team, rows, wave, unknown);
        worst.iterations = outcome.iterations > worst.iterations ? outcome.iterations : worst.iterations;
        worst.residual =
            outcome.residual > worst.residual || isnan(outcome.residual) ? outcome.residual : worst.residual;
    }
    return worst;
}

static void remember(void *state, const double *unknown, const double *current) {
    gmres_march *iteration = state;
    const size_t size = (size_t)iteration->solver.size * iteration->width;
    iteration->current_share = 1;
    for (int wave = 0; wave < iteration->width; wave++) {
        const double of_unknown = mw_largest(iteration->solver.size, unknown + wave, iteration->width);
        const double of_current = mw_largest(iteration->solver.size, current + wave, iteration->width);
        iteration->current_share = fmin(iteration->current_share, of_unknown > 0 ? of_current / of_unknown : 0);
    }
    memmove(iteration->earlier + size, iteration->earlier, (GUESS_STEPS - 1) * size * sizeof *unknown);
    memcpy(iteration->earlier, unknown, size * sizeof *unknown);
}

const mw_step_solver mw_iterative_solver = {.name = "iterative",
                                            .guess_steps = GUESS_STEPS,
                                            .cost = cost,
                                            .prepare = prepare,
                                            .destroy = destroy,
                                            .start = start,
                                            .solve = solve,
                                            .remember = remember};
