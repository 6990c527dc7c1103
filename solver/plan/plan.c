#include "plan/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/constants.h"
#include "base/machine.h"
#include "base/ownership.h"
#include "base/team.h"
#include "motwave/quantity.h"
#include "plan/cost.h"
#include "plan/fallback.h"
#include "plan/handshake.h"
#include "plan/scales.h"
#include "plan/scheme_picks.h"
#include "plan/solver_picks.h"
#include "plan/source_checks.h"
#include "plan/source_picks.h"
#include "plan/survey.h"
#include "plan/time_order.h"
#include "plan/timing.h"
#include "settings/setting.h"
#include "spaces/spaces.h"

/* In diameters. Below the first, one band outgrows its index. Above the second, r magnifies rounding to a percent. */
static const double shortest_step = 1e-5, longest_step = 1e12;

/* After the pulse has passed: until the current has died down, or only until its transforms have settled. */
static const double likely_transits_to_ring = 14, likely_transits_to_settle = 4;

static mw_status require_current_paths(const mw_surface *surface, mw_error *error) {
    if (2 * mw_function_count(surface) < surface->triangle_count) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "Most triangles of %s share no edge with another, so no current can flow. Join them, or mesh "
                       "the surface more finely.",
                       surface->name);
    }
    return MW_OK;
}

static mw_status refuse_results_of_growth(const mw_settings *settings, mw_error *error) {
    if (mw_settings_number(settings, "allow-growth") == 1 && mw_highest_result_frequency(settings) > 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "A march that may grow has no RCS and no phasors. Leave out `allow-growth`, or those results.");
    }
    return MW_OK;
}

/* With these two, the plan's settings make the same mesh again. */
static mw_status note_mesh(mw_plan *plan, mw_error *error) {
    const mw_surface *surface = plan->surface;
    if (surface->why_refined[0] != '\0') {
        mw_say(&plan->reasons, "%s", surface->why_refined);
        MW_TRY(mw_settings_set_number(plan->settings, "longest-edge", surface->repaired.longest_edge, error));
    }
    return mw_settings_set_number(plan->settings, "mesh-frequency", fmin(mw_mesh_frequency(plan->request), 1e30),
                                  error);
}

static mw_status pick_resources(mw_plan *plan, mw_error *error) {
    mw_settings *settings = plan->settings;
    const double sharers = plan->use.ranks != NULL ? plan->use.ranks->count_on_machine : 1;
    if (!mw_settings_given(settings, "threads")) {
        const double processors = fmax(1, floor(mw_machine_processors() / sharers));
        MW_TRY(mw_settings_set_number(
            settings, "threads",
            plan->use.ranks != NULL ? fmin(mw_default_threads(), processors) : mw_default_threads(), error));
    }
    plan->problem.threads = (int)mw_settings_number(settings, "threads");
    MW_TRY(mw_reserve_for_threads(plan->problem.threads, error));
    if (!mw_settings_given(settings, "max-memory")) {
        const double bytes = fmin(mw_shared_memory() / sharers, mw_free_address_space());
        MW_TRY(mw_settings_set_number(settings, "max-memory", fmax(floor(bytes), 1), error));
    }
    plan->problem.kernels = mw_kernels_named(mw_settings_text(settings, "kernels"));
    if (plan->problem.kernels == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "This processor cannot run the %s kernels. Use `kernels=auto`.",
                       mw_settings_text(settings, "kernels"));
    }
    return mw_settings_set(settings, "kernels", plan->problem.kernels->name, error);
}

static mw_status pick_time_basis(mw_plan *plan, mw_error *error) {
    const mw_surface *surface = plan->surface;
    const double transit = surface->diameter / MW_LIGHT_SPEED, seconds = mw_settings_number(plan->settings, "dt");
    const double dt = seconds / transit;
    if (dt < shortest_step || dt > longest_step) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "A time step of %s does not suit %s, which is %s across: it must lie between %s and %s. Check "
                       "the units of the settings, and the mesh's `units`.",
                       mw_format_quantity(seconds, "s").text, surface->name,
                       mw_format_quantity(surface->diameter, "m").text,
                       mw_format_quantity(shortest_step * transit, "s").text,
                       mw_format_quantity(longest_step * transit, "s").text);
    }
    plan->problem.dt_seconds = seconds;
    plan->problem.basis =
        mw_time_basis_of((int)mw_settings_number(plan->settings, "time-order"), dt, mw_is_damped(plan->settings));
    return MW_OK;
}

static mw_status settle_duration(mw_plan *plan, mw_error *error) {
    mw_duration *duration = &plan->problem.duration;
    duration->step_count = (long)mw_settings_number(plan->settings, "steps");
    duration->stops_early = !mw_settings_given(plan->request, "steps") && plan->pulse.waveform.kind != MW_SINE;
    duration->allows_growth = mw_settings_number(plan->settings, "allow-growth") == 1;
    const double transits = duration->steps_in_time > 0 ? likely_transits_to_ring : likely_transits_to_settle;
    const double ringing = (mw_pulse_passed(&plan->pulse, 1e-5) + transits) / plan->pulse.dt;
    duration->likely_steps = fmax(fmin((double)duration->step_count, duration->stops_early ? ringing : INFINITY), 1);
    size_t counts[2];
    const double *lists[2] = {mw_settings_numbers(plan->settings, "rcs", &counts[0]),
                              mw_settings_numbers(plan->settings, "phasor", &counts[1])};
    duration->frequency_count = counts[0] + counts[1];
    duration->frequencies = MW_NEW(&plan->arena, double, duration->frequency_count);
    for (size_t i = 0; i < duration->frequency_count && !plan->arena.failed; i++) {
        duration->frequencies[i] = i < counts[0] ? lists[0][i] : lists[1][i - counts[0]];
    }
    return plan->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_OK;
}

static mw_status settle_solver(mw_plan *plan, mw_error *error) {
    mw_problem *problem = &plan->problem;
    problem->tolerance = mw_settings_number(plan->settings, "tolerance");
    problem->most_iterations = (int)mw_settings_number(plan->settings, "max-iterations");
    MW_TRY(mw_pick_backend(plan, error));
    MW_TRY(plan->use.ranks != NULL ? mw_agree_with_first_rank(plan, error) : MW_OK);
    MW_TRY(mw_settings_set(plan->settings, "operators", problem->backend->name, error));
    MW_TRY(mw_pick_precision(plan, error));
    problem->duration.cure_for_growth = mw_cure_for_growth(plan);
    return mw_require_memory(plan, &plan->cost, 0, error);
}

static mw_status fill(mw_plan *plan, const mw_settings *settings, const mw_progress *progress, mw_error *error) {
    MW_TRY(mw_settings_copy(settings, &plan->request, error));
    MW_TRY(mw_settings_copy(settings, &plan->settings, error));
    MW_TRY(require_current_paths(plan->surface, error));
    MW_TRY(refuse_results_of_growth(plan->settings, error));
    MW_TRY(note_mesh(plan, error));
    MW_TRY(mw_settle_source(plan->surface, plan->settings, progress, error));
    MW_TRY(mw_survey_body(plan->surface, plan->settings, &plan->arena, &plan->problem.body, error));
    MW_TRY(mw_pick_scheme(plan, progress, error));
    MW_TRY(mw_pick_timing(plan, error));
    MW_TRY(pick_time_basis(plan, error));
    MW_TRY(pick_resources(plan, error));
    plan->pulse = mw_pulse_of(plan->surface, plan->settings);
    MW_TRY(settle_duration(plan, error));
    MW_TRY(settle_solver(plan, error));
    mw_check_timing(plan->surface, plan->settings, progress);
    mw_check_source(plan, progress);
    mw_check_time_order(plan, progress);
    mw_check_frequencies(plan->surface, plan->settings, progress);
    return MW_OK;
}

static bool are_complete(const mw_ranks *ranks) {
    return ranks->size >= sizeof *ranks && ranks->rank >= 0 && ranks->rank < ranks->count &&
           ranks->count_on_machine > 0 && ranks->barrier != NULL && ranks->one_has_failed != NULL &&
           ranks->allreduce != NULL && ranks->transpose != NULL;
}

mw_status mw_plan_for(const mw_plan_use *use, const mw_surface *surface, const mw_settings *settings,
                      const mw_progress *progress, mw_plan **plan, mw_error *error) {
    const mw_ranks *ranks = use->ranks;
    *plan = NULL;
    if (ranks != NULL && !are_complete(ranks)) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "The ranks need their size, a rank below their count, and all four functions.");
    }
    if ((*plan = calloc(1, sizeof **plan)) == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    (*plan)->owners = 1;
    (*plan)->surface = mw_surface_share(surface);
    (*plan)->problem =
        (mw_problem){.source_count = 1, .sources = &(*plan)->pulse, .ranks = use->shares_operators ? ranks : NULL};
    (*plan)->use = *use;
    MW_RETURN_FILLED(error, plan, mw_plan_destroy, fill(*plan, settings, progress, error));
}

mw_status mw_plan_create_on_ranks(const mw_ranks *ranks, const mw_surface *surface, const mw_settings *settings,
                                  const mw_progress *progress, mw_plan **plan, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, plan);
    MW_REQUIRE(error, surface);
    return mw_plan_for(&(mw_plan_use){ranks, .shares_operators = true}, surface, settings, progress, plan, error);
}

mw_status mw_plan_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                         mw_plan **plan, mw_error *error) {
    return mw_plan_create_on_ranks(NULL, surface, settings, progress, plan, error);
}

mw_status mw_plan_with_matrices(const mw_surface *surface, const mw_settings *settings, mw_plan **plan,
                                mw_error *error) {
    MW_SCOPED(mw_settings) *exact = NULL;
    *plan = NULL;
    MW_TRY(mw_settings_copy(settings, &exact, error));
    if (!mw_settings_is_open(exact, "operators") && strcmp(mw_settings_text(exact, "operators"), "banded") != 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "Spectra and condition numbers need the exact matrices. Use `operators=banded`.");
    }
    MW_TRY(mw_settings_set(exact, "operators", "banded", error));
    MW_TRY(mw_settings_set(exact, "step-solver", "dense", error));
    return mw_plan_create(surface, exact, NULL, plan, error);
}

mw_plan *mw_plan_share(const mw_plan *plan) {
    mw_plan *shared = (mw_plan *)plan;
    shared->owners++;
    return shared;
}

void mw_plan_destroy(mw_plan *plan) {
    if (plan != NULL && --plan->owners == 0) {
        mw_surface_destroy(plan->surface);
        mw_settings_destroy(plan->request);
        mw_settings_destroy(plan->settings);
        mw_arena_free(&plan->arena);
        free(plan);
    }
}

const mw_surface *mw_plan_surface(const mw_plan *plan) {
    return plan != NULL ? plan->surface : NULL;
}

const mw_settings *mw_plan_settings(const mw_plan *plan) {
    return plan != NULL ? plan->settings : NULL;
}

size_t mw_plan_unknown_count(const mw_plan *plan) {
    return plan != NULL ? mw_function_count(plan->surface) : 0;
}

bool mw_plan_stops_early(const mw_plan *plan) {
    return plan != NULL && plan->problem.duration.stops_early;
}

size_t mw_plan_reason_count(const mw_plan *plan) {
    return plan != NULL ? plan->reasons.count : 0;
}

const char *mw_plan_reason(const mw_plan *plan, size_t index) {
    return plan != NULL ? mw_sentence_at(&plan->reasons, index) : NULL;
}
