/* A solution's current at one frequency. */
#ifndef MOTWAVE_PLUGIN_PHASOR_HPP
#define MOTWAVE_PLUGIN_PHASOR_HPP

#include "study/run.hpp"

namespace motwave {

struct Phasor {
    Handle<mw_phasors> transform; /**< Of that frequency alone. */
    std::string summary;
};

/** At the "phasor" of `request`, or else at a frequency that suits the waveform. */
Phasor transform_current(const Run &run, const mw_settings *request, const mw_progress &progress);

} // namespace motwave

#endif
