/* What a few distant observers record of a study's solution. */
#ifndef MOTWAVE_PLUGIN_OBSERVERS_HPP
#define MOTWAVE_PLUGIN_OBSERVERS_HPP

#include "study/study.hpp"

namespace motwave {

struct Observations {
    Table signals; /**< "Time", then V and H of E r in volts for each observer. */
    Table rcs;     /**< "frequency_mhz", then what add_rcs_curve gives for each observer. Empty for a dipole. */
    std::string summary;
};

/** With no "theta" or "phi" in `request` the observer is on the source's side, and with no "rcs" it takes the band. */
Observations observe(const Study &study, const mw_settings *request, const mw_progress &progress);

} // namespace motwave

#endif
