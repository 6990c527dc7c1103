#include "march/stepper.h"

#include <string.h>

#include "motwave/quantity.h"

void mw_stepper_start(mw_arena *arena, const mw_system *system, const mw_problem *problem, mw_stepper *stepper) {
    const mw_equations *equations = &system->equations;
    const int width = problem->source_count;
    const size_t size = (size_t)equations->spaces->function_count * width;
    const size_t cell_size = (size_t)equations->spaces->cell_count * width;
    *stepper = (mw_stepper){
        .equations = equations,
        .wave_count = width,
        .excitations = problem->sources != NULL ? MW_NEW(arena, mw_excitation, width) : NULL,
        .products =
            mw_equations_products(arena, equations, &(mw_product_options){width, problem->single, problem->threads}),
        .solver = problem->solver,
        .unknown = MW_NEW(arena, double, (equations->unknowns.size * width)),
        .densities = {MW_NEW(arena, double, size), MW_NEW(arena, double, size), MW_NEW(arena, double, cell_size)},
        .current = MW_NEW(arena, double, size),
        .last_potential = MW_NEW(arena, double, size),
        .carried = mw_carried_start(arena, equations->scheme.unknown, equations->spaces, width),
        .fields = {{[MW_VECTOR_POTENTIAL] = MW_NEW(arena, double, size),
                    [MW_SCALAR_POTENTIAL] = MW_NEW(arena, double, cell_size),
                    [MW_MAGNETIC_FIELD] = MW_NEW(arena, double, size)}},
        .varying = MW_NEW(arena, double, size),
        .summed = MW_NEW(arena, double, size),
        .uniform = MW_NEW(arena, double, size),
        .rows = MW_NEW(arena, double, (equations->rows.size * width + 1)),
        .scratch = mw_scratch_create(arena, MW_ROW_SCRATCH * size)};
    stepper->solver_state = problem->solver->start(
        arena, &(mw_solver_inputs){problem, equations, &stepper->products, system->prepared, width});
    for (int wave = 0; wave < width && problem->sources != NULL && !arena->failed; wave++) {
        mw_excitation_start(arena, equations, &problem->sources[wave], &stepper->excitations[wave]);
    }
}

enum { VALUES_PER_SHARE = 2048 }; /* which stay in cache while the waves take turns */

typedef struct residual_job {
    const mw_stepper *stepper;
    int shares;
    int column; /* of this step in the excitations' panels */
} residual_job;

static void form_residuals(void *context, int share, int thread) {
    (void)thread;
    const residual_job *job = context;
    const mw_stepper *stepper = job->stepper;
    const int width = stepper->wave_count, functions = stepper->equations->spaces->function_count;
    const int first = mw_share_start(functions, job->shares, share);
    const int end = mw_share_start(functions, job->shares, share + 1);
    const double *potential = stepper->fields.of[MW_VECTOR_POTENTIAL];
    for (int i = first * width; i < end * width; i++) {
        stepper->varying[i] = potential[i] - stepper->last_potential[i];
        stepper->summed[i] = potential[i];
    }
    for (int wave = 0; wave < width && stepper->excitations != NULL; wave++) {
        const mw_excitation *incident = &stepper->excitations[wave];
        for (int function = first; function < end; function++) {
            const size_t i = (size_t)function * width + wave;
            const size_t tested = (size_t)function * MW_EXCITATION_BLOCK + job->column;
            stepper->varying[i] -= incident->varying[tested];
            stepper->summed[i] -= incident->summed[tested];
            stepper->uniform[i] = -incident->at_centre[job->column] * incident->uniform[function];
            stepper->fields.of[MW_MAGNETIC_FIELD][i] -= incident->magnetic[tested];
        }
    }
}

/* Gives the column of this step in the excitations' panels. */
static int advance_excitations(const mw_stepper *stepper, mw_team *team) {
    int column = 0;
    for (int wave = 0; wave < stepper->wave_count && stepper->excitations != NULL; wave++) {
        column = mw_excitation_advance(&stepper->excitations[wave], team, stepper->step_index);
    }
    return column;
}

/* The rows as they would be if this step's unknown were zero. */
static void form_known_rows(mw_stepper *stepper, mw_team *team) {
    const mw_equations *equations = stepper->equations;
    const mw_convolution *history = &stepper->products.history;
    const int width = stepper->wave_count;
    const mw_outputs outputs = mw_outputs_of(equations, &stepper->fields);
    history->convolve(history->state, team, &outputs);
    mw_add_lag0(equations, &stepper->products, team, width, stepper->carried.current, stepper->carried.charge,
                &stepper->fields);

    residual_job job = {stepper, 1 + equations->spaces->function_count * width / VALUES_PER_SHARE,
                        advance_excitations(stepper, team)};
    mw_team_for(team, job.shares, form_residuals, &job);
    const mw_residuals residuals = {.varying = stepper->varying,
                                    .summed = stepper->summed,
                                    .uniform = stepper->uniform,
                                    .scalar = stepper->fields.of[MW_SCALAR_POTENTIAL],
                                    .magnetic = stepper->fields.of[MW_MAGNETIC_FIELD]};
    memset(stepper->rows, 0, sizeof(double) * equations->rows.size * width);
    mw_add_rows(equations, width, &residuals, stepper->rows, stepper->scratch);
}

static void sum_current(const mw_stepper *stepper) {
    for (int i = 0; i < stepper->equations->spaces->function_count * stepper->wave_count; i++) {
        stepper->current[i] = stepper->densities.solenoidal[i] + stepper->densities.irrotational[i];
    }
}

/* Completes the step, now that its unknown is known. One that is not `recorded` leaves no trace in the history. */
static void accept_unknown(mw_stepper *stepper, mw_team *team, bool recorded) {
    const mw_equations *equations = stepper->equations;
    const mw_convolution *history = &stepper->products.history;
    const int width = stepper->wave_count;
    mw_densities_of(equations->scheme.unknown, equations->spaces, equations->dt, width, stepper->unknown,
                    &stepper->densities, stepper->scratch);
    if (recorded) {
        double *potential = stepper->fields.of[MW_VECTOR_POTENTIAL];
        sum_current(stepper);
        mw_add_lag0(equations, &stepper->products, team, width, stepper->current, NULL,
                    &(mw_tested){{[MW_VECTOR_POTENTIAL] = potential}});
        memcpy(stepper->last_potential, potential, sizeof(double) * equations->spaces->function_count * width);
    }
    mw_carry(&stepper->carried, equations->spaces, width, &stepper->densities);
    sum_current(stepper);
    if (recorded) {
        history->record(history->state, team,
                        &(mw_inputs){{[MW_RWG_SPACE] = stepper->current, [MW_CELL_SPACE] = stepper->densities.charge}});
    }
    if (recorded && stepper->solver->remember != NULL) {
        stepper->solver->remember(stepper->solver_state, stepper->unknown, stepper->current);
    }
}

void mw_stepper_advance(mw_stepper *stepper, mw_team *team) {
    stepper->step_index++;
    form_known_rows(stepper, team);
    stepper->convergence =
        stepper->solver->solve(stepper->solver_state, team, stepper->wave_count, stepper->rows, stepper->unknown);
    accept_unknown(stepper, team, true);
}

/* A convolution works ahead in blocks, so it can take up its work only at the start of one. */
static long block_start(long step_index) {
    return step_index < 1 ? 1 : step_index - (step_index - 1) % MW_LONGEST_BLOCK;
}

void mw_stepper_replay(mw_stepper *stepper, mw_team *team, long last_known) {
    const long first_convolved = block_start(last_known);
    const long first_recorded =
        block_start(first_convolved - stepper->products.history.depth - stepper->solver->guess_steps);
    if (++stepper->step_index >= first_convolved) {
        form_known_rows(stepper, team);
    } else {
        (void)advance_excitations(stepper, team);
    }
    accept_unknown(stepper, team, stepper->step_index >= first_recorded);
}

mw_status mw_stepper_status(const mw_stepper *stepper, const mw_team *team, mw_error *error) {
    const mw_convergence *last = &stepper->convergence;
    MW_TRY(mw_team_status(team, error));
    if (last->residual <= last->tolerance) {
        return MW_OK;
    }
    return MW_FAIL(error, MW_NOT_CONVERGED,
                   "GMRES did not converge at step %ld: after %d iterations the residual is %s, and the tolerance %s. "
                   "%s, or give a larger `max-iterations`.",
                   stepper->step_index, last->iterations, mw_format_quantity(last->residual, "").text,
                   mw_format_quantity(last->tolerance, "").text,
                   stepper->equations->scheme.traits.well_conditioned ? "Look for very thin triangles"
                                                                      : "Leave out `formulation`");
}

void mw_stepper_impose(mw_stepper *stepper, mw_team *team, bool newest) {
    /* Only the newest step's potential is ever used, so the others need no convolution. */
    if (newest) {
        stepper->products.history.restart(stepper->products.history.state);
        form_known_rows(stepper, team);
    }
    accept_unknown(stepper, team, true);
}
