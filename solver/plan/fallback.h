/* What to do about a march that grows. */
#ifndef MW_MARCH_FALLBACK_H
#define MW_MARCH_FALLBACK_H

#include "plan/plan.h"

/** A sentence that names a change which the plan has not made yet. */
const char *mw_cure_for_growth(mw_plan *plan);

#endif
