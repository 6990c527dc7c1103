/* The inside of a plan. */
#ifndef MW_MARCH_PLAN_H
#define MW_MARCH_PLAN_H

#include "march/formulation.h"
#include "march/pulse.h"
#include "motwave/solve.h"
#include "operators/kernels.h"

struct mw_plan {
    mw_surface *surface;
    mw_settings *settings;
    mw_formulation formulation;
    mw_time_basis basis;
    mw_pulse pulse;
    long step_count;
    bool stops_early;
    bool on_grid; /**< Whether far pairs go through a grid, and are not stored as bands. */
    int threads;
    const mw_kernels *kernels;
};

/** A plan for work that needs the matrices themselves, and so refuses a grid. It gives no warnings. */
mw_status mw_plan_with_bands(const mw_surface *surface, const mw_settings *settings, mw_plan **plan, mw_error *error);

/** Fails if the job, with `extra_bytes` of kept steps, needs more memory than it may have. */
mw_status mw_plan_require_memory(const mw_plan *plan, double extra_bytes, mw_error *error);

#endif
