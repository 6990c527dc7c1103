#include "march/watch/decay.h"

mw_decay mw_decay_start(const mw_problem *problem) {
    const double passed = mw_pulse_passed(problem->sources, MW_DIED_DOWN);
    return (mw_decay){.passed_step = (long)fmax(0, fmin(passed / problem->basis.dt, 1e18)),
                      .quiet_steps = (long)fmax(10, 2 / problem->basis.dt),
                      .stays_lit = !mw_pulse_dies_out(problem->sources)};
}

bool mw_decay_watch(mw_decay *decay, long step_index, double size) {
    decay->latest = fmax(size, decay->latest * (1 - 1 / (double)decay->quiet_steps));
    decay->peak = fmax(decay->peak, size);
    if (fabs(size - decay->level) > MW_DIED_DOWN * decay->peak) {
        decay->last_loud_step = step_index;
        decay->level = decay->stays_lit ? size : 0;
    }
    return step_index >= decay->passed_step && step_index >= decay->last_loud_step + decay->quiet_steps;
}
