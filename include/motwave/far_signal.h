/* The scattered field far away, against time. */
#ifndef MOTWAVE_FAR_SIGNAL_H
#define MOTWAVE_FAR_SIGNAL_H

#include "motwave/solve.h"

/**
 * What distant observers record, one at each pair of "theta" and "phi". They are counted with theta running fastest.
 * For use by one thread at a time.
 */
typedef struct mw_far_signal mw_far_signal;

/** Makes `*signal` for steps on `surface`. `settings` are those of their plan or solution, with any angles. */
MW_API mw_status mw_far_signal_create(const mw_surface *surface, const mw_settings *settings, mw_far_signal **signal,
                                      mw_error *error);
MW_API void mw_far_signal_destroy(mw_far_signal *signal);

/** Adds the next `step`, which keeps 16 bytes for each observer. Every step must be added, in order. */
MW_API mw_status mw_far_signal_add(mw_far_signal *signal, const mw_step *step, mw_error *error);

/** How many pairs of angles there are. */
MW_API size_t mw_far_signal_observer_count(const mw_far_signal *signal);

/** How many samples of each observer the steps so far settle: as many as there are steps, one time step apart. */
MW_API size_t mw_far_signal_sample_count(const mw_far_signal *signal);

/**
 * For the indices `observer` and `sample`, `*time` gets seconds and `field` the theta and the phi component of E r in
 * volts. The time is retarded, t - r/c with r counted from the origin. It is a whole number of time steps, and may be
 * negative.
 */
MW_API mw_status mw_far_signal_sample(mw_far_signal *signal, size_t observer, size_t sample, double *time,
                                      double field[2], mw_error *error);

#endif
