/* The inside of a system. */
#ifndef MW_MARCH_SYSTEM_H
#define MW_MARCH_SYSTEM_H

#include "march/equations.h"
#include "march/plan.h"
#include "operators/dense.h"

struct mw_system {
    mw_arena arena;
    mw_settings *settings;
    mw_equations equations;
    mw_dense update; /**< T_0⁻¹ times the left factors, so that a step's dense work is one pass over one matrix. */
};

#endif
