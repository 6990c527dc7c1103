/* The optical theorem: a perfect conductor scatters all the power that it takes out of a plane wave. */
#ifndef MW_FIELDS_POWER_BALANCE_H
#define MW_FIELDS_POWER_BALANCE_H

#include "fields/radiation.h"
#include "fields/transform.h"
#include "motwave/far_field.h"

/** Cross sections in square metres. Starts as {0}, and may sum several waves. */
typedef struct mw_balance {
    double extinction, scattering;
    double scale; /**< 4π / k times the forward amplitude, or the rms one if that is larger. */
} mw_balance;

mw_status mw_add_balance(const mw_radiator *radiator, mw_vec3 polarization, mw_balance *balance, mw_error *error);

/** Fills the three values that mw_far_field_power_balance describes. */
void mw_store_balance(const mw_balance *balance, double values[3]);

/**
 * Warns if the balance in `values` is poor at the frequency of that index. Gives MW_INACCURATE if it is far off and the
 * formulation in `settings` is known to fail on this body. A transform that has not settled has its own warning.
 */
mw_status mw_judge_balance(const mw_transform *transform, const mw_settings *settings, size_t frequency,
                           const double values[3], const mw_progress *progress, mw_error *error);

#endif
