/* Charts in the panel's units. The tables keep seconds and square metres, so the ticks are labelled in ns and dBsm. */
#ifndef MOTWAVE_PLUGIN_CHART_UNITS_HPP
#define MOTWAVE_PLUGIN_CHART_UNITS_HPP

#include <array>

class vtkSMProxy;

namespace motwave {

inline constexpr const char *rcs_title = "RCS (dBsm)";

/** Labels those axes of `chart` whose titles name these units, for what `display` now plots. */
void label_ticks(vtkSMProxy *display, vtkSMProxy *chart);

/** Frames polar cuts whose centre and outer ring stand for this `range` in dBsm, and labels the rings. */
void label_rings(vtkSMProxy *chart, const std::array<double, 2> &range);

} // namespace motwave

#endif
