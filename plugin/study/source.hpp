/* What the source and the waveform of a plan or a solution mean for its display. */
#ifndef MOTWAVE_PLUGIN_SOURCE_HPP
#define MOTWAVE_PLUGIN_SOURCE_HPP

#include <array>

#include "study/settings.hpp"

namespace motwave {

bool is_dipole(const mw_settings *used);

/** How the wave meets the middle of the body: two unit vectors at right angles. */
struct Illumination {
    std::array<double, 3> travel{}, field{};
};

Illumination illumination_of(const mw_surface *surface, const mw_settings *used);

} // namespace motwave

#endif
