/* The inside of a plan. */
#ifndef MW_PLAN_PLAN_H
#define MW_PLAN_PLAN_H

#include <stdatomic.h>

#include "base/sentences.h"
#include "equations/problem.h"
#include "motwave/solve.h"

typedef struct mw_cost {
    double bytes;       /**< At the peak, on each rank. */
    double march_bytes; /**< Held during a march of one wave. */
    double wave_bytes;  /**< What each further wave adds to that. */
    bool exact;         /**< Whether the operators are. */
    mw_work setup, step;
} mw_cost;

/** Who will march a plan. */
typedef struct mw_plan_use {
    const mw_ranks *ranks;
    bool shares_operators; /**< Whether the ranks march each wave together. Otherwise each has waves of its own. */
    /** A forecast for each rank, with approximate operators and with exact ones. Zeros stand for one wave. */
    struct {
        double at_once, batches;
    } waves[2];
} mw_plan_use;

struct mw_plan {
    mw_arena arena;
    atomic_int owners;
    mw_surface *surface;
    mw_settings *request;      /**< As it was given. */
    mw_settings *settings;     /**< With the picks, for callers to read and to store. */
    bool picked_formulation;   /**< Whether it was left to the plan. */
    size_t formulation_reason; /**< Which of the reasons says why. */
    mw_sentences reasons;      /**< For what was picked. */
    char cure[64];             /**< Room for what the problem says against growth. */
    mw_pulse pulse;            /**< The problem's one source. */
    mw_problem problem;
    mw_plan_use use;
    mw_cost cost;
};

mw_status mw_plan_for(const mw_plan_use *use, const mw_surface *surface, const mw_settings *settings,
                      const mw_progress *progress, mw_plan **plan, mw_error *error);

/** Adds an owner, who ends with mw_plan_destroy. */
mw_plan *mw_plan_share(const mw_plan *plan);

/** A plan for work that needs the exact matrices, and so refuses other operators. It gives no warnings. */
mw_status mw_plan_with_matrices(const mw_surface *surface, const mw_settings *settings, mw_plan **plan,
                                mw_error *error);

#endif
