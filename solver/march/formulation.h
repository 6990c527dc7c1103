/* A formulation says which residuals make its rows, and in which unknown. */
#ifndef MW_MARCH_FORMULATION_H
#define MW_MARCH_FORMULATION_H

#include "mesh/surface.h"
#include "motwave/settings.h"

/** Which rows of the EFIE are also, or instead, summed over time. */
typedef enum mw_summed_rows { MW_SUM_NONE, MW_SUM_GLOBAL_LOOPS, MW_SUM_SOLENOIDAL } mw_summed_rows;

typedef struct mw_formulation {
    const char *name;
    bool electric, magnetic; /**< Whether it has the rows of the EFIE, and those of the MFIE. */
    bool projected;          /**< Whether the unknown is y, which the projectors rescale, in place of J. */
    bool yukawa;             /**< Whether Yukawa operators are its left factors. */
    mw_summed_rows summed;
} mw_formulation;

/** The formulation that the settings name, or the default, as it applies to this surface. */
mw_formulation mw_formulation_of(const mw_surface *surface, const mw_settings *settings);

/** Whether the march carries a charge from step to step, so that y describes its state and J does not. */
static inline bool mw_carries_charge(const mw_formulation *formulation) {
    return formulation->projected || formulation->electric;
}

/** The sets of rows, each with one row for each function. */
static inline int mw_row_set_count(const mw_formulation *formulation) {
    return formulation->electric + formulation->magnetic;
}

#endif
