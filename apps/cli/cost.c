#include "cost.h"

#include <math.h>
#include <string.h>

mw_status take_cost(const arguments *given, console *user, mw_forecast *forecast, job_cost *cost, mw_error *error) {
    const mw_status status = mw_forecast_require_room(forecast, given->flags[FLAG_OUTPUT], &user->progress, error);
    cost->seconds += mw_forecast_seconds(forecast);
    cost->memory = fmax(cost->memory, mw_forecast_memory(forecast));
    cost->disk = fmax(cost->disk, mw_forecast_disk(forecast));
    mw_forecast_destroy(forecast);
    return status;
}

void note_cost(console *user, job_cost cost, const mw_check *check) {
    console_note(user, "Expect roughly %s, and up to %s of memory and %s of disk%s.",
                 format_duration(cost.seconds).text, mw_format_quantity(cost.memory, "B").text,
                 mw_format_quantity(cost.disk, "B").text, check != NULL ? ", with the finer run of --check" : "");
}

static mw_status checkpoint_seconds(const arguments *given, const partners *others, const mw_forecast *forecast,
                                    double *seconds, mw_error *error) {
    const double usual_seconds = 60;
    const char *asked = given->flags[FLAG_CHECKPOINT];
    if (asked == NULL) {
        /* A job on several ranks is saved however short it is, since a batch system may end it. */
        const bool is_saved =
            given->flags[FLAG_RESUME] != NULL || others != NULL || mw_forecast_seconds(forecast) > usual_seconds;
        *seconds = is_saved ? usual_seconds : INFINITY;
    } else if (strcmp(asked, "never") == 0) {
        *seconds = INFINITY;
    } else if (mw_parse_quantity(asked, "s", seconds, NULL) != MW_OK || *seconds < 0) {
        return fail(error, MW_BAD_INPUT, "--checkpoint takes a time such as 300s, or never, and not \"%.60s\".", asked);
    }
    return MW_OK;
}

mw_status settle_cost(const arguments *given, console *user, mw_forecast *forecast, size_t saved_steps, double *seconds,
                      job_cost *cost, mw_error *error) {
    const mw_status status = checkpoint_seconds(given, user->others, forecast, seconds, error);
    if (status != MW_OK) {
        mw_forecast_destroy(forecast);
        return status;
    }
    if (isfinite(*seconds)) {
        mw_forecast_add_checkpoint(forecast, saved_steps);
    }
    *cost = (job_cost){0};
    return take_cost(given, user, forecast, cost, error);
}
