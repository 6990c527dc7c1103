#include "vtkSMMotWaveNearFieldProxy.h"

#include <vtkObjectFactory.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMViewProxy.h>

#include "displays.hpp"

using motwave::Property;

namespace {

/* Next to a smooth conductor the total field reaches about twice the incident one. */
double colour_top(vtkSMProxy *near_field) {
    return 2 * Property(near_field, "IncidentPeak").GetAsDouble();
}

/* They lie exactly where the fields are drawn. The body stays, even if it is sampled itself. */
void hide_bare_points(vtkSMProxy *near_field, vtkSMViewProxy *view) {
    const Property points(near_field, "Points");
    vtkSMProxy *display = view->FindRepresentation(vtkSMSourceProxy::SafeDownCast(points.GetAsProxy()),
                                                   static_cast<int>(points.GetOutputPort()));
    if (display != nullptr && points.GetAsProxy() != Property(near_field, "Input").GetAsProxy()) {
        Property(display, "Visibility").Set(0);
        display->UpdateVTKObjects();
    }
}

} // namespace

vtkStandardNewMacro(vtkSMMotWaveNearFieldProxy);

void vtkSMMotWaveNearFieldProxy::Present(vtkSMProxy *display, vtkSMProxy *view) {
    if (vtkSMPVRepresentationProxy::SafeDownCast(display) != nullptr) {
        motwave::colour_steadily(display, view, "E", "E (V/m)", "Viridis (matplotlib)", colour_top(this));
        hide_bare_points(this, vtkSMViewProxy::SafeDownCast(view));
    }
}

void vtkSMMotWaveNearFieldProxy::PostUpdateData(bool using_cache) {
    Superclass::PostUpdateData(using_cache);
    const double top = colour_top(this);
    if (top > 0 && top != ColourTop) {
        for (vtkSMProxy *display : motwave::consumers_of(this, "representations")) {
            motwave::follow_colour_range(display, "E", ColourTop, top);
        }
        ColourTop = top;
    }
}
