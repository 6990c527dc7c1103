#include "plan/cost.h"

#include <string.h>

#include "march/step.h"
#include "motwave/quantity.h"

static const double program_bytes = 40e6; /* code and libraries */

mw_cost mw_plan_cost(const mw_plan *plan) {
    return plan->on_grid ? mw_grid_cost(plan) : mw_banded_cost(plan);
}

double mw_plan_memory(const mw_plan *plan) {
    return program_bytes + mw_plan_cost(plan).bytes;
}

double mw_plan_memory_per_step(const mw_plan *plan) {
    return (double)mw_step_bytes(plan->surface);
}

double mw_likely_step_count(const mw_plan *plan) {
    const double transits_to_ring = 14;
    const double likely = (mw_pulse_passed(&plan->pulse, 1e-5) + transits_to_ring) / plan->basis.step;
    return plan->stops_early ? fmax(fmin((double)plan->step_count, likely), 1) : (double)plan->step_count;
}

static double seconds_of(const mw_plan *plan, const mw_cost *cost) {
    return (cost->assembly_seconds + mw_likely_step_count(plan) * cost->step_seconds) /
           fmin(plan->threads, mw_default_threads());
}

double mw_plan_seconds(const mw_plan *plan) {
    const mw_cost cost = mw_plan_cost(plan);
    return seconds_of(plan, &cost);
}

mw_status mw_pick_operators(mw_plan *plan, mw_error *error) {
    const char *asked = mw_settings_text(plan->settings, "operators");
    plan->on_grid = strcmp(asked, "grid") == 0;
    if (strcmp(asked, "auto") == 0) {
        const double room = mw_settings_number(plan->settings, "max-memory") - program_bytes;
        const mw_cost banded = mw_banded_cost(plan), grid = mw_grid_cost(plan);
        plan->on_grid = banded.bytes > room || grid.bytes > room ? grid.bytes < banded.bytes
                                                                 : seconds_of(plan, &grid) < seconds_of(plan, &banded);
    }
    return mw_settings_set(plan->settings, "operators", plan->on_grid ? "grid" : "banded", error);
}

mw_status mw_plan_with_bands(const mw_surface *surface, const mw_settings *settings, mw_plan **plan, mw_error *error) {
    mw_settings *banded = NULL;
    *plan = NULL;
    MW_TRY(mw_settings_copy(settings, &banded, error));
    mw_status status = strcmp(mw_settings_text(banded, "operators"), "grid") == 0
                           ? MW_FAIL(error, MW_BAD_INPUT,
                                     "Spectra and condition numbers need the exact matrices. Use `operators=banded`.")
                           : mw_settings_set(banded, "operators", "banded", error);
    if (status == MW_OK) {
        status = mw_plan_create(surface, banded, NULL, plan, error);
    }
    mw_settings_destroy(banded);
    return status;
}

mw_status mw_plan_require_memory(const mw_plan *plan, double extra_bytes, mw_error *error) {
    const double needed = mw_plan_memory(plan) + extra_bytes,
                 allowed = mw_settings_number(plan->settings, "max-memory");
    const bool indexable =
        mw_function_count(plan->surface) * (mw_lag_count(MW_SCALAR_POTENTIAL, &plan->basis) + 64) < 2e9;
    if (needed <= allowed && indexable) {
        return MW_OK;
    }
    return MW_FAIL(error, MW_TOO_LARGE,
                   "%s, with %d unknowns, needs about %s of memory at a time step of %s, and the limit is %s. Use %s, "
                   "a longer `dt`, or a larger `max-memory` if the machine has it.",
                   plan->surface->name, mw_function_count(plan->surface), mw_format_quantity(needed, "B").text,
                   mw_format_quantity(mw_settings_number(plan->settings, "dt"), "s").text,
                   mw_format_quantity(allowed, "B").text,
                   extra_bytes > needed / 2 ? "fewer `steps`" : "a coarser mesh");
}
