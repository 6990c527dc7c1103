/* What a job will take: refused if it does not fit, and otherwise said before it starts. */
#ifndef MW_CLI_COST_H
#define MW_CLI_COST_H

#include "command.h"

/** Starts as {0}. */
typedef struct job_cost {
    double seconds, memory, disk;
} job_cost;

/** Adds `forecast`, as a job that follows those in `cost`, and destroys it. Refuses one that does not fit. */
mw_status take_cost(const arguments *given, console *user, mw_forecast *forecast, job_cost *cost, mw_error *error);

/** `check` may be NULL. */
void note_cost(console *user, job_cost cost, const mw_check *check);

/**
 * Picks the `seconds` between checkpoints, or infinity for none, and gives the `cost` of `forecast` with them. Destroys
 * the forecast, and refuses a job that does not fit.
 */
mw_status settle_cost(const arguments *given, console *user, mw_forecast *forecast, size_t saved_steps, double *seconds,
                      job_cost *cost, mw_error *error);

#endif
