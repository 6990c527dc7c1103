#include "march/watch/decay.h"

mw_decay mw_decay_start(const mw_plan *plan) {
    const double passed = mw_pulse_passed(&plan->pulse, MW_DIED_DOWN);
    return (mw_decay){.passed_step = (long)fmax(0, fmin(passed / plan->basis.step, 1e18)),
                      .quiet_steps = (long)fmax(10, 2 / plan->basis.step),
                      .stays_lit = !mw_pulse_dies_out(&plan->pulse)};
}

bool mw_decay_watch(mw_decay *decay, long step, double size) {
    decay->latest = fmax(size, decay->latest * (1 - 1 / (double)decay->quiet_steps));
    decay->peak = fmax(decay->peak, size);
    if (fabs(size - decay->level) > MW_DIED_DOWN * decay->peak) {
        decay->last_loud_step = step;
        decay->level = decay->stays_lit ? size : 0;
    }
    return step >= decay->passed_step && step >= decay->last_loud_step + decay->quiet_steps;
}
