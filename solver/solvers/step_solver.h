/* A step solver finds a step's unknown from the rows of what is known: T_0 unknown = -Σ (left factor) rows. */
#ifndef MW_SOLVERS_STEP_SOLVER_H
#define MW_SOLVERS_STEP_SOLVER_H

#include "algebra/gmres.h"
#include "equations/equations.h"

/** On each rank, beside the backend's. */
typedef struct mw_solver_cost {
    double bytes;
    double setup_bytes; /**< Needed besides, after the assembly. */
    mw_work setup, step;
} mw_solver_cost;

/** What one march gives its solver. It all outlives the march. */
typedef struct mw_solver_inputs {
    const mw_problem *problem;
    const mw_equations *equations;
    const mw_products *products;
    void *prepared;
    int width;
} mw_solver_inputs;

typedef struct mw_step_solver {
    const char *name;   /**< Its word in the setting "step-solver". */
    bool is_direct;     /**< Whether a step is linear in its rows, with no tolerance. */
    bool forms_statics; /**< Whether it makes the static operators for itself. */
    int guess_steps;    /**< The earlier steps that it makes use of. */
    bool (*suits)(
        const mw_problem *problem); /**< With its scheme, its backend and its ranks. NULL if it always does. */
    mw_solver_cost (*cost)(const mw_problem *problem, const mw_backend_cost *backend);
    /**
     * Once for a system. `condition` gets an estimate for T_0 where one comes free. Destroy `*prepared` even after a
     * failure.
     */
    mw_status (*prepare)(mw_team *team, const mw_problem *problem, const mw_equations *equations, void **prepared,
                         double *condition, mw_error *error);
    void (*destroy)(void *prepared);
    /** Gives the state of one march. A lack of memory sets `arena->failed`. */
    void *(*start)(mw_arena *arena, const mw_solver_inputs *inputs);
    /** For panels. It gives the worst among the waves. */
    mw_convergence (*solve)(void *state, mw_team *team, int width, const double *rows, double *unknown);
    /** Takes note of each step's unknown, and of the current that it makes. May be NULL. */
    void (*remember)(void *state, const double *unknown, const double *current);
} mw_step_solver;

/** Ends with NULL. */
extern const mw_step_solver *const mw_step_solvers[];

#endif
