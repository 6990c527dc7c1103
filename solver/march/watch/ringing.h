/*
 * Extrapolates the late-time ringing past the end of a march, and estimates the truncation error of its transforms.
 *
 * Each step's current is hashed into a few channels (a count sketch), which have the same poles. The matrix pencil
 * method on the sketches gives the weights with which a few earlier steps, the snapshots, add up to a transform's tail.
 */
#ifndef MW_MARCH_WATCH_RINGING_H
#define MW_MARCH_WATCH_RINGING_H

#include "algebra/pencil.h"
#include "march/step.h"
#include "sources/pulse.h"

typedef struct mw_ringing {
    size_t current_size;
    mw_ending_filter filter; /**< The sketches pass through it. */
    long free_step;          /**< From here on nothing drives the filtered current. */
    long stride;             /**< Every step whose number is a multiple of this is a snapshot. */
    long comparison_steps;   /**< The error is the change of a transform over this many steps. */
    long step_count, depth;
    double *sketches; /**< A ring buffer of the last `depth` steps. */
    double *recent;   /**< The last two sketches before the filter. */
    double dt;        /**< In the solver's units. */

    size_t frequency_count;
    double *radians;      /**< The phase that one step advances, at each frequency. */
    double complex *sums; /**< The transforms of the sketches so far, by frequency and channel. */

    long fitted_step;
    mw_pencil *pencils; /**< For `fitted_step`, and for the step to compare it with. */
    double *work;
} mw_ringing;

/** For steps with `wave_count` columns, and for `frequencies` in hertz. A lack of memory sets `arena->failed`. */
mw_ringing mw_ringing_start(mw_arena *arena, const mw_surface *surface, const mw_pulse *pulse, int wave_count,
                            size_t frequency_count, const double *frequencies);

double mw_ringing_bytes(const mw_pulse *pulse, double frequency_count);

void mw_ringing_add(mw_ringing *ringing, const mw_densities *densities);

/** The part of a transform that follows the last step, as weights of that step and of the snapshots before it. */
typedef struct mw_tail {
    int count;
    long steps[MW_MOST_LAGS];
    double complex weights[MW_MOST_LAGS]; /**< For time counted from step 0. */
    double error;                         /**< The estimated relative error of the transform with this tail. */
} mw_tail;

/** The tail is empty where a fit would not make the transform better. */
mw_tail mw_ringing_tail(mw_ringing *ringing, size_t frequency);

/** The factor by which the strongest mode at the last step changes in a step, or 0 if that is not known. */
double complex mw_ringing_mode(mw_ringing *ringing);

#endif
