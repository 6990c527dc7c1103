/*
 * The filter through which a skeleton's signals pass. Within the band it turns the cubic B-spline into the march's own
 * interpolator h. Above the band it fades out, since a skeleton is a sparse array there, with grating lobes.
 */
#ifndef MW_OPERATORS_COMPRESSED_FILTER_H
#define MW_OPERATORS_COMPRESSED_FILTER_H

#include "operators/compressed/clusters.h"

enum { MW_LONGEST_HALF_LENGTH = 24 };

/** Fills the taps for the lags from -`half_length` to `half_length`. They sum to 1. False if LAPACK fails. */
bool mw_design_filter(const mw_time_basis *basis, const mw_compression *compression, int half_length, float *taps);

/** The gain that the design aims at, without the change of interpolator. `phase` is in radians a step. */
double mw_filter_gain(const mw_compression *compression, int half_length, double phase);

/** For a cluster whose nearest far pair starts at this lag. What is left of the lag lets it serve several steps at
 * once. */
int mw_half_length_for(int first_lag);

#endif
