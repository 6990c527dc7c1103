/* A formulation says which residuals make its rows, and in which unknown. */
#ifndef MW_MARCH_FORMULATION_H
#define MW_MARCH_FORMULATION_H

#include "mesh/shells.h"
#include "motwave/settings.h"

/** Which rows of the EFIE are summed over time. */
typedef enum mw_summed_rows {
    MW_SUM_NONE,
    MW_SUM_GLOBAL_LOOPS, /**< Added to the plain rows. */
    MW_SUM_SOLENOIDAL,   /**< In place of the plain rows. */
    MW_SUM_ADDED         /**< All solenoidal rows, added to the plain ones. */
} mw_summed_rows;

typedef struct mw_formulation {
    const char *name;
    bool electric, magnetic; /**< Whether it has the rows of the EFIE, and those of the MFIE. */
    bool projected;          /**< Whether the unknown is y, which the projectors rescale, in place of J. */
    bool yukawa;             /**< Whether Yukawa operators are its left factors. */
    bool hybrid;             /**< Whether the rows of the MFIE live on shells, and are weighed into the EFIE's. */
    mw_summed_rows summed;
} mw_formulation;

/** The formulation that the settings name, as it applies to this surface and these shells of it. */
mw_formulation mw_formulation_of(const mw_surface *surface, const mw_shells *shells, const mw_settings *settings);

/** Whether the march carries a charge from step to step, so that y describes its state and J does not. */
static inline bool mw_carries_charge(const mw_formulation *formulation) {
    return formulation->projected || formulation->electric;
}

/** The sets of rows, each with one row for each function. */
static inline int mw_row_set_count(const mw_formulation *formulation) {
    return formulation->electric + (formulation->magnetic && !formulation->hybrid);
}

/** Whether anything but the identity turns the rows into a square system. */
static inline bool mw_has_left_factors(const mw_formulation *formulation) {
    return formulation->yukawa || mw_row_set_count(formulation) == 2;
}

#endif
