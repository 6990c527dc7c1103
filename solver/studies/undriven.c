#include "studies/undriven.h"

#include <string.h>

int mw_state_depth(const mw_plan *plan) {
    const bool holds_y = mw_carries_charge(&plan->formulation);
    return (int)mw_lag_count(holds_y ? MW_SCALAR_POTENTIAL : MW_MAGNETIC_FIELD, &plan->basis) - 1;
}

void mw_undriven_start(mw_arena *arena, const mw_system *system, int depth, int width, mw_undriven *march) {
    const mw_formulation *formulation = &system->equations.formulation;
    const size_t size = (size_t)system->equations.spaces->function_count * width;
    *march = (mw_undriven){.depth = depth,
                           .holds_y = mw_carries_charge(formulation),
                           .stars = MW_NEW(arena, double, size),
                           .work = MW_NEW(arena, double, 4 * size)};
    mw_stepper_start(arena, system, 1, width, NULL, &march->stepper);
}

static bool must_convert(const mw_undriven *march) {
    return march->holds_y && !march->stepper.system->equations.formulation.projected;
}

static void impose(mw_undriven *march, mw_team *team, const double *entry, size_t size, bool newest) {
    mw_stepper *stepper = &march->stepper;
    const mw_equations *equations = &stepper->system->equations;
    memcpy(stepper->unknown, entry, size * sizeof *entry);
    if (must_convert(march)) {
        double *stars = memset(march->work, 0, size * sizeof *stars);
        mw_projector_add(&equations->spaces->stars, 1, stepper->wave_count, entry, stars, stars + size);
        for (size_t i = 0; i < size; i++) {
            stepper->unknown[i] += (stars[i] - march->stars[i]) / equations->step - stars[i];
            march->stars[i] = stars[i];
        }
    }
    mw_stepper_impose(stepper, team, newest);
}

void mw_undriven_advance(mw_undriven *march, mw_team *team, int step_count, double *states) {
    mw_stepper *stepper = &march->stepper;
    const mw_equations *equations = &stepper->system->equations;
    const size_t size = (size_t)equations->spaces->function_count * stepper->wave_count;
    mw_stepper_forget(stepper);
    memset(march->stars, 0, size * sizeof(double));
    for (int age = march->depth - 1; age >= 0; age--) {
        impose(march, team, states + age * size, size, age == 0);
    }
    if (step_count < march->depth) {
        memmove(states + step_count * size, states, (march->depth - step_count) * size * sizeof *states);
    }
    for (int age = step_count - 1; age >= 0; age--) {
        mw_stepper_advance(stepper, team);
        double *entry = age < march->depth ? states + age * size : march->work;
        memcpy(entry, stepper->unknown, size * sizeof *entry);
        for (size_t i = 0; i < size && must_convert(march); i++) {
            march->stars[i] += equations->step * stepper->sources.irrotational[i];
            entry[i] = stepper->sources.solenoidal[i] + march->stars[i];
        }
    }
}
