#include "vtkSMMotWaveRadarProxy.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>

#include <algorithm>
#include <cstring>

#include "displays.hpp"

namespace {

using motwave::Property;

struct Axes {
    const char *column, *bottom, *left;
};

constexpr const char *area = "RCS (m²)";
constexpr Axes all_axes[] = {{"Time", "Retarded time (s)", "E r (V)"},
                             {"frequency_mhz", "Frequency (MHz)", area},
                             {"theta", "Radar's theta (degrees)", area},
                             {"phi", "Radar's phi (degrees)", area}};

vtkPVDataInformation *table_of(vtkSMSourceProxy *filter, vtkSMProxy *display) {
    return filter->GetDataInformation(motwave::port_of(display));
}

/* Null for a table that is empty, or that is not made for a chart. */
const Axes *axes_for(vtkPVDataInformation *table) {
    const auto *axes = std::find_if(std::begin(all_axes), std::end(all_axes), [&](const Axes &candidate) {
        return table->GetRowDataInformation()->GetArrayInformation(candidate.column) != nullptr;
    });
    return axes != std::end(all_axes) ? axes : nullptr;
}

bool has_text(vtkSMProxy *proxy, const char *property, const char *text) {
    const char *value = Property(proxy, property).GetAsString();
    return value != nullptr && std::strcmp(value, text) == 0;
}

/* A sweep turns from theta to phi when the user lengthens the other list. A title of the user's own stays. */
void follow_axis(vtkSMProxy *display, const Axes &now) {
    for (const Axes &old : all_axes) {
        if (&old == &now || !has_text(display, "XArrayName", old.column)) {
            continue;
        }
        for (vtkSMProxy *chart : motwave::consumers_of(display, "views")) {
            motwave::plot(display, chart, now.column, now.bottom, now.left);
            if (has_text(chart, "BottomAxisTitle", old.bottom)) {
                Property(chart, "BottomAxisTitle").Set(now.bottom);
                chart->UpdateVTKObjects();
            }
        }
    }
}

/* V and H often coincide, so H is dashed. A single point needs a marker. Styles that the user has chosen stay. */
void style_new_curves(vtkPVDataInformation *table, vtkSMProxy *display) {
    constexpr const char *solid = "1", *dashed = "2", *round_marker = "4";
    vtkPVDataSetAttributesInformation *columns = table->GetRowDataInformation();
    for (int index = 0; index < columns->GetNumberOfArrays(); index++) {
        const std::string name = columns->GetArrayInformation(index)->GetName();
        if (Property(display, "SeriesLineStyle").GetStatus(name.c_str(), "")[0] != '\0') {
            continue;
        }
        Property(display, "SeriesLineStyle").SetStatus(name.c_str(), name.back() == 'H' ? dashed : solid);
        if (table->GetNumberOfRows() == 1) {
            Property(display, "SeriesMarkerStyle").SetStatus(name.c_str(), round_marker);
            Property(display, "SeriesMarkerSize").SetStatus(name.c_str(), "8");
        }
    }
    display->UpdateVTKObjects();
}

} // namespace

vtkStandardNewMacro(vtkSMMotWaveRadarProxy);

void vtkSMMotWaveRadarProxy::Present(vtkSMProxy *display, vtkSMProxy *view) {
    if (vtkSMPVRepresentationProxy::SafeDownCast(display) != nullptr) {
        motwave::colour_afresh(this, display, view, "J_magnitude", "Amplitude of J (A/m)");
    } else if (const Axes *axes = axes_for(table_of(this, display)); axes != nullptr && motwave::is_plot(display)) {
        if (motwave::plot(display, view, axes->column, axes->bottom, axes->left)) {
            Property(view, "LeftAxisLogScale").Set(axes->left == area ? 1 : 0);
        }
        Property(display, "SeriesLineStyle").SetNumberOfElements(0);
        style_new_curves(table_of(this, display), display);
    }
}

void vtkSMMotWaveRadarProxy::PostUpdateData(bool using_cache) {
    Superclass::PostUpdateData(using_cache);
    for (vtkSMProxy *display : motwave::consumers_of(this, "representations")) {
        if (const Axes *axes = motwave::is_plot(display) ? axes_for(table_of(this, display)) : nullptr) {
            follow_axis(display, *axes);
            style_new_curves(table_of(this, display), display);
        }
    }
}
