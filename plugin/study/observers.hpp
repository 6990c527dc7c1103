/* What a few distant observers record of a solution. */
#ifndef MOTWAVE_PLUGIN_OBSERVERS_HPP
#define MOTWAVE_PLUGIN_OBSERVERS_HPP

#include "study/run.hpp"

namespace motwave {

struct Observations {
    Recording recording; /**< The far field in time, and the RCS unless the source is a dipole. */
    std::string summary;
};

/** With no "theta" or "phi" in `request` the observer is on the source's side, and with no "rcs" it takes the band. */
Observations observe(const Run &run, const mw_settings *request, const mw_progress &progress);

} // namespace motwave

#endif
