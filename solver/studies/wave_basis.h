/* A few plane waves whose sums stand in for many others, within a ball and up to a wave number. */
#ifndef MW_STUDIES_WAVE_BASIS_H
#define MW_STUDIES_WAVE_BASIS_H

#include <stdbool.h>

#include "base/vec3.h"

enum { MW_MOST_BASIS_WAVES = 64 };

typedef struct mw_wave {
    mw_vec3 direction, polarization;
    double weights[MW_MOST_BASIS_WAVES]; /**< Of the chosen waves, if all have one phase at the ball's centre. */
    double unexplained;                  /**< The square of the error. */
} mw_wave;

typedef struct mw_wave_basis {
    int count;
    int chosen[MW_MOST_BASIS_WAVES]; /**< Indices of waves. */
} mw_wave_basis;

/**
 * Chooses among the waves, and fills in the weights of all. False if that takes more than `most` of them. `size` is the
 * ball's radius times the highest wave number. `tolerance` is the rms error of E and ηH on the ball's surface, over the
 * field itself. Inside, and at lower frequencies, the error is less.
 */
bool mw_choose_waves(int wave_count, mw_wave *waves, double size, double tolerance, int most, mw_wave_basis *basis);

#endif
