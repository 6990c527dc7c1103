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

bool is_dipole(const mw_settings *used);

/** Whether both leave the refinement to the core, or both keep the mesh. */
bool refine_alike(const mw_settings *first, const mw_settings *second);

/** The values that a march used, with the outputs that `request` asks for. */
Handle<mw_settings> with_outputs(const mw_solution *solution, const mw_settings *request);

/** A text that changes when the file of a sampled waveform does. */
std::string stamp_of_samples(const mw_settings *settings);

} // namespace motwave

#endif
