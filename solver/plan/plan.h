/* The inside of a plan. */
#ifndef MW_MARCH_PLAN_H
#define MW_MARCH_PLAN_H

#include "base/ranks.h"
#include "base/sentences.h"
#include "equations/formulation.h"
#include "motwave/solve.h"
#include "operators/kernels.h"
#include "plan/survey.h"
#include "sources/pulse.h"

struct mw_plan {
    mw_arena arena;
    atomic_int owners;
    const mw_ranks *ranks;
    mw_surface *surface;
    mw_settings *request;  /**< As it was given. */
    mw_settings *settings; /**< With the picks. */
    mw_survey survey;
    mw_formulation formulation;
    bool picked_formulation; /**< Whether it was left to the plan. */
    mw_sentences reasons;    /**< For what was picked. */
    mw_time_basis basis;
    mw_pulse pulse;
    long step_count;
    bool stops_early;
    long steps_in_time; /**< The cap for results against time. 0 if only transforms are asked for. */
    bool on_grid;       /**< Whether far pairs go through a grid, and are not stored as bands. */
    bool single;        /**< Whether the history may be applied in single precision. */
    int threads;
    const mw_kernels *kernels;
};

/** As mw_plan_create, for a solve that the ranks share. All of them call it, and then mw_system_create and mw_march. */
mw_status mw_plan_among(const mw_ranks *ranks, const mw_surface *surface, const mw_settings *settings,
                        const mw_progress *progress, mw_plan **plan, mw_error *error);

/** Adds an owner, who ends with mw_plan_destroy. */
mw_plan *mw_plan_share(const mw_plan *plan);

/** A guess at the steps that the march will take, before it has begun. */
double mw_likely_step_count(const mw_plan *plan);

/** Whether GMRES solves the steps. A matrix for that would be N×N, which neither a grid nor a rank may hold. */
static inline bool mw_plan_iterates(const mw_plan *plan) {
    return plan->on_grid || plan->ranks != NULL;
}

/** A plan for work that needs the matrices themselves, and so refuses a grid. It gives no warnings. */
mw_status mw_plan_with_bands(const mw_surface *surface, const mw_settings *settings, mw_plan **plan, mw_error *error);

/** Fails if the job, with `extra_bytes` of kept steps, needs more memory than it may have. */
mw_status mw_plan_require_memory(const mw_plan *plan, double extra_bytes, mw_error *error);

#endif
