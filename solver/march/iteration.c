#include "march/iteration.h"

#include <cblas.h>
#include <string.h>

#include "base/largest.h"

static void apply(void *context, mw_team *team, const double *vector, double *image) {
    mw_apply_first_matrix(&((const mw_iteration *)context)->step, team, vector, image);
}

static void precondition(void *context, mw_team *team, const double *vector, double *image) {
    (void)team;
    const mw_iteration *iteration = context;
    memcpy(image, vector, iteration->solver.size * sizeof *vector);
    mw_near_inverse_apply(&iteration->system->near_inverse, image, iteration->step.work);
}

void mw_iteration_start(mw_arena *arena, const mw_system *system, int width, mw_iteration *iteration) {
    const size_t size = system->equations.spaces->function_count;
    const mw_settings *settings = system->settings;
    *iteration = (mw_iteration){.system = system,
                                .width = width,
                                .solver = {.size = (int)size,
                                           .most_iterations = (int)mw_settings_number(settings, "max-iterations"),

                                           .apply = apply,
                                           .precondition = system->near_inverse.equations != NULL ? precondition : NULL,
                                           .context = iteration},
                                .tolerance = mw_settings_number(settings, "tolerance"),
                                .earlier = MW_NEW(arena, double, MW_GUESS_STEPS *size *width),
                                .rows = MW_NEW(arena, double, 2 * size),
                                .right = MW_NEW(arena, double, size),
                                .solution = MW_NEW(arena, double, size)};
    iteration->step =
        mw_step_operator_for(arena, &system->equations, (int)mw_settings_number(settings, "threads"), system->snapped);
    mw_gmres_prepare(arena, &iteration->solver);
}

/* The polynomial through the earlier steps, scaled to a size of 1. */
static void guess(const mw_iteration *iteration, int wave) {
    const int size = iteration->solver.size;
    memset(iteration->solution, 0, size * sizeof(double));
    double binomial = -1;
    for (int age = 1; age <= MW_GUESS_STEPS; age++) {
        binomial *= -(MW_GUESS_STEPS + 1.0 - age) / age;
        cblas_daxpy(size, binomial, iteration->earlier + (size_t)(age - 1) * size * iteration->width + wave,
                    iteration->width, iteration->solution, 1);
    }
    const double largest = mw_largest(size, iteration->solution, 1);
    cblas_dscal(size, largest > 0 ? 1 / largest : 0, iteration->solution, 1);
}

/* The rows are scaled to a size of 1, so that the tolerance holds however far the current has decayed. */
static mw_convergence solve_wave(mw_iteration *iteration, mw_team *team, const double *rows, int wave,
                                 double *unknown) {
    const int size = iteration->solver.size, width = iteration->width;
    const int row_count = size * mw_row_set_count(&iteration->system->equations.formulation);
    const double scale = mw_largest(row_count, rows + wave, width);
    mw_convergence outcome = {0};
    if (scale > 0 && isfinite(scale)) {
        for (int i = 0; i < row_count; i++) {
            iteration->rows[i] = -rows[(size_t)i * width + wave] / scale;
        }
        mw_apply_left_factors(&iteration->step, team, iteration->rows, iteration->right);
        guess(iteration, wave);
        outcome = mw_gmres_solve(&iteration->solver, team, iteration->right, iteration->solution);
    }
    for (int i = 0; i < size; i++) {
        unknown[(size_t)i * width + wave] = scale * iteration->solution[i];
    }
    return outcome;
}

mw_convergence mw_iteration_solve(mw_iteration *iteration, mw_team *team, const double *rows, double *unknown) {
    mw_convergence worst = {0};
    /* At long steps y is mostly charge. Where no loop is driven, the current is far smaller and needs more digits. */
    const double share = fmax(iteration->current_share, 1 / (100 * iteration->system->equations.step));
    iteration->solver.tolerance = fmax(iteration->tolerance * fmin(1, 100 * share), 1e-14);
    for (int wave = 0; wave < iteration->width; wave++) {
        const mw_convergence outcome = solve_wave(iteration, team, rows, wave, unknown);
        worst.iterations = outcome.iterations > worst.iterations ? outcome.iterations : worst.iterations;
        worst.residual =
            outcome.residual > worst.residual || isnan(outcome.residual) ? outcome.residual : worst.residual;
    }
    return worst;
}

void mw_iteration_remember(mw_iteration *iteration, const double *unknown, const double *current) {
    const size_t size = (size_t)iteration->solver.size * iteration->width;
    iteration->current_share = 1;
    for (int wave = 0; wave < iteration->width; wave++) {
        const double of_unknown = mw_largest(iteration->solver.size, unknown + wave, iteration->width);
        const double of_current = mw_largest(iteration->solver.size, current + wave, iteration->width);
        iteration->current_share = fmin(iteration->current_share, of_unknown > 0 ? of_current / of_unknown : 0);
    }
    memmove(iteration->earlier + size, iteration->earlier, (MW_GUESS_STEPS - 1) * size * sizeof *unknown);
    memcpy(iteration->earlier, unknown, size * sizeof *unknown);
}
