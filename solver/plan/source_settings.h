/* The source and its waveform, as settings give them. */
#ifndef MW_PLAN_SOURCE_SETTINGS_H
#define MW_PLAN_SOURCE_SETTINGS_H

#include "mesh/surface.h"
#include "motwave/settings.h"
#include "sources/pulse.h"

mw_source_kind mw_source_kind_of(const mw_settings *settings);
mw_waveform_kind mw_waveform_kind_of(const mw_settings *settings);

/** With `metres` as the unit. What has not been picked yet is NaN. */
mw_waveform mw_waveform_of(const mw_settings *settings, double metres);

/** The setting that gives a source's largest field or moment. */
const char *mw_peak_setting(mw_source_kind source);

/**
 * From the settings of a plan or a solution. A pulse owns nothing and is copied freely, but it borrows a sampled
 * waveform from `settings`. To keep it longer than those, make it from a mw_settings_copy of your own.
 */
mw_pulse mw_pulse_of(const mw_surface *surface, const mw_settings *settings);

/** Fails unless the settings describe a whole pulse, as those of a plan or a solution do. */
mw_status mw_require_planned(const mw_surface *surface, const mw_settings *settings, mw_error *error);

/** How far the wave has come when it reaches the body and when it leaves, from the origin or the dipole, in metres. */
typedef struct mw_passage {
    double first, last;
} mw_passage;

mw_passage mw_source_passage(const mw_surface *surface, const mw_settings *settings);

/** NaN if the setting has no value. */
mw_vec3 mw_settings_vector(const mw_settings *settings, const char *name);

#endif
