#include "studies/undriven.h"

#include <string.h>

int mw_state_depth(const mw_problem *problem) {
    const bool holds_rescaled = mw_carries_charge(&problem->scheme);
    return (int)mw_lag_count(holds_rescaled ? MW_SCALAR_POTENTIAL : MW_MAGNETIC_FIELD, &problem->basis) - 1;
}

void mw_undriven_start(mw_arena *arena, const mw_system *system, int depth, int width, mw_undriven *march) {
    const size_t size = (size_t)system->equations.spaces->function_count * width;
    *march = (mw_undriven){.problem = system->plan->problem,
                           .depth = depth,
                           .holds_rescaled = mw_carries_charge(&system->equations.scheme),
                           .stars = MW_NEW(arena, double, size),
                           .scratch = mw_scratch_create(arena, 4 * size)};
    march->problem.source_count = width;
    march->problem.sources = NULL;
    march->problem.single = false; /* Eigenvalues need a march that is linear to the last digits. */
    mw_stepper_start(arena, system, &march->problem, &march->stepper);
}

static bool must_convert(const mw_undriven *march) {
    return march->holds_rescaled && march->problem.scheme.unknown == MW_CURRENT;
}

static void impose(mw_undriven *march, mw_team *team, const double *entry, size_t size, bool newest) {
    mw_stepper *stepper = &march->stepper;
    const mw_equations *equations = stepper->equations;
    memcpy(stepper->unknown, entry, size * sizeof *entry);
    if (must_convert(march)) {
        mw_scratch scratch = march->scratch;
        double *stars = mw_take_zeros(&scratch, size);
        mw_projector_add(&equations->spaces->stars, 1, stepper->wave_count, entry, stars, mw_take(&scratch, 3 * size));
        for (size_t i = 0; i < size; i++) {
            stepper->unknown[i] += (stars[i] - march->stars[i]) / equations->dt - stars[i];
            march->stars[i] = stars[i];
        }
    }
    mw_stepper_impose(stepper, team, newest);
}

void mw_undriven_advance(mw_undriven *march, mw_team *team, int step_count, double *states) {
    mw_stepper *stepper = &march->stepper;
    const mw_equations *equations = stepper->equations;
    const size_t size = (size_t)equations->spaces->function_count * stepper->wave_count;
    mw_carried_clear(&stepper->carried, equations->spaces, stepper->wave_count);
    memset(march->stars, 0, size * sizeof(double));
    for (int age = march->depth - 1; age >= 0; age--) {
        impose(march, team, states + age * size, size, age == 0);
    }
    if (step_count < march->depth) {
        memmove(states + step_count * size, states, (march->depth - step_count) * size * sizeof *states);
    }
    for (int age = step_count - 1; age >= 0; age--) {
        mw_stepper_advance(stepper, team);
        mw_scratch scratch = march->scratch;
        double *entry = age < march->depth ? states + age * size : mw_take(&scratch, size);
        memcpy(entry, stepper->unknown, size * sizeof *entry);
        for (size_t i = 0; i < size && must_convert(march); i++) {
            march->stars[i] += equations->dt * stepper->densities.irrotational[i];
            entry[i] = stepper->densities.solenoidal[i] + march->stars[i];
        }
    }
}
