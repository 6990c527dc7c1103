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
    int threads;
    const mw_kernels *kernels;
};

/** Fails if the job, with `extra_bytes` of kept steps, needs more memory than it may have. */
mw_status mw_plan_require_memory(const mw_plan *plan, double extra_bytes, mw_error *error);

#endif
