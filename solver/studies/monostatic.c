/* Planning a monostatic sweep, and reading its results. */
#include "studies/monostatic.h"

#include <stdlib.h>
#include <string.h>

#include "base/ownership.h"
#include "fields/footprints.h"
#include "fields/power_balance.h"
#include "fields/transform.h"
#include "motwave/quantity.h"
#include "plan/cost.h"
#include "studies/batch.h"
#include "studies/footprints.h"

bool mw_monostatic_takes(const mw_setting *setting) {
    if (setting == NULL) {
        return false;
    }
    static const char *const names[] = {"steps", "width", "rcs", "theta", "phi"};
    const mw_stage stage = mw_setting_stage(setting);
    bool taken = stage == MW_STAGE_MESH || stage == MW_STAGE_SYSTEM || stage == MW_STAGE_NONE;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        taken |= strcmp(mw_setting_name(setting), names[i]) == 0;
    }
    return taken;
}

static mw_status copy_what_is_taken(const mw_settings *settings, mw_settings **copy, mw_error *error) {
    MW_TRY(mw_settings_copy(settings, copy, error));
    for (size_t i = 0; mw_setting_at(i) != NULL; i++) {
        if (!mw_monostatic_takes(mw_setting_at(i))) {
            MW_TRY(mw_settings_reset(*copy, mw_setting_name(mw_setting_at(i)), error));
        }
    }
    return MW_OK;
}

/* All waves pass the centre together. None meets the body sooner than one from beyond its farthest vertex. */
static mw_status aim_the_earliest_wave(const mw_surface *surface, mw_settings *settings, mw_error *error) {
    const mw_vec3 inward = mw_unit(mw_scale(-1, mw_longest_arm(surface)));
    double values[3];
    mw_store3(values, inward);
    MW_TRY(mw_settings_set_numbers(settings, "direction", 3, values, error));
    /* This wave is never marched. With a field along the surface it draws no warning that it excites nothing. */
    const mw_soup soup = mw_surface_soup(surface);
    const mw_vec3 along = mw_cross(inward, mw_unit(mw_soup_area_vector(&soup, 0)));
    const mw_vec3 any = mw_cross(inward, fabs(inward.z) < 0.5 ? (mw_vec3){0, 0, 1} : (mw_vec3){1, 0, 0});
    mw_store3(values, mw_length(along) > 0.1 ? along : any);
    return mw_settings_set_numbers(settings, "polarization", 3, values, error);
}

static size_t count_of(const mw_settings *settings, const char *name) {
    size_t count = 0;
    (void)mw_settings_numbers(settings, name, &count);
    return count;
}

static size_t echo_count(const mw_monostatic *sweep) {
    return sweep->angle_count * MW_WAVES_PER_ANGLE * sweep->frequency_count;
}

static double echo_bytes(const mw_monostatic *sweep) {
    return (double)echo_count(sweep) * MW_ECHO_SIZE * sizeof(double);
}

/* A checkpoint copies the echoes. The transform and the march each have sketches of the ringing. */
double mw_monostatic_bytes(const mw_monostatic *sweep, int wave_count) {
    return 2 * echo_bytes(sweep) + mw_angle_batch_bytes(sweep) +
           2 * mw_ringing_bytes(&sweep->plan->pulse, (double)sweep->frequency_count) +
           wave_count * mw_transform_bytes_per_wave(sweep->plan->surface, sweep->frequency_count);
}

static mw_status make_room_for_echoes(mw_monostatic *sweep, mw_error *error) {
    const double needed = mw_plan_memory(sweep->plan) + mw_monostatic_bytes(sweep, MW_WAVES_PER_ANGLE);
    const double allowed = mw_settings_number(sweep->settings, "max-memory");
    if (needed > allowed) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "The sweep needs about %s of memory, and the limit is %s. Use fewer frequencies or angles, a "
                       "coarser mesh, or a larger `max-memory` if the machine has it.",
                       mw_format_quantity(needed, "B").text, mw_format_quantity(allowed, "B").text);
    }
    sweep->echoes = calloc(echo_count(sweep) * MW_ECHO_SIZE, sizeof(double));
    sweep->balances = calloc(sweep->frequency_count, sizeof *sweep->balances);
    return sweep->echoes != NULL && sweep->balances != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
}

static mw_status adopt(mw_monostatic *sweep, mw_plan *plan, mw_error *error) {
    mw_settings *settings = NULL;
    const mw_status status = copy_what_is_taken(plan->settings, &settings, error);
    mw_plan_destroy(status == MW_OK ? sweep->plan : plan);
    mw_settings_destroy(status == MW_OK ? sweep->settings : settings);
    MW_TRY(status);
    sweep->plan = plan;
    sweep->settings = settings;
    return MW_OK;
}

/* As if every batch were like the first. Gives the waves of a batch, and sets `*batches`. */
static double likely_waves(const mw_monostatic *sweep, const mw_surface *surface, bool exact, double *batches) {
    MW_SCOPED(mw_arena) arena = {0};
    mw_angle_batch first = mw_angle_batch_for(&arena, sweep, surface, exact);
    if (arena.failed) {
        *batches = (double)sweep->angle_count;
        return MW_WAVES_PER_ANGLE;
    }
    mw_choose_angles(&first, sweep, 0, sweep->angle_count, MW_MOST_BASIS_WAVES);
    *batches = (double)sweep->angle_count / first.angle_count;
    return first.basis.count;
}

static mw_status fill(mw_monostatic *sweep, const mw_ranks *ranks, const mw_surface *surface,
                      const mw_settings *settings, const mw_progress *progress, mw_error *error) {
    MW_TRY(copy_what_is_taken(settings, &sweep->settings, error));
    sweep->frequency_count = count_of(sweep->settings, "rcs");
    sweep->angle_count = count_of(sweep->settings, "theta") * count_of(sweep->settings, "phi");
    if (sweep->frequency_count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "A monostatic sweep needs frequencies. Give `rcs`, with values up to the %s that %s resolves.",
                       mw_format_quantity(mw_surface_highest_frequency(surface), "Hz").text, surface->name);
    }
    if (sweep->angle_count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "A monostatic sweep needs at least one `theta` and one `phi`.");
    }
    MW_TRY(aim_the_earliest_wave(surface, sweep->settings, error));
    MW_TRY(mw_reserve_for_threads(1, error)); /* Choosing the waves calls BLAS. */
    mw_plan_use use = {ranks, .shares_operators = false};
    for (int exact = 0; exact < 2; exact++) {
        use.waves[exact].at_once = likely_waves(sweep, surface, exact, &use.waves[exact].batches);
        use.waves[exact].batches /= mw_rank_count(ranks);
    }
    mw_plan *plan = NULL;
    MW_TRY(mw_plan_for(&use, surface, sweep->settings, progress, &plan, error));
    MW_TRY(adopt(sweep, plan, error));
    return make_room_for_echoes(sweep, error);
}

mw_status mw_monostatic_create_on_ranks(const mw_ranks *ranks, const mw_surface *surface, const mw_settings *settings,
                                        const mw_progress *progress, mw_monostatic **sweep, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, sweep);
    MW_REQUIRE(error, surface);
    *sweep = calloc(1, sizeof **sweep);
    MW_RETURN_FILLED(error, sweep, mw_monostatic_destroy, fill(*sweep, ranks, surface, settings, progress, error));
}

mw_status mw_monostatic_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                               mw_monostatic **sweep, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, sweep);
    MW_REQUIRE(error, surface);
    return mw_monostatic_create_on_ranks(NULL, surface, settings, progress, sweep, error);
}

void mw_monostatic_destroy(mw_monostatic *sweep) {
    if (sweep != NULL) {
        mw_plan_destroy(sweep->plan);
        mw_settings_destroy(sweep->settings);
        free(sweep->echoes);
        free(sweep->balances);
        free(sweep);
    }
}

const mw_plan *mw_monostatic_plan(const mw_monostatic *sweep) {
    return sweep != NULL ? sweep->plan : NULL;
}

const mw_settings *mw_monostatic_settings(const mw_monostatic *sweep) {
    return sweep != NULL ? sweep->settings : NULL;
}

double mw_monostatic_memory(const mw_monostatic *sweep) {
    if (sweep == NULL) {
        return NAN;
    }
    const mw_plan *plan = sweep->plan;
    const double waves = plan->use.waves[mw_is_exact(plan->problem.backend)].at_once;
    return fmin(mw_bytes_of(&plan->cost, waves) + mw_monostatic_bytes(sweep, (int)waves),
                mw_settings_number(sweep->settings, "max-memory"));
}

mw_forecast mw_forecast_of_sweep(const mw_monostatic *sweep) {
    const mw_plan *plan = sweep->plan;
    const bool exact = mw_is_exact(plan->problem.backend);
    const double waves = plan->use.waves[exact].at_once, marched = waves * plan->use.waves[exact].batches;
    mw_forecast forecast = mw_forecast_of_march(plan);
    const double transforms =
        marched * mw_transform_footprint(plan->surface, plan->settings, "rcs", forecast.likely_steps).seconds;
    mw_forecast_add(&forecast,
                    (mw_footprint){"the echoes", "fewer frequencies or angles",
                                   .seconds = transforms + (double)echo_count(sweep) / mw_rank_count(plan->use.ranks) *
                                                               mw_echo_seconds(plan, waves),
                                   .memory = mw_monostatic_memory(sweep) - forecast.memory});
    forecast.checkpoint_bytes = 2 * echo_bytes(sweep); /* The new one is written before the old one goes. */
    return forecast;
}

size_t mw_monostatic_angle_count(const mw_monostatic *sweep) {
    return sweep != NULL ? sweep->angle_count : 0;
}

size_t mw_monostatic_angles_done(const mw_monostatic *sweep) {
    return sweep != NULL ? sweep->angles_done : 0;
}

size_t mw_monostatic_angles_estimated(const mw_monostatic *sweep) {
    return sweep != NULL ? sweep->angles_estimated : 0;
}

mw_status mw_monostatic_after_growth(mw_monostatic *sweep, const mw_progress *progress, bool *changed,
                                     mw_error *error) {
    MW_REQUIRE(error, sweep, changed);
    mw_plan *safer = NULL;
    *changed = false;
    MW_TRY(mw_plan_after_growth(sweep->plan, progress, &safer, error));
    MW_TRY(safer != NULL ? adopt(sweep, safer, error) : MW_OK);
    *changed = safer != NULL;
    return MW_OK;
}

mw_status mw_monostatic_power_balance(const mw_monostatic *sweep, size_t frequency, double balance[3],
                                      mw_error *error) {
    MW_REQUIRE(error, sweep, balance);
    if (frequency >= sweep->frequency_count || sweep->angles_done + sweep->angles_estimated == 0 ||
        !mw_is_balanced_at(frequency, sweep->frequency_count)) {
        return MW_FAIL(error, MW_BAD_INPUT, "The sweep has no power balance for frequency %zu.", frequency);
    }
    memcpy(balance, sweep->balances[frequency], sizeof *sweep->balances);
    return MW_OK;
}

size_t mw_monostatic_waves_marched(const mw_monostatic *sweep) {
    return sweep != NULL ? sweep->waves_marched : 0;
}

mw_status mw_monostatic_angles(const mw_monostatic *sweep, size_t angle, double degrees[2], mw_error *error) {
    MW_REQUIRE(error, sweep, degrees);
    if (angle >= sweep->angle_count) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no angle %zu.", angle);
    }
    size_t theta_count = 0;
    const double *thetas = mw_settings_numbers(sweep->settings, "theta", &theta_count);
    degrees[0] = thetas[angle % theta_count];
    degrees[1] = mw_settings_numbers(sweep->settings, "phi", NULL)[angle / theta_count];
    return MW_OK;
}

mw_status mw_monostatic_amplitude(const mw_monostatic *sweep, size_t frequency, size_t angle, mw_polarization sent,
                                  mw_polarization received, double amplitude[2], mw_error *error) {
    MW_REQUIRE(error, sweep, amplitude);
    if (frequency >= sweep->frequency_count || angle >= sweep->angles_done + sweep->angles_estimated ||
        (unsigned)sent > MW_HORIZONTAL || (unsigned)received > MW_HORIZONTAL) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "There is no such echo: the sweep has %zu frequencies, %zu angles done and two polarizations.",
                       sweep->frequency_count, sweep->angles_done);
    }
    memcpy(amplitude, mw_echo_of(sweep, MW_WAVES_PER_ANGLE * angle + sent, frequency) + 2 * (size_t)received,
           2 * sizeof *amplitude);
    return MW_OK;
}

mw_status mw_monostatic_rcs(const mw_monostatic *sweep, size_t frequency, size_t angle, mw_polarization sent,
                            mw_polarization received, double *rcs, mw_error *error) {
    MW_REQUIRE(error, sweep, rcs);
    double amplitude[2];
    MW_TRY(mw_monostatic_amplitude(sweep, frequency, angle, sent, received, amplitude, error));
    *rcs = mw_cross_section(amplitude);
    return MW_OK;
}
