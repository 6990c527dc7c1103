/* An estimate of a run's error, from a second run with edges and a time step of half the length. */
#ifndef MOTWAVE_CHECK_H
#define MOTWAVE_CHECK_H

#include "motwave/monostatic.h"

typedef struct mw_check mw_check;

/** Quick. Makes `*check` for the results that `plan` asks for. Refuses if the finer run cannot fit in memory. */
MW_API mw_status mw_check_create(const mw_plan *plan, mw_check **check, mw_error *error);

/** Makes `*check` for `sweep`, which must outlive it. Such a check takes no steps. */
MW_API mw_status mw_check_create_for_sweep(const mw_monostatic *sweep, mw_check **check, mw_error *error);
MW_API void mw_check_destroy(mw_check *check);

/** Takes the next `step` of the plan's own march. Every step must be added, in order. */
MW_API mw_status mw_check_add(mw_check *check, const mw_step *step, mw_error *error);

/** The plan of the finer run, for its cost. The check owns it. */
MW_API const mw_plan *mw_check_plan(const mw_check *check);

/** Makes the finer run, once, after the first is complete. Warns of a result that moves by more than a tenth. */
MW_API mw_status mw_check_run(mw_check *check, const mw_progress *progress, mw_error *error);

/** How many results were compared. */
MW_API size_t mw_check_result_count(const mw_check *check);

/** The name of result `index`, such as "rcs" or "probes". NULL past the last. */
MW_API const char *mw_check_result_name(const mw_check *check, size_t index);

/** How far result `index` moved, over its size, in the 2-norm and at its worst frequency. NaN past the last. */
MW_API double mw_check_result_change(const mw_check *check, size_t index);

#endif
