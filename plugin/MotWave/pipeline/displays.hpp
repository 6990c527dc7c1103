/* Helpers that set up the colours and the axes of any port's display. */
#ifndef MOTWAVE_PLUGIN_DISPLAYS_HPP
#define MOTWAVE_PLUGIN_DISPLAYS_HPP

#include <vtkSMPropertyHelper.h>

#include <array>
#include <string>
#include <vector>

class vtkSMSourceProxy;

namespace motwave {

using Property = vtkSMPropertyHelper;

/** Whether two numbers agree as far as a saved state keeps them. */
bool is_about(double value, double other);

/** The proxies of `group`, such as "views", that use `proxy`. */
std::vector<vtkSMProxy *> consumers_of(vtkSMProxy *proxy, const std::string &group);

/** Empty if there is none. */
std::string text_of(vtkSMProxy *proxy, const char *property);

unsigned int port_of(vtkSMProxy *display);

/** Whether `display` draws curves in a line chart. */
bool is_plot(vtkSMProxy *display);

/** Colours `display` by the point data `array`, under a legend with that `title`. Returns the colour map. */
vtkSMProxy *colour_by(vtkSMProxy *display, vtkSMProxy *view, const char *array, const char *title);

/** Colours port 0 of `source` with a map that follows the data at each Apply. */
void colour_afresh(vtkSMSourceProxy *source, vtkSMProxy *display, vtkSMProxy *view, const char *array,
                   const char *title);

/** Colours from 0 to `top`, whatever the time. A map that is already steady keeps its colours. */
void colour_steadily(vtkSMProxy *display, vtkSMProxy *view, const char *array, const char *title, const char *preset,
                     double top);

/** Moves the top of a steady colour range from `old_top` to `top`, unless the user has changed it. */
void follow_colour_range(vtkSMProxy *display, const std::string &array, double old_top, double top);

/** Fixes the range of an `axis` such as "LeftAxis". A range of zeros, as after a failure, changes nothing. */
void fix_axis(vtkSMProxy *chart, const std::string &axis, const std::array<double, 2> &range);

/** Plots against `column`. Returns false, and leaves the axes alone, if somebody has labelled them already. */
bool plot(vtkSMProxy *display, vtkSMProxy *chart, const char *column, const char *bottom, const char *left);

} // namespace motwave

#endif
