/* The forecast that a recorder checks for itself. */
#ifndef MW_RESULTS_JOB_FORECASTS_H
#define MW_RESULTS_JOB_FORECASTS_H

#include "motwave/table.h"

/** Refuses to fill `tables`, which are by kind and may be NULL, if that is too much for `settings`. */
mw_status mw_require_room_for_tables(const mw_surface *surface, const mw_settings *settings, mw_table *const *tables,
                                     mw_error *error);

#endif
