/* Picks the formulation, the order in time, its basis and the precision, and says why. */
#ifndef MW_MARCH_SCHEME_PICKS_H
#define MW_MARCH_SCHEME_PICKS_H

#include "plan/plan.h"

/** Settles "formulation", "time-order" and "time-basis" of a plan that has its survey, and refuses what cannot work. */
mw_status mw_pick_scheme(mw_plan *plan, const mw_progress *progress, mw_error *error);

/** Settles "precision" of a plan that has its time basis and its operators. */
mw_status mw_pick_precision(mw_plan *plan, mw_error *error);

#endif
