/* Everything that a march's settings ask for, gathered from its steps so that two marches can be compared. */
#ifndef MW_ANALYSIS_OBSERVERS_H
#define MW_ANALYSIS_OBSERVERS_H

#include "motwave/motwave.h"
#include "plan/plan.h"

/** Values against time, with the same number at each step. */
typedef struct mw_series {
    size_t width, count, capacity;
    double *values;
} mw_series;

/** Starts as {0}. The handles are NULL for what was not asked for. */
typedef struct mw_observers {
    const mw_plan *plan;
    size_t stride; /**< The series hold every such step. */
    mw_fields *fields;
    mw_near_field *near_field;
    mw_far_field *far_field;
    mw_far_signal *far_signal;
    mw_phasors *phasors;
    mw_series probes, near_fields;
    size_t wanted_step; /**< The step to keep, or 0 for the one with the largest current. */
    mw_step *kept;
    double kept_norm;
} mw_observers;

/** Borrows the plan. Free the observers even after a failure. */
mw_status mw_observers_start(const mw_plan *plan, size_t stride, mw_observers *observers, mw_error *error);
void mw_observers_free(mw_observers *observers);

/** A mw_step_receiver. */
mw_status mw_observers_add(void *observers, const mw_step *step, mw_error *error);

#endif
