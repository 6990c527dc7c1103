/* What is to be solved and how, with everything settled. A plan makes it, and nothing that takes it reads a setting. */
#ifndef MW_EQUATIONS_PROBLEM_H
#define MW_EQUATIONS_PROBLEM_H

#include "equations/scheme.h"
#include "operators/backend.h"
#include "sources/pulse.h"

/** When a march ends. */
typedef struct mw_duration {
    long step_count;     /**< At most. */
    bool stops_early;    /**< Once the current has died down, or its transforms have settled. */
    long steps_in_time;  /**< The cap for results against time. 0 if only transforms are asked for. */
    double likely_steps; /**< A forecast. */
    size_t frequency_count;
    double *frequencies; /**< Of the transforms, in hertz. */
    bool allows_growth;
    const char *cure_for_growth; /**< A sentence for the message. */
} mw_duration;

typedef struct mw_problem {
    mw_body body;
    mw_scheme scheme;
    int source_count;
    const mw_pulse *sources; /**< Each drives a wave of its own. They share one waveform, and march side by side. */

    mw_time_basis basis;
    double dt_seconds;
    mw_duration duration;

    const mw_backend *backend;
    mw_accuracy accuracy;
    bool single; /**< Whether single precision is enough for the history and for the inverse of T_0. */
    const struct mw_step_solver *solver;
    bool solver_forms_statics; /**< If so, the backend need not hold the static operators. */
    double tolerance;
    int most_iterations;

    int threads;
    const mw_kernels *kernels;
    const mw_ranks *ranks;
} mw_problem;

#endif
