/* The read-only texts of the panels, with one fact to a line. */
#ifndef MOTWAVE_PLUGIN_SUMMARY_HPP
#define MOTWAVE_PLUGIN_SUMMARY_HPP

#include <string>

#include "study/study.hpp"

namespace motwave {

/** The counts, the size and the repairs. */
std::string summarize(const mw_surface *surface);

/** The name and the value of each time scale that the waveform has, such as "Pulse width" and "8 m". */
std::vector<std::pair<std::string, std::string>> waveform_scales(const mw_settings *used);

/** The values that the march used, whether given or picked. */
std::string summarize(const Study &study);

} // namespace motwave

#endif
