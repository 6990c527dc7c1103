/* Each rank reads the mesh and the settings for itself, so they must be compared. */
#ifndef MW_PLAN_HANDSHAKE_H
#define MW_PLAN_HANDSHAKE_H

#include "plan/plan.h"

/** Refuses a plan whose currents would differ from the first rank's, and takes over that rank's backend. */
mw_status mw_agree_with_first_rank(mw_plan *plan, mw_error *error);

#endif
