/* What a panel draws and fills in: the values of a march, before or after it is solved. */
#ifndef MOTWAVE_PLUGIN_PREVIEW_HPP
#define MOTWAVE_PLUGIN_PREVIEW_HPP

#include "study/settings.hpp"

namespace motwave {

/* These give lines of "name=value", which is the form that crosses from a server. Numbers are SI, between commas. */

std::string line_of(const std::string &name, const std::vector<double> &numbers);

/** Each setting that has a value in `used`, but for the samples of a waveform. */
std::string lines_of_values(const mw_settings *used);

/**
 * For the settings of a plan or a solution: "signal", evenly spaced over its "duration"; "spectrum", with a peak of 1,
 * from 0 to "spectrum-end"; the highest frequency "resolved"; "travel" and "field"; and the "bounds" of the surface.
 */
std::string lines_of_preview(const mw_surface *surface, const mw_settings *used);

} // namespace motwave

#endif
