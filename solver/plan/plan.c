#include "plan/plan.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/constants.h"
#include "base/machine.h"
#include "base/team.h"
#include "motwave/quantity.h"
#include "operators/grid/lattice.h"
#include "plan/cost.h"
#include "plan/scales.h"
#include "plan/scheme_picks.h"
#include "plan/source_checks.h"
#include "plan/time_order.h"
#include "plan/timing.h"
#include "spaces/spaces.h"

/* In diameters. Below the first, one band outgrows its index. Above the second, r magnifies rounding to a percent. */
static const double shortest_step = 1e-5, longest_step = 1e12;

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
    const double sharers = plan->ranks != NULL ? plan->ranks->count_on_machine : 1;
    if (!mw_settings_given(settings, "threads")) {
        const double processors = fmax(1, floor((double)sysconf(_SC_NPROCESSORS_ONLN) / sharers));
        MW_TRY(mw_settings_set_number(
            settings, "threads", plan->ranks != NULL ? fmin(mw_default_threads(), processors) : mw_default_threads(),
            error));
    }
    if (!mw_settings_given(settings, "max-memory")) {
        MW_TRY(mw_settings_set_number(settings, "max-memory", floor(mw_available_memory() / sharers), error));
    }
    plan->threads = (int)mw_settings_number(settings, "threads");
    plan->kernels = mw_kernels_named(mw_settings_text(settings, "kernels"));
    if (plan->kernels == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "This processor cannot run the %s kernels. Use `kernels=auto`.",
                       mw_settings_text(settings, "kernels"));
    }
    return mw_settings_set(settings, "kernels", plan->kernels->name, error);
}

static mw_status pick_time_basis(mw_plan *plan, mw_error *error) {
    const mw_surface *surface = plan->surface;
    const double transit = surface->diameter / MW_LIGHT_SPEED, seconds = mw_settings_number(plan->settings, "dt");
    const double step = seconds / transit;
    if (step < shortest_step || step > longest_step) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "A time step of %s does not suit %s, which is %s across: it must lie between %s and %s. Check "
                       "the units of the settings, and the mesh's `units`.",
                       mw_format_quantity(seconds, "s").text, surface->name,
                       mw_format_quantity(surface->diameter, "m").text,
                       mw_format_quantity(shortest_step * transit, "s").text,
                       mw_format_quantity(longest_step * transit, "s").text);
    }
    plan->basis =
        mw_time_basis_of((int)mw_settings_number(plan->settings, "time-order"), step, mw_is_damped(plan->settings));
    return MW_OK;
}

/* Each rank reads the mesh and the options for itself, and may have picked other operators for its memory. */
static mw_status agree_with_first_rank(mw_plan *plan, mw_error *error) {
    const mw_formulation *formulation = &plan->formulation;
    const double own[] = {plan->on_grid,
                          mw_function_count(plan->surface),
                          plan->surface->area,
                          plan->basis.step,
                          plan->basis.order,
                          (double)plan->step_count,
                          plan->stops_early,
                          formulation->electric,
                          formulation->magnetic,
                          formulation->projected,
                          formulation->hybrid,
                          plan->basis.damped,
                          mw_settings_number(plan->settings, "tolerance"),
                          mw_lattice_around(plan->surface, mw_settings_text(plan->settings, "grid-accuracy")).spacing};
    enum { COUNT = sizeof own / sizeof *own };
    double first[COUNT];
    mw_begin_sum(plan->ranks, COUNT, memcpy(first, own, sizeof own));
    if (!plan->ranks->meet(false)) {
        return MW_FAIL(error, MW_CANCELLED, "Another rank has stopped.");
    }
    plan->ranks->sum(COUNT, first);
    for (int i = 1; i < COUNT; i++) {
        if (first[i] != own[i]) {
            return MW_FAIL(
                error, MW_BAD_INPUT,
                "%s or the options differ from those of the first rank. Give all ranks the same file and options.",
                plan->surface->name);
        }
    }
    plan->on_grid = first[0] != 0;
    return mw_settings_set(plan->settings, "operators", plan->on_grid ? "grid" : "banded", error);
}

static mw_status fill(mw_plan *plan, const mw_settings *settings, const mw_progress *progress, mw_error *error) {
    MW_TRY(mw_settings_copy(settings, &plan->request, error));
    MW_TRY(mw_settings_copy(settings, &plan->settings, error));
    plan->stops_early = !mw_settings_given(plan->settings, "steps") && mw_shape_of(plan->settings) != MW_SINE;
    MW_TRY(require_current_paths(plan->surface, error));
    MW_TRY(refuse_results_of_growth(plan->settings, error));
    MW_TRY(note_mesh(plan, error));
    MW_TRY(mw_settle_source(plan->surface, plan->settings, progress, error));
    MW_TRY(mw_survey_body(plan->surface, plan->settings, &plan->arena, &plan->survey, error));
    MW_TRY(mw_pick_scheme(plan, progress, error));
    MW_TRY(mw_pick_timing(plan, error));
    MW_TRY(pick_time_basis(plan, error));
    MW_TRY(pick_resources(plan, error));
    plan->pulse = mw_pulse_of(plan->surface, plan->settings);
    plan->step_count = (long)mw_settings_number(plan->settings, "steps");
    MW_TRY(mw_pick_operators(plan, error));
    MW_TRY(plan->ranks != NULL ? agree_with_first_rank(plan, error) : MW_OK);
    MW_TRY(mw_pick_precision(plan, error));
    MW_TRY(mw_plan_require_memory(plan, 0, error));
    mw_check_timing(plan->surface, plan->settings, progress);
    mw_check_source(plan, progress);
    mw_check_time_order(plan, progress);
    mw_check_frequencies(plan->surface, plan->settings, progress);
    return MW_OK;
}

mw_status mw_plan_among(const mw_ranks *ranks, const mw_surface *surface, const mw_settings *settings,
                        const mw_progress *progress, mw_plan **plan, mw_error *error) {
    *plan = calloc(1, sizeof **plan);
    if (*plan == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    (*plan)->owners = 1;
    (*plan)->ranks = ranks;
    (*plan)->surface = mw_surface_share(surface);
    const mw_status status = fill(*plan, settings, progress, error);
    if (status != MW_OK) {
        mw_plan_destroy(*plan);
        *plan = NULL;
    }
    return status;
}

mw_status mw_plan_create(const mw_surface *surface, const mw_settings *settings, const mw_progress *progress,
                         mw_plan **plan, mw_error *error) {
    return mw_plan_among(NULL, surface, settings, progress, plan, error);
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

const mw_settings *mw_plan_settings(const mw_plan *plan) {
    return plan->settings;
}

bool mw_plan_stops_early(const mw_plan *plan) {
    return plan->stops_early;
}

size_t mw_plan_reason_count(const mw_plan *plan) {
    return plan->reasons.count;
}

const char *mw_plan_reason(const mw_plan *plan, size_t index) {
    return mw_sentence_at(&plan->reasons, index);
}
