#include "plan/forecast.h"

#include <math.h>
#include <stdlib.h>

#include "base/machine.h"
#include "motwave/quantity.h"
#include "plan/plan.h"

static const double most_rows = 1e9;

double mw_count_of(const mw_settings *settings, const char *name) {
    size_t count = 0;
    (void)mw_settings_numbers(settings, name, &count);
    return (double)count;
}

mw_forecast mw_forecast_for(const mw_settings *settings) {
    const double allowed = mw_settings_number(settings, "max-memory");
    const double steps = fmax(mw_settings_number(settings, "steps"), 1);
    return (mw_forecast){
        .allowed_memory = isnan(allowed) ? mw_available_memory() : allowed, .steps = steps, .likely_steps = steps};
}

mw_forecast mw_forecast_of_march(const mw_plan *plan) {
    mw_forecast forecast = mw_forecast_for(plan->settings);
    forecast.likely_steps = plan->problem.duration.likely_steps;
    mw_forecast_add(&forecast, (mw_footprint){"the operators", "a coarser mesh, a longer `dt` or fewer outputs",
                                              .seconds = mw_plan_seconds(plan), .memory = mw_plan_memory(plan)});
    return forecast;
}

void mw_forecast_add(mw_forecast *forecast, mw_footprint footprint) {
    const double likely_share = footprint.is_per_step ? forecast->likely_steps / forecast->steps : 1;
    forecast->seconds += footprint.seconds;
    forecast->memory += footprint.memory;
    forecast->disk += footprint.disk;
    footprint.disk *= likely_share;
    footprint.rows *= likely_share;
    forecast->likely_disk += footprint.disk;
    forecast->most_memory = footprint.memory > forecast->most_memory.memory ? footprint : forecast->most_memory;
    forecast->most_disk = footprint.disk > forecast->most_disk.disk ? footprint : forecast->most_disk;
    forecast->most_rows = footprint.rows > forecast->most_rows.rows ? footprint : forecast->most_rows;
}

void mw_forecast_add_checkpoint(mw_forecast *forecast, size_t saved_steps) {
    if (forecast != NULL) {
        const double steps = fmax(forecast->steps - (double)saved_steps, 0);
        mw_forecast_add(forecast,
                        (mw_footprint){"the checkpoint", "`checkpoint=never`",
                                       .disk = forecast->checkpoint_bytes + steps * forecast->checkpoint_bytes_per_step,
                                       .is_per_step = forecast->checkpoint_bytes_per_step > 0});
    }
}

static mw_quantity_text bytes(double count) {
    return mw_format_quantity(count, "B");
}

static mw_status require_disk(const mw_forecast *forecast, const char *folder, const mw_progress *progress,
                              mw_error *error) {
    const double free_bytes = mw_free_disk(folder);
    if (forecast->likely_disk > free_bytes) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "The results need about %s of disk, with %s for %s, and \"%s\" has %s free. Use %s, or a folder "
                       "on a larger disk.",
                       bytes(forecast->likely_disk).text, bytes(forecast->most_disk.disk).text,
                       forecast->most_disk.name, folder, bytes(free_bytes).text, forecast->most_disk.cure);
    }
    if (forecast->disk > free_bytes) {
        mw_warn(progress,
                "If the march reaches its cap of %.0f steps, the results need %s of disk, and \"%s\" has %s free. Give "
                "`steps` to be sure that they fit.",
                forecast->steps, bytes(forecast->disk).text, folder, bytes(free_bytes).text);
    }
    return MW_OK;
}

mw_status mw_forecast_require_room(const mw_forecast *forecast, const char *folder, const mw_progress *progress,
                                   mw_error *error) {
    MW_REQUIRE(error, forecast);
    if (forecast->most_rows.rows > most_rows) {
        return MW_FAIL(error, MW_TOO_LARGE, "The table of %s would have %s rows, and the limit is 1e9. Use %s.",
                       forecast->most_rows.name, mw_format_quantity(forecast->most_rows.rows, "").text,
                       forecast->most_rows.cure);
    }
    if (forecast->memory > forecast->allowed_memory) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "The job needs about %s of memory, with %s for %s, and the limit is %s. Use %s, or a larger "
                       "`max-memory` if the machine has it.",
                       bytes(forecast->memory).text, bytes(forecast->most_memory.memory).text,
                       forecast->most_memory.name, bytes(forecast->allowed_memory).text, forecast->most_memory.cure);
    }
    return folder != NULL ? require_disk(forecast, folder, progress, error) : MW_OK;
}

mw_status mw_require_room_for(const mw_settings *settings, mw_footprint footprint, mw_error *error) {
    mw_forecast forecast = mw_forecast_for(settings);
    mw_forecast_add(&forecast, footprint);
    return mw_forecast_require_room(&forecast, NULL, NULL, error);
}

void mw_forecast_destroy(mw_forecast *forecast) {
    free(forecast);
}

double mw_forecast_seconds(const mw_forecast *forecast) {
    return forecast != NULL ? forecast->seconds : NAN;
}

double mw_forecast_memory(const mw_forecast *forecast) {
    return forecast != NULL ? forecast->memory : NAN;
}

double mw_forecast_disk(const mw_forecast *forecast) {
    return forecast != NULL ? forecast->disk : NAN;
}
