/* The finished angles of a sweep as one array: three counts, the power balances, and the echoes. */
#include <string.h>

#include "studies/monostatic.h"

enum { ANGLES, WAVES, STEPS, COUNTS };

static size_t balance_count(const mw_monostatic *sweep) {
    return sweep->frequency_count * sizeof *sweep->balances / sizeof(double);
}

static size_t echo_count(const mw_monostatic *sweep, size_t angles) {
    return angles * MW_WAVES_PER_ANGLE * sweep->frequency_count * MW_ECHO_SIZE;
}

size_t mw_monostatic_save(const mw_monostatic *sweep, double *state) {
    if (sweep == NULL) {
        return 0;
    }
    if (state != NULL) {
        state[ANGLES] = (double)sweep->angles_done;
        state[WAVES] = (double)sweep->waves_marched;
        state[STEPS] = (double)sweep->most_steps;
        memcpy(state + COUNTS, sweep->balances, balance_count(sweep) * sizeof *state);
        memcpy(state + COUNTS + balance_count(sweep), sweep->echoes,
               echo_count(sweep, sweep->angles_done) * sizeof *state);
    }
    return COUNTS + balance_count(sweep) + echo_count(sweep, sweep->angles_done);
}

mw_status mw_monostatic_restore(mw_monostatic *sweep, size_t count, const double *state, mw_error *error) {
    MW_REQUIRE(error, sweep, state);
    bool fits = count >= COUNTS;
    for (int i = 0; i < COUNTS && fits; i++) {
        fits = state[i] >= 0 && state[i] <= (i == ANGLES ? (double)sweep->angle_count : 1e15);
    }
    if (!fits || count != COUNTS + balance_count(sweep) + echo_count(sweep, (size_t)state[ANGLES])) {
        return MW_FAIL(error, MW_BAD_INPUT, "The saved angles are not those of this sweep.");
    }
    sweep->angles_done = (size_t)state[ANGLES];
    sweep->angles_estimated = 0;
    sweep->waves_marched = (size_t)state[WAVES];
    sweep->most_steps = (size_t)state[STEPS];
    memcpy(sweep->balances, state + COUNTS, balance_count(sweep) * sizeof *state);
    memcpy(sweep->echoes, state + COUNTS + balance_count(sweep), echo_count(sweep, sweep->angles_done) * sizeof *state);
    return MW_OK;
}
