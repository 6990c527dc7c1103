#include "march/stepper.h"

#include <string.h>

#include "motwave/quantity.h"
#include "operators/banded/interleaved_convolution.h"
#include "operators/distributed.h"
#include "operators/grid/grid_convolution.h"

static mw_convolution start_convolution(mw_arena *arena, const mw_stepper *stepper, int threads) {
    const mw_equations *equations = &stepper->system->equations;
    if (equations->on_grid && stepper->iteration != NULL) {
        return mw_grid_convolution(arena, stepper->iteration->step.grid, stepper->wave_count);
    }
    /* Eigenvalues need a march that is linear to the last digits. */
    const bool single = stepper->system->single && stepper->excitations != NULL;
    if (single && stepper->wave_count >= MW_MANY_WAVES) {
        return mw_interleaved_convolution(arena, &equations->operators, stepper->wave_count, threads);
    }
    return mw_banded_convolution(arena, &equations->operators, stepper->wave_count, single);
}

void mw_stepper_start(mw_arena *arena, const mw_system *system, int threads, int wave_count, const mw_pulse *pulses,
                      mw_stepper *stepper) {
    const mw_equations *equations = &system->equations;
    const size_t size = (size_t)equations->spaces->function_count * wave_count;
    const size_t cell_size = (size_t)equations->spaces->cell_count * wave_count;
    *stepper = (mw_stepper){
        .system = system,
        .wave_count = wave_count,
        .excitations = pulses != NULL ? MW_NEW(arena, mw_excitation, wave_count) : NULL,
        .sources = {MW_NEW(arena, double, size), MW_NEW(arena, double, size), MW_NEW(arena, double, cell_size)},
        .current = MW_NEW(arena, double, size),
        .carried = MW_NEW(arena, double, size + cell_size),
        .last_potential = MW_NEW(arena, double, size),
        .terms = {{MW_NEW(arena, double, size), MW_NEW(arena, double, cell_size), MW_NEW(arena, double, size)}},
        .varying = MW_NEW(arena, double, size),
        .summed = MW_NEW(arena, double, size),
        .uniform = MW_NEW(arena, double, size),
        .rows = MW_NEW(arena, double, 2 * size),
        .unknown = MW_NEW(arena, double, size),
        .work = MW_NEW(arena, double, 4 * size)};
    if (system->update.matrix.row_count == 0 && (stepper->iteration = MW_NEW(arena, mw_iteration, 1)) != NULL) {
        mw_iteration_start(arena, system, wave_count, stepper->iteration);
    }
    if (arena->failed) {
        return;
    }
    const mw_convolution part = start_convolution(arena, stepper, threads);
    stepper->convolution = mw_distributed_convolution(arena, equations->ranks, equations->spaces, wave_count, part);
    for (int wave = 0; wave < wave_count && pulses != NULL && !arena->failed; wave++) {
        mw_excitation_start(arena, equations, &pulses[wave], &stepper->excitations[wave]);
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
    const int width = stepper->wave_count, functions = stepper->system->equations.spaces->function_count;
    const int first = mw_share_start(functions, job->shares, share);
    const int end = mw_share_start(functions, job->shares, share + 1);
    const double *potential = stepper->terms.of[MW_VECTOR_POTENTIAL];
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
            stepper->terms.of[MW_MAGNETIC_FIELD][i] -= incident->magnetic[tested];
        }
    }
}

/* The rows as they would be if this step's unknown were zero. */
static void form_known_rows(mw_stepper *stepper, mw_team *team) {
    const mw_equations *equations = &stepper->system->equations;
    const int width = stepper->wave_count, functions = equations->spaces->function_count;
    const size_t bytes = sizeof(double) * functions * width;
    const double *magnetic = stepper->terms.of[MW_MAGNETIC_FIELD];

    stepper->convolution.past(stepper->convolution.state, team, &stepper->terms);
    mw_panels known = {{NULL, stepper->carried, NULL}};
    if (equations->formulation.projected) {
        known = (mw_panels){{stepper->carried, NULL, stepper->carried}};
        memcpy(stepper->current, stepper->carried, bytes);
    } else {
        memset(stepper->current, 0, bytes);
    }
    stepper->convolution.add_instant(stepper->convolution.state, team, &known, &stepper->terms);

    residual_job job = {.stepper = stepper, .shares = 1 + functions * width / VALUES_PER_SHARE};
    for (int wave = 0; wave < width && stepper->excitations != NULL; wave++) {
        job.column = mw_excitation_reach(&stepper->excitations[wave], team, stepper->step);
    }
    mw_team_for(team, job.shares, form_residuals, &job);
    const mw_residuals residuals = {stepper->varying, stepper->summed,
                                    stepper->uniform, stepper->terms.of[MW_SCALAR_POTENTIAL],
                                    magnetic,         stepper->current};
    memset(stepper->rows, 0, 2 * bytes);
    mw_add_rows(equations, width, &residuals, stepper->rows, stepper->work);
}

/* What the unknown alone makes of the sources. */
static void find_own_sources(mw_stepper *stepper) {
    const mw_equations *equations = &stepper->system->equations;
    const mw_sources *sources = &stepper->sources;
    mw_sources_of(equations, stepper->wave_count, stepper->unknown, sources, stepper->work);
    for (int i = 0; i < equations->spaces->function_count * stepper->wave_count; i++) {
        stepper->current[i] = sources->solenoidal[i] + sources->irrotational[i];
    }
}

static void add_carried(mw_stepper *stepper) {
    const mw_equations *equations = &stepper->system->equations;
    const mw_sources *sources = &stepper->sources;
    const int width = stepper->wave_count, size = equations->spaces->function_count * width;
    if (equations->formulation.projected) {
        for (int i = 0; i < size; i++) {
            const double own = sources->irrotational[i];
            sources->irrotational[i] += stepper->carried[i];
            stepper->current[i] = sources->solenoidal[i] + sources->irrotational[i];
            stepper->carried[i] = -own;
        }
    } else {
        for (int i = 0; i < equations->spaces->cell_count * width; i++) {
            sources->charge[i] = stepper->carried[i] += sources->charge[i];
        }
    }
}

/* Completes what form_known_rows began, now that the unknown is known. */
static void accept_unknown(mw_stepper *stepper, mw_team *team) {
    const mw_convolution *convolution = &stepper->convolution;
    find_own_sources(stepper);
    convolution->add_instant(convolution->state, team, &(mw_panels){{stepper->current}}, &stepper->terms);
    memcpy(stepper->last_potential, stepper->terms.of[MW_VECTOR_POTENTIAL],
           sizeof(double) * stepper->system->equations.spaces->function_count * stepper->wave_count);
    add_carried(stepper);
    convolution->record(convolution->state, team,
                        &(mw_panels){{stepper->current, stepper->sources.charge, stepper->current}});
    if (stepper->iteration != NULL) {
        mw_iteration_remember(stepper->iteration, stepper->unknown, stepper->current);
    }
}

void mw_stepper_advance(mw_stepper *stepper, mw_team *team) {
    stepper->step++;
    form_known_rows(stepper, team);
    if (stepper->iteration != NULL) {
        stepper->convergence = mw_iteration_solve(stepper->iteration, team, stepper->rows, stepper->unknown);
    } else {
        mw_update_apply(&stepper->system->update, team, stepper->wave_count, stepper->rows, stepper->unknown);
    }
    accept_unknown(stepper, team);
}

/* The first step of the longest block that a step lies in. */
static long block_start(long step) {
    return step < 1 ? 1 : step - (step - 1) % MW_LONGEST_BLOCK;
}

void mw_stepper_replay(mw_stepper *stepper, mw_team *team, long last_known) {
    const long first_convolved = block_start(last_known);
    const long first_recorded = block_start(first_convolved - stepper->convolution.depth - MW_GUESS_STEPS);
    if (++stepper->step >= first_convolved) {
        form_known_rows(stepper, team);
    } else {
        for (int wave = 0; wave < stepper->wave_count; wave++) {
            (void)mw_excitation_reach(&stepper->excitations[wave], team, stepper->step);
        }
    }
    if (stepper->step >= first_recorded) {
        accept_unknown(stepper, team);
    } else {
        find_own_sources(stepper);
        add_carried(stepper);
    }
}

mw_status mw_stepper_status(const mw_stepper *stepper, const mw_team *team, mw_error *error) {
    MW_TRY(mw_team_status(team, error));
    const mw_formulation *formulation = &stepper->system->equations.formulation;
    if (stepper->iteration == NULL || stepper->convergence.residual <= stepper->iteration->solver.tolerance) {
        return MW_OK;
    }
    return MW_FAIL(
        error, MW_NOT_CONVERGED,
        "GMRES did not converge at step %ld: after %d iterations the residual is %s, and the tolerance %s. %s",
        stepper->step, stepper->convergence.iterations, mw_format_quantity(stepper->convergence.residual, "").text,
        mw_format_quantity(stepper->iteration->solver.tolerance, "").text,
        formulation->projected ? "Look for very thin triangles, or give a larger `max-iterations`."
                               : "Leave out `formulation`, or give a larger `max-iterations`.");
}

void mw_stepper_forget(mw_stepper *stepper) {
    const mw_spaces *spaces = stepper->system->equations.spaces;
    memset(stepper->carried, 0, sizeof(double) * (spaces->function_count + spaces->cell_count) * stepper->wave_count);
}

void mw_stepper_impose(mw_stepper *stepper, mw_team *team, bool newest) {
    /* Only the newest step's potential is ever used, so the others need no convolution. */
    if (newest) {
        stepper->convolution.restart(stepper->convolution.state);
        form_known_rows(stepper, team);
    }
    accept_unknown(stepper, team);
}
