/* The last steps of a march, as the near field's kernel reads them. */
#ifndef MW_FIELDS_NEAR_HISTORY_H
#define MW_FIELDS_NEAR_HISTORY_H

#include "march/step.h"
#include "operators/radiators.h"

typedef struct mw_near_history {
    mw_radiators radiators; /**< Lag 0 is step `newest`. */
    mw_spaces *spaces;      /**< Shared by the first step. The owner of the history destroys it. */
    mw_cell_sample *slots;  /**< By step modulo the number of lags, and cell. One more slot stays zero. */
    size_t newest;
} mw_near_history;

double mw_near_history_bytes(const mw_surface *surface, double lag_count);

/** Starts before step 1. A lack of memory sets `arena->failed`. */
mw_near_history mw_near_history_start(mw_arena *arena, const mw_surface *surface, const mw_time_basis *basis,
                                      int lag_count);

/** Makes `step` the newest. Its charge density needs the (time order + 1) steps before it to be recorded. */
void mw_near_history_record(mw_near_history *history, const mw_step *step);

/** Updates `radiators.by_lag`, which the kernel reads, after steps have been recorded. */
void mw_near_history_align(mw_near_history *history);

#endif
