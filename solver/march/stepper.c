#include "march/stepper.h"

#include <string.h>

#include "algebra/wave_groups.h"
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
        .rows = MW_NEW(arena, double, (equations->rows.size * width + 1)),
        .groups = mw_wave_group_count(width, problem->threads),
        .scratches = MW_NEW(arena, mw_scratch, problem->threads)};
    /* A group's residuals, its rows, and what those take. */
    const size_t per_wave = (size + cell_size) / width + (3 + MW_MOST_ROW_SETS + MW_ROW_SCRATCH) * (size / width);
    for (int thread = 0; thread < problem->threads && !arena->failed; thread++) {
        stepper->scratches[thread] =
            mw_scratch_create(arena, per_wave * (width < MW_WAVE_GROUP ? width : MW_WAVE_GROUP));
    }
    stepper->solver_state = problem->solver->start(
        arena, &(mw_solver_inputs){problem, equations, &stepper->products, system->prepared, width});
    for (int wave = 0; wave < width && problem->sources != NULL && !arena->failed; wave++) {
        mw_excitation_start(arena, equations, &problem->sources[wave], wave > 0 ? stepper->excitations : NULL,
                            &stepper->excitations[wave]);
    }
}

static void form_rows_of_group(void *context, int index, int thread) {
    const mw_stepper *stepper = context;
    const mw_equations *equations = stepper->equations;
    const mw_wave_group group = mw_wave_group_at(stepper->wave_count, stepper->groups, index);
    const size_t functions = equations->spaces->function_count, size = functions * group.width;
    mw_scratch scratch = stepper->scratches[thread];
    double *summed = mw_take_waves(&scratch, group, functions, stepper->fields.of[MW_VECTOR_POTENTIAL]);
    double *varying = mw_take_waves(&scratch, group, functions, stepper->last_potential);
    double *magnetic = mw_take_waves(&scratch, group, functions, stepper->fields.of[MW_MAGNETIC_FIELD]);
    double *uniform = mw_take_zeros(&scratch, size);
    for (size_t i = 0; i < size; i++) {
        varying[i] = summed[i] - varying[i];
    }
    for (size_t function = 0; function < functions && stepper->excitations != NULL; function++) {
        for (int wave = 0; wave < group.width; wave++) {
            const mw_excitation *incident = &stepper->excitations[group.first + wave];
            const size_t i = function * group.width + wave, tested = function * MW_EXCITATION_BLOCK + stepper->column;
            if (incident->is_on_body) {
                varying[i] -= incident->varying[tested];
                summed[i] -= incident->summed[tested];
                uniform[i] = -incident->at_centre[stepper->column] * incident->uniform[function];
                magnetic[i] -= incident->magnetic[tested];
            }
        }
    }
    const mw_residuals residuals = {.varying = varying,
                                    .summed = summed,
                                    .uniform = uniform,
                                    .scalar = mw_take_waves(&scratch, group, equations->spaces->cell_count,
                                                            stepper->fields.of[MW_SCALAR_POTENTIAL]),
                                    .magnetic = magnetic};
    double *rows = mw_take_zeros(&scratch, (size_t)equations->rows.size * group.width);
    mw_add_rows(equations, group.width, &residuals, rows, scratch);
    mw_give_waves(group, equations->rows.size, rows, stepper->rows);
}

static void find_densities_of_group(void *context, int index, int thread) {
    const mw_stepper *stepper = context;
    const mw_equations *equations = stepper->equations;
    const mw_wave_group group = mw_wave_group_at(stepper->wave_count, stepper->groups, index);
    const size_t functions = equations->spaces->function_count, cells = equations->spaces->cell_count;
    mw_scratch scratch = stepper->scratches[thread];
    const double *unknown = mw_take_waves(&scratch, group, equations->unknowns.size, stepper->unknown);
    const mw_densities own = {mw_take(&scratch, functions * group.width), mw_take(&scratch, functions * group.width),
                              mw_take(&scratch, cells * group.width)};
    mw_densities_of(equations->scheme.unknown, equations->spaces, equations->dt, group.width, unknown, &own, scratch);
    mw_give_waves(group, functions, own.solenoidal, stepper->densities.solenoidal);
    mw_give_waves(group, functions, own.irrotational, stepper->densities.irrotational);
    mw_give_waves(group, cells, own.charge, stepper->densities.charge);
}

static void advance_excitations(mw_stepper *stepper, mw_team *team) {
    for (int wave = 0; wave < stepper->wave_count && stepper->excitations != NULL; wave++) {
        stepper->column = mw_excitation_advance(&stepper->excitations[wave], team, stepper->step_index);
    }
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
    advance_excitations(stepper, team);
    mw_team_for(team, stepper->groups, form_rows_of_group, stepper);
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
    mw_team_for(team, stepper->groups, find_densities_of_group, stepper);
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
        advance_excitations(stepper, team);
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
