/* Making and comparing the core's settings. */
#ifndef MOTWAVE_PLUGIN_SETTINGS_HPP
#define MOTWAVE_PLUGIN_SETTINGS_HPP

#include "study/handles.hpp"

namespace motwave {

/**
 * Names and values as on the command line. Those of another source or waveform, which a panel hides, are left out.
 * Throws the core's message for the first bad value.
 */
Handle<mw_settings> parse_settings(const std::vector<std::pair<std::string, std::string>> &texts);

std::vector<double> numbers_of(const mw_settings *settings, const char *name);

/** Empty if there is none. */
std::string text_of(const mw_settings *settings, const char *name);

/** The shortest text that reads back as `value`, in any locale. */
std::string number_text(double value);

bool is_dipole(const mw_settings *used);

/** Whether both leave the refinement to the core, or both keep the mesh. */
bool refine_alike(const mw_settings *first, const mw_settings *second);

/**
 * `request` with the time step `dt`, and the waveform of its `plan`. Null if it gives a time step, or if `dt` is the
 * one that was picked or is too far from that.
 */
Handle<mw_settings> with_kept_time_step(const mw_plan *plan, const mw_settings *request, double dt);

/**
 * Gives `settings` the formulation, the basis in time and the global loops of `march`, and with `time_step` that too,
 * where they have none of their own. Returns the markers of those that it gave, between commas.
 */
std::string inherit(mw_settings *settings, const mw_settings *march, bool time_step);

/** A text that changes when the file at `path` does. Empty for NULL. */
std::string stamp_of_file(const char *path);

/** The same for the file of a sampled waveform. */
std::string stamp_of_samples(const mw_settings *settings);

} // namespace motwave

#endif
