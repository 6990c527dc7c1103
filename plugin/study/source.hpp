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

/** The two leading digits of a positive number. */
double rounded_down(double value);

/** A round frequency in hertz that the waveform holds much of, and that the time step resolves finely. */
double typical_frequency(const mw_surface *surface, const mw_settings *used);

/** Some dozens of frequencies across the waveform's band. A sine has only its own. */
std::vector<double> frequencies_in_band(const mw_surface *surface, const mw_settings *used);

/** Warns of those among "rcs" and "phasor" of `settings` that the mesh or the waveform of `solution` cannot give. */
void check_frequencies(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                       const mw_progress &progress);

} // namespace motwave

#endif
