/* A few plane waves whose sums stand in for many others on one body, up to a wave number. */
#ifndef MW_STUDIES_WAVE_BASIS_H
#define MW_STUDIES_WAVE_BASIS_H

#include <complex.h>

#include "mesh/surface.h"

enum { MW_MOST_BASIS_WAVES = 64, MW_MOST_WAVE_POINTS = 400 };

typedef struct mw_wave {
    mw_vec3 direction, polarization;
} mw_wave;

/** Waves that all have one phase at the body's centre. They are compared by their E and ηH at points of the body. */
typedef struct mw_wave_set {
    int count; /**< The caller fills in this many `waves`. */
    mw_wave *waves;
    int point_count;
    mw_vec3 *points;         /**< From the centre, in metres. */
    double complex *phases;  /**< By wave and point. */
    double complex *weights; /**< For each wave, MW_MOST_BASIS_WAVES places for those of the chosen ones. */
    double *unexplained;     /**< The square of each wave's error. */
} mw_wave_set;

typedef struct mw_wave_basis {
    int count;
    int chosen[MW_MOST_BASIS_WAVES]; /**< Indices of waves. The first two are 0 and 1, unless those are alike. */
} mw_wave_basis;

/** With room for `most` waves. A lack of memory sets `arena->failed`. */
mw_wave_set mw_wave_set_on(mw_arena *arena, const mw_surface *surface, int most);

/** Evaluates the waves at a wave number in radians a metre. Call it before the next two. */
void mw_tune_waves(const mw_wave_set *set, double wave_number);

/**
 * Chooses waves that give the first `count` to an rms error of `tolerance`. False if that takes more than `most`. At
 * lower wave numbers the error is less.
 */
bool mw_choose_waves(const mw_wave_set *set, int count, double tolerance, int most, mw_wave_basis *basis);

/** Fills in the weights, as small ones as the tolerance allows. False if LAPACK fails. */
bool mw_weigh_waves(const mw_wave_set *set, const mw_wave_basis *basis, double tolerance);

static inline double complex *mw_weights_of(const mw_wave_set *set, int wave) {
    return set->weights + (size_t)wave * MW_MOST_BASIS_WAVES;
}

#endif
