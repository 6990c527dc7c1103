/* What the studies take, apart from their files. Each is defined beside its storage. */
#ifndef MW_STUDIES_FOOTPRINTS_H
#define MW_STUDIES_FOOTPRINTS_H

#include "plan/forecast.h"

mw_forecast mw_forecast_of_sweep(const mw_monostatic *sweep);

/** Adds the finer run, and what the check keeps of the first. */
void mw_forecast_add_check(mw_forecast *forecast, const mw_check *check);

/** Also gives the most eigenvalues that it will find. */
mw_status mw_forecast_of_spectrum(const mw_surface *surface, const mw_settings *settings, mw_forecast *forecast,
                                  double *count, mw_error *error);

mw_status mw_forecast_of_conditions(const mw_surface *surface, const mw_settings *settings, size_t count,
                                    const char *const *formulations, mw_forecast *forecast, mw_error *error);

#endif
