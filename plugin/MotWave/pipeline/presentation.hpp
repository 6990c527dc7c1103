/* How the solver's ports look when they are first shown. It uses only the server manager, so Python gets it too. */
#ifndef MOTWAVE_PLUGIN_PRESENTATION_HPP
#define MOTWAVE_PLUGIN_PRESENTATION_HPP

#include <array>

class vtkSMProxy;
class vtkSMSourceProxy;

namespace motwave {

/** The ranges that suit a whole run. They are 0 without a solution. */
struct Scales {
    double peak_current = 0;
    std::array<double, 2> history{};
};

Scales scales_of(vtkSMProxy *solver);

/** Sets up `display`, which shows a port of `solver` and has just joined `view`. */
void present(vtkSMSourceProxy *solver, vtkSMProxy *display, vtkSMProxy *view);

/** After a new solve, moves the ranges that still stand at `old`. Those that the user has changed stay. */
void follow_scales(vtkSMSourceProxy *solver, const Scales &old);

/** Hides the column "iterations" in a history chart from a saved state that did not know of it. */
void hide_new_iterations(vtkSMSourceProxy *solver);

/** Moves the time to the peak of the current if it stands at the start, where there is nothing to see. */
void skip_blank_start(vtkSMSourceProxy *solver);

} // namespace motwave

#endif
