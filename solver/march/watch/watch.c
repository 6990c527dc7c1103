#include "march/watch/watch.h"

#include <stdio.h>

#include "base/constants.h"
#include "motwave/quantity.h"
#include "plan/fallback.h"

mw_watch mw_watch_start(mw_arena *arena, const mw_plan *plan, int wave_count) {
    size_t rcs_count = 0, phasor_count = 0;
    (void)mw_settings_numbers(plan->settings, "rcs", &rcs_count);
    (void)mw_settings_numbers(plan->settings, "phasor", &phasor_count);
    mw_watch watch = {
        .plan = plan,
        .wave_count = wave_count,
        .decays = MW_NEW(arena, mw_decay, wave_count),
        .growth = mw_growth_start(plan),
        .ringing = mw_ringing_start(arena, plan->surface, &plan->pulse, wave_count, rcs_count + phasor_count),
        .error = INFINITY};
    if (arena->failed) {
        return watch;
    }
    for (int wave = 0; wave < wave_count; wave++) {
        watch.decays[wave] = mw_decay_start(plan);
    }
    watch.lingering = watch.decays;
    watch.next_check = watch.first_check = watch.ringing.free_step + 2 * watch.ringing.comparison_steps;
    if (plan->stops_early) {
        mw_ringing_listen(&watch.ringing, plan->settings, "rcs");
        mw_ringing_listen(&watch.ringing, plan->settings, "phasor");
    }
    return watch;
}

/* The frequency that held the march up last time mostly does so again, and then the others need no look. */
static void check_transforms(mw_watch *watch, mw_team *team) {
    const size_t count = watch->ringing.frequency_count, first = watch->worst_frequency;
    watch->error = 0;
    for (size_t i = 0; i < count && watch->error < MW_SETTLED; i++) {
        watch->worst_frequency = (first + i) % count;
        watch->error = fmax(watch->error, mw_ringing_tail(&watch->ringing, watch->worst_frequency).error);
    }
    mw_follow_first(watch->plan->ranks, team, 1, &watch->error);
    watch->first_error = watch->step == watch->first_check ? watch->error : watch->first_error;
    watch->next_check = watch->step + watch->ringing.stride + watch->step / 32;
}

static bool allows_growth(const mw_watch *watch) {
    return mw_settings_number(watch->plan->settings, "allow-growth") == 1;
}

static mw_status refuse_growth(const mw_watch *watch, mw_error *error) {
    return MW_FAIL(error, MW_UNSTABLE, "The current of %s grows at step %ld, so the march is unstable. %s",
                   watch->plan->formulation.name, watch->step, mw_cure_for_growth(watch->plan));
}

mw_status mw_watch_step(mw_watch *watch, mw_team *team, const mw_sources *sources, const double *current,
                        mw_error *error) {
    double largest = 0;
    watch->step++;
    watch->lingering = NULL;
    for (int wave = 0; wave < watch->wave_count; wave++) {
        const double size = mw_largest(mw_function_count(watch->plan->surface), current + wave, watch->wave_count);
        if (!isfinite(size)) {
            return MW_FAIL(error, MW_NO_SOLUTION, "The current of %s grew without bound, and overflowed at step %ld.",
                           watch->plan->formulation.name, watch->step);
        }
        largest = fmax(largest, size);
        watch->lingering =
            mw_decay_watch(&watch->decays[wave], watch->step, size) ? watch->lingering : &watch->decays[wave];
    }
    if (mw_growth_watch(&watch->growth, largest) && watch->grown_step == 0) {
        watch->grown_step = watch->step;
        MW_TRY(allows_growth(watch) ? MW_OK : refuse_growth(watch, error));
    }
    if (watch->plan->stops_early) {
        mw_ringing_add(&watch->ringing, sources);
    }
    if (watch->ringing.frequency_count > 0 && watch->step == watch->next_check) {
        check_transforms(watch, team);
    }
    return MW_OK;
}

bool mw_watch_is_done(const mw_watch *watch) {
    const mw_plan *plan = watch->plan;
    return watch->step >= plan->step_count ||
           (plan->stops_early &&
            (watch->lingering == NULL || (watch->error < MW_SETTLED && watch->step >= plan->steps_in_time)));
}

static double steps_to_fall(double level, double target, double rate) {
    return level <= target ? 0 : rate > 0 ? log(level / target) / rate : INFINITY;
}

double mw_watch_last_step(const mw_watch *watch) {
    const mw_plan *plan = watch->plan;
    const double step = (double)watch->step, likely = mw_likely_step_count(plan);
    if (!plan->stops_early || watch->lingering == NULL) {
        return plan->stops_early ? step : likely;
    }
    const mw_decay *decay = watch->lingering;
    const double rate = mw_decay_rate(&watch->growth);
    double last = step + (double)decay->quiet_steps + steps_to_fall(decay->latest, MW_DIED_DOWN * decay->peak, rate);
    if (watch->step > watch->first_check && watch->ringing.frequency_count > 0) {
        const double settling = log(watch->first_error / watch->error) / (step - (double)watch->first_check);
        last = fmin(last, fmax(step + steps_to_fall(watch->error, MW_SETTLED, settling), (double)plan->steps_in_time));
    }
    /* Until a rate has shown itself, the plan's guess stands. */
    return fmin(isinf(last) && step < likely ? likely : fmax(last, 1.05 * step), (double)plan->step_count);
}

static void warn_of_ringing(mw_watch *watch, const mw_progress *progress) {
    const mw_formulation *formulation = &watch->plan->formulation;
    const double complex rate = clog(mw_ringing_mode(&watch->ringing));
    char mode[128] = "";
    if (isfinite(creal(rate)) && creal(rate) < 0 && cimag(rate) > 0) {
        const double frequency = cimag(rate) / (2 * MW_PI * mw_settings_number(watch->plan->settings, "dt"));
        (void)snprintf(mode, sizeof mode, " It rings on at %s, with a quality factor near %s.",
                       mw_format_quantity(frequency, "Hz").text,
                       mw_format_quantity(-cimag(rate) / (2 * creal(rate)), "").text);
    }
    const bool spurious =
        formulation->electric != formulation->magnetic && !formulation->hybrid && watch->plan->survey.shells.count > 0;
    mw_warn(progress, "The current had not died down at the cap of %ld steps, where it was %s of its peak.%s %s",
            watch->step, mw_format_quantity(watch->lingering->latest / watch->lingering->peak, "").text, mode,
            spurious ? "This formulation rings in the cavity of a closed body. Use `formulation=qhp-hybrid`."
                     : "Give more `steps` to follow it further.");
}

mw_status mw_watch_finish(mw_watch *watch, const mw_progress *progress, mw_error *error) {
    const bool grows = watch->grown_step > 0 || mw_growth_at_end(&watch->growth);
    if (grows && !allows_growth(watch)) {
        return refuse_growth(watch, error);
    }
    if (grows) {
        mw_warn(progress, "The current of %s grows, so the march is unstable. %s", watch->plan->formulation.name,
                mw_cure_for_growth(watch->plan));
    } else if (watch->plan->stops_early && watch->plan->steps_in_time > 0 && watch->lingering != NULL) {
        warn_of_ringing(watch, progress);
    }
    return MW_OK;
}
