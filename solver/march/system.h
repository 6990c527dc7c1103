/* The inside of a system. */
#ifndef MW_MARCH_SYSTEM_H
#define MW_MARCH_SYSTEM_H

#include "equations/equations.h"
#include "march/near_inverse.h"
#include "march/update.h"
#include "plan/plan.h"

struct mw_system {
    mw_arena arena;
    mw_settings *settings;
    signed char *outward; /**< Of the shells that it was made for, which depend on where the source is. */
    mw_equations equations;
    /* With bands in one process. */
    mw_update update;
    bool single; /**< Whether single precision is enough for the history term. */
    /* With GMRES. */
    mw_near_inverse near_inverse;
    double *snapped; /**< The global loops' block of M0, as it should be. */
};

#endif
