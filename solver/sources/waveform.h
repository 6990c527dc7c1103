/* The course of the source in time, with a peak of 1. Times are lengths, in any one unit. */
#ifndef MW_MARCH_WAVEFORM_H
#define MW_MARCH_WAVEFORM_H

#include <stdbool.h>

#include "sources/samples.h"

/** In the order of the choices of "waveform". */
typedef enum mw_waveform_kind {
    MW_GAUSSIAN,
    MW_DERIVATIVE,
    MW_MODULATED,
    MW_SINE,
    MW_DOUBLE_EXPONENTIAL,
    MW_SAMPLED
} mw_waveform_kind;

/** Time zero is the middle of the three Gaussians, and the start of the sine and the double exponential. */
typedef struct mw_waveform {
    mw_waveform_kind kind;
    double width;       /**< Of a Gaussian, or of its envelope. */
    double wave_number; /**< Of the carrier, or zero. */
    double rise, fall;
    mw_samples samples; /**< Borrowed from the settings. */
    double seconds;     /**< In one unit of time. */
    double largest;     /**< What the formula or the samples are divided by. */
} mw_waveform;

/** The largest value of exp(-t / fall) - exp(-t / rise). */
double mw_double_exponential_peak(const mw_waveform *waveform);

double mw_waveform_value(const mw_waveform *waveform, double time);

/** Whether it is exactly zero before its start. */
static inline bool mw_waveform_starts_sharply(const mw_waveform *waveform) {
    return waveform->kind > MW_MODULATED;
}

/** Before this time it is under `fraction`. */
double mw_waveform_start(const mw_waveform *waveform, double fraction);

/** After this time it is within `fraction` of the zero, the constant or the sine on which it settles. */
double mw_waveform_end(const mw_waveform *waveform, double fraction);

/** After this time it is within `fraction` of that, or of a single exponential. */
double mw_waveform_calm(const mw_waveform *waveform, double fraction);

bool mw_waveform_dies_out(const mw_waveform *waveform);

/** What a waveform asks of the mesh and of the march. */
typedef struct mw_demand {
    double wave_number; /**< The highest that matters. */
    double dt;          /**< One that resolves it with hat functions. */
} mw_demand;

mw_demand mw_waveform_demand(const mw_waveform *waveform);

/** How well it excites a wave number: about 1 at best, and lost in the errors of a march near 1e-5. */
double mw_waveform_content(const mw_waveform *waveform, double wave_number);

/** The wave number at which a Gaussian's spectrum is down to `fraction`, times its width. */
double mw_gaussian_bandwidth(double fraction);

#endif
