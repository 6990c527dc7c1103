/* What a whole job will take, with its outputs. docs/command-line.md states the limits. */
#ifndef MOTWAVE_FORECAST_H
#define MOTWAVE_FORECAST_H

#include "motwave/check.h"

/** Each function that makes one is quick, and leaves it for the caller to destroy. */
typedef struct mw_forecast mw_forecast;

/** Makes `*forecast` for a march of `plan` whose results go into files, and for its `check` unless that is NULL. */
MW_API mw_status mw_forecast_solve(const mw_plan *plan, const mw_check *check, mw_forecast **forecast, mw_error *error);

/** Makes `*forecast` for a march of `plan` whose steps and tables stay in memory, as in a solution and a recorder. */
MW_API mw_status mw_forecast_solution(const mw_plan *plan, mw_forecast **forecast, mw_error *error);

/** Makes `*forecast` for the files of a stored march on `surface`, with the `settings` of mw_settings_for_outputs. */
MW_API mw_status mw_forecast_evaluation(const mw_surface *surface, const mw_settings *settings, mw_forecast **forecast,
                                        mw_error *error);

/** Makes `*forecast` for `sweep` with its file, and for its `check` unless that is NULL. */
MW_API mw_status mw_forecast_monostatic(const mw_monostatic *sweep, const mw_check *check, mw_forecast **forecast,
                                        mw_error *error);

/** Makes `*forecast` for mw_spectrum_create on `surface` with `settings`, and for its files. It refuses as that does.
 */
MW_API mw_status mw_forecast_spectrum(const mw_surface *surface, const mw_settings *settings, mw_forecast **forecast,
                                      mw_error *error);

/**
 * Makes `*forecast` for mw_table_add_conditions on `surface` with `settings`: for `count` `formulations`, or for all
 * that apply if that is 0. It refuses as that does.
 */
MW_API mw_status mw_forecast_conditions(const mw_surface *surface, const mw_settings *settings, size_t count,
                                        const char *const *formulations, mw_forecast **forecast, mw_error *error);

MW_API void mw_forecast_destroy(mw_forecast *forecast);

/** Adds the disk space of the job's checkpoint, less that of `saved_steps` that are on the disk already. */
MW_API void mw_forecast_add_checkpoint(mw_forecast *forecast, size_t saved_steps);

/** A rough forecast of the time, in seconds. */
MW_API double mw_forecast_seconds(const mw_forecast *forecast);

/** The most bytes that the job holds in memory, and writes to disk. Both allow for a march that reaches its cap. */
MW_API double mw_forecast_memory(const mw_forecast *forecast);
MW_API double mw_forecast_disk(const mw_forecast *forecast);

/**
 * Gives MW_TOO_LARGE if the job needs more than "max-memory", has a table of more than 1e9 rows, or is likely to fill
 * the disk of `folder`. It warns if only a march to the cap would do that. The folder need not exist, and may be NULL.
 */
MW_API mw_status mw_forecast_require_room(const mw_forecast *forecast, const char *folder, const mw_progress *progress,
                                          mw_error *error);

#endif
