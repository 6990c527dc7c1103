/* The source's time dependence, scaled to a peak of 1. Times are multiplied by c, and are in any one unit of length. */
#ifndef MW_SOURCES_WAVEFORM_H
#define MW_SOURCES_WAVEFORM_H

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
    double width;       /**< The width of the Gaussian, or of the Gaussian envelope. */
    double wave_number; /**< The carrier's, or zero if there is none. */
    double rise, fall;
    mw_samples samples; /**< Borrowed from the settings. */
    double seconds;     /**< The seconds in one unit of time. */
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

/** As mw_waveform_end, but the slow decay of a double exponential also counts as settled. */
double mw_waveform_transient_end(const mw_waveform *waveform, double fraction);

bool mw_waveform_dies_out(const mw_waveform *waveform);

/** The resolution in space and in time that a waveform needs. */
typedef struct mw_demand {
    double wave_number; /**< The highest at which its spectrum is significant. */
    double dt;          /**< A time step that resolves it with hat functions. */
} mw_demand;

mw_demand mw_waveform_demand(const mw_waveform *waveform);

/** Its relative spectral amplitude at a wave number: about 1 at most. Near 1e-5 a march's errors swamp it. */
double mw_waveform_content(const mw_waveform *waveform, double wave_number);

/** The wave number at which a Gaussian's spectrum is down to `fraction`, times its width. */
double mw_gaussian_bandwidth(double fraction);

#endif
