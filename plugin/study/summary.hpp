/* The read-only texts of the panels, with one fact to a line. */
#ifndef MOTWAVE_PLUGIN_SUMMARY_HPP
#define MOTWAVE_PLUGIN_SUMMARY_HPP

#include "study/study.hpp"

namespace motwave {

/** The counts, the size and the repairs. */
std::string summarize(const mw_surface *surface);

/** What a solve of `body` would cost. It never disturbs the study. Throws the core's message for what a solve would
 * refuse. */
Estimate estimate(const Study &study, const Body &body, const mw_settings *settings);

/** The values that the march used, whether given or picked. */
std::string summarize(const Study &study);

} // namespace motwave

#endif
