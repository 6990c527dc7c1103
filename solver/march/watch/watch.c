#include "march/watch/watch.h"

#include <stdio.h>

#include "base/constants.h"
#include "base/largest.h"
#include "motwave/quantity.h"

/* The transforms have settled once their estimated error is below this. It need not be far below the operators' own. */
static double settled_error(const mw_watch *watch) {
    return mw_is_exact(watch->problem->backend) || watch->problem->accuracy == MW_HIGH_ACCURACY ? 1e-4 : 5e-4;
}

mw_watch mw_watch_start(mw_arena *arena, const mw_problem *problem) {
    const mw_duration *duration = &problem->duration;
    const int wave_count = problem->source_count;
    mw_watch watch = {
        .problem = problem,
        .wave_count = wave_count,
        .passed_step = (long)fmax(0, fmin(mw_pulse_passed(problem->sources, MW_DIED_DOWN) / problem->basis.dt, 1e18)),
        .hold_steps = (long)fmax(10, 2 / problem->basis.dt),
        .decays = MW_NEW(arena, mw_decay, wave_count),
        .growth = mw_growth_start(problem),
        .ringing = mw_ringing_start(arena, problem->body.surface, problem->sources, wave_count,
                                    duration->stops_early ? duration->frequency_count : 0, duration->frequencies),
        .error = INFINITY};
    watch.undecayed = watch.decays;
    watch.next_check = watch.first_check = watch.ringing.free_step + 2 * watch.ringing.comparison_steps;
    return watch;
}

/* Takes the largest coefficient of a wave's current at this step. */
static bool has_died_down(const mw_watch *watch, mw_decay *decay, double size) {
    decay->envelope = fmax(size, decay->envelope * (1 - 1 / (double)watch->hold_steps));
    decay->peak = fmax(decay->peak, size);
    if (fabs(size - decay->level) > MW_DIED_DOWN * decay->peak) {
        decay->last_change_step = watch->step_index;
        decay->level = watch->growth.dies_out ? 0 : size;
    }
    return watch->step_index >= watch->passed_step && watch->step_index >= decay->last_change_step + watch->hold_steps;
}

/* Starts at the frequency that had not settled last time. If it still has not, the others can be skipped. */
static void check_transforms(mw_watch *watch, mw_team *team) {
    const size_t count = watch->ringing.frequency_count, first = watch->worst_frequency;
    watch->error = 0;
    for (size_t i = 0; i < count && watch->error < settled_error(watch); i++) {
        watch->worst_frequency = (first + i) % count;
        watch->error = fmax(watch->error, mw_ringing_tail(&watch->ringing, watch->worst_frequency).error);
    }
    mw_broadcast(watch->problem->ranks, team, 1, &watch->error);
    watch->first_error = watch->step_index == watch->first_check ? watch->error : watch->first_error;
    watch->next_check = watch->step_index + watch->ringing.stride + watch->step_index / 32;
}

static mw_status refuse_growth(const mw_watch *watch, mw_error *error) {
    return MW_FAIL(error, MW_UNSTABLE, "The current of %s grows at step %ld, so the march is unstable. %s",
                   watch->problem->scheme.name, watch->step_index, watch->problem->duration.cure_for_growth);
}

mw_status mw_watch_step(mw_watch *watch, mw_team *team, const mw_densities *densities, const double *current,
                        mw_error *error) {
    double largest = 0;
    watch->step_index++;
    watch->undecayed = NULL;
    for (int wave = 0; wave < watch->wave_count; wave++) {
        const double size =
            mw_largest(mw_function_count(watch->problem->body.surface), current + wave, watch->wave_count);
        if (!isfinite(size)) {
            return MW_FAIL(error, MW_NO_SOLUTION, "The current of %s grew without bound, and overflowed at step %ld.",
                           watch->problem->scheme.name, watch->step_index);
        }
        largest = fmax(largest, size);
        watch->undecayed = has_died_down(watch, &watch->decays[wave], size) ? watch->undecayed : &watch->decays[wave];
    }
    if (mw_growth_watch(&watch->growth, largest) && watch->grown_step == 0) {
        watch->grown_step = watch->step_index;
        MW_TRY(watch->problem->duration.allows_growth ? MW_OK : refuse_growth(watch, error));
    }
    if (watch->problem->duration.stops_early) {
        mw_ringing_add(&watch->ringing, densities);
    }
    if (watch->ringing.frequency_count > 0 && watch->step_index == watch->next_check) {
        check_transforms(watch, team);
    }
    return MW_OK;
}

bool mw_watch_is_done(const mw_watch *watch) {
    const mw_problem *problem = watch->problem;
    return watch->step_index >= problem->duration.step_count ||
           (problem->duration.stops_early &&
            (watch->undecayed == NULL ||
             (watch->error < settled_error(watch) && watch->step_index >= problem->duration.steps_in_time)));
}

static double steps_to_fall(double level, double target, double rate) {
    return level <= target ? 0 : rate > 0 ? log(level / target) / rate : INFINITY;
}

double mw_watch_last_step(const mw_watch *watch) {
    const mw_problem *problem = watch->problem;
    const double steps = (double)watch->step_index, likely = problem->duration.likely_steps;
    if (!problem->duration.stops_early || watch->undecayed == NULL) {
        return problem->duration.stops_early ? steps : likely;
    }
    const mw_decay *decay = watch->undecayed;
    const double rate = mw_decay_rate(&watch->growth);
    double last = steps + (double)watch->hold_steps + steps_to_fall(decay->envelope, MW_DIED_DOWN * decay->peak, rate);
    if (watch->step_index > watch->first_check && watch->ringing.frequency_count > 0) {
        const double settling = log(watch->first_error / watch->error) / (steps - (double)watch->first_check);
        last = fmin(last, fmax(steps + steps_to_fall(watch->error, settled_error(watch), settling),
                               (double)problem->duration.steps_in_time));
    }
    /* Until a rate of decay can be measured, the plan's estimate of the steps is used. */
    return fmin(isinf(last) && steps < likely ? likely : fmax(last, 1.05 * steps),
                (double)problem->duration.step_count);
}

static void warn_of_ringing(mw_watch *watch, const mw_progress *progress) {
    const double complex rate = clog(mw_ringing_mode(&watch->ringing));
    char mode[128] = "";
    if (isfinite(creal(rate)) && creal(rate) < 0 && cimag(rate) > 0) {
        const double frequency = cimag(rate) / (2 * MW_PI * watch->problem->dt_seconds);
        (void)snprintf(mode, sizeof mode, " It rings on at %s, with a quality factor near %s.",
                       mw_format_quantity(frequency, "Hz").text,
                       mw_format_quantity(-cimag(rate) / (2 * creal(rate)), "").text);
    }
    mw_warn(progress, "The current had not died down at the cap of %ld steps, where it was %s of its peak.%s %s",
            watch->step_index, mw_format_quantity(watch->undecayed->envelope / watch->undecayed->peak, "").text, mode,
            watch->problem->scheme.traits.has_cavity_modes
                ? "This formulation rings in the cavity of a closed body. Use `formulation=qhp-hybrid`."
                : "Give more `steps` to follow it further.");
}

mw_status mw_watch_finish(mw_watch *watch, const mw_progress *progress, mw_error *error) {
    const bool grows = watch->grown_step > 0 || mw_growth_at_end(&watch->growth);
    if (grows && !watch->problem->duration.allows_growth) {
        return refuse_growth(watch, error);
    }
    if (grows) {
        mw_warn(progress, "The current of %s grows, so the march is unstable. %s", watch->problem->scheme.name,
                watch->problem->duration.cure_for_growth);
    } else if (watch->problem->duration.stops_early && watch->problem->duration.steps_in_time > 0 &&
               watch->undecayed != NULL) {
        warn_of_ringing(watch, progress);
    }
    return MW_OK;
}
