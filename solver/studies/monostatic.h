/* The inside of a monostatic sweep. */
#ifndef MW_ANALYSIS_MONOSTATIC_H
#define MW_ANALYSIS_MONOSTATIC_H

#include "motwave/monostatic.h"
#include "plan/plan.h"

/** Each pair of angles has a wave of either polarization, and each wave's echo is two complex components. */
enum { MW_WAVES_PER_ANGLE = 2, MW_ECHO_SIZE = 4 };

struct mw_monostatic {
    mw_plan *plan;
    mw_settings *settings;
    size_t frequency_count, angle_count, angles_done, angles_estimated, waves_marched;
    size_t most_steps;     /**< Of the marches so far. */
    double *echoes;        /**< By wave and frequency. */
    double (*balances)[3]; /**< By frequency, for the first pair of angles. */
};

static inline double *mw_echo_of(const mw_monostatic *sweep, size_t wave, size_t frequency) {
    return sweep->echoes + (wave * sweep->frequency_count + frequency) * MW_ECHO_SIZE;
}

/** The bytes of the echoes, of a batch of angles, and of the transforms of that many waves. */
double mw_monostatic_bytes(const mw_monostatic *sweep, int wave_count);

#endif
