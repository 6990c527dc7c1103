/* Warnings where the source does not suit the body or the field points. */
#ifndef MW_MARCH_SOURCE_CHECKS_H
#define MW_MARCH_SOURCE_CHECKS_H

#include "plan/plan.h"

void mw_check_source(const mw_plan *plan, const mw_progress *progress);

#endif
