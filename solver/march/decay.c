#include "march/decay.h"

mw_decay mw_decay_start(const mw_plan *plan) {
    const double passed = plan->pulse.peak_time + 1 + mw_pulse_half_length(plan->pulse.width, MW_DIED_DOWN);
    return (mw_decay){.passed_step = (long)fmax(0, fmin(passed / plan->basis.step, 1e18)),
                      .quiet_steps = (long)fmax(10, 2 / plan->basis.step)};
}

bool mw_decay_watch(mw_decay *decay, long step, double size) {
    decay->latest = fmax(size, decay->latest * (1 - 1 / (double)decay->quiet_steps));
    decay->peak = fmax(decay->peak, size);
    if (step <= decay->passed_step) {
        decay->peak_while_lit = decay->peak;
    }
    if (size > MW_DIED_DOWN * decay->peak) {
        decay->last_loud_step = step;
    }
    return step >= decay->passed_step && step >= decay->last_loud_step + decay->quiet_steps;
}
