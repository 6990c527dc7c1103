/* A forecast is the sum of the footprints of the parts of a job. Each is stated beside its storage. */
#ifndef MW_PLAN_FORECAST_H
#define MW_PLAN_FORECAST_H

#include "base/report.h"
#include "motwave/forecast.h"

typedef struct mw_footprint {
    const char *name, *cure; /**< For a refusal: "the frames", and "a larger `every`". */
    double seconds;          /**< Of the likely steps. */
    double memory, disk;     /**< In bytes, if the march reaches its cap. */
    double rows;             /**< Of its table, likewise. */
    bool is_per_step;        /**< Whether the disk and the rows shrink with a march that stops early. */
} mw_footprint;

struct mw_forecast {
    double allowed_memory;
    double steps, likely_steps;
    double seconds, memory, disk, likely_disk;
    mw_footprint most_memory, most_disk, most_rows; /**< The largest parts, with their likely disk and rows. */
    double checkpoint_bytes, checkpoint_bytes_per_step;
};

/** An empty forecast, with the steps and the limit of `settings`. */
mw_forecast mw_forecast_for(const mw_settings *settings);

/** A forecast of the operators and the march of `plan`, with no outputs. */
mw_forecast mw_forecast_of_march(const mw_plan *plan);

void mw_forecast_add(mw_forecast *forecast, mw_footprint footprint);

/** Refuses one part that alone is too large for `settings`. */
mw_status mw_require_room_for(const mw_settings *settings, mw_footprint footprint, mw_error *error);

/** How many numbers the setting has. */
double mw_count_of(const mw_settings *settings, const char *name);

#endif
