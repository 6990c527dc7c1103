#include "vtkSMMotWaveInstrumentProxy.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMViewProxy.h>

#include <algorithm>
#include <cmath>

#include "chart_units.hpp"
#include "complex_plane.hpp"
#include "displays.hpp"
#include "vtkMotWaveCondition.h"
#include "vtkMotWaveSpectrum.h"

using namespace motwave;

namespace {

/* The codes of ParaView's series properties. */
constexpr const char *no_line = "0", *solid = "1", *dashed = "2", *round_marker = "4", *cross_marker = "1";

void set_marker(vtkSMProxy *display, const char *column, const char *marker, const char *size) {
    Property(display, "SeriesMarkerStyle").SetStatus(column, marker);
    Property(display, "SeriesMarkerSize").SetStatus(column, size);
}

void mark(vtkSMProxy *display, const char *column, const char *label, const char *marker, const char *size) {
    Property(display, "SeriesVisibility").SetStatus(column, 1);
    Property(display, "SeriesLabel").SetStatus(column, label);
    Property(display, "SeriesLineStyle").SetStatus(column, no_line);
    set_marker(display, column, marker, size);
}

/* Fits the circle and the largest eigenvalue into the chart, unless somebody has moved its centre. */
void frame_spectrum(vtkSMSourceProxy *spectrum, vtkSMProxy *chart) {
    vtkPVArrayInformation *moduli = spectrum->GetDataInformation(vtkMotWaveSpectrum::EIGENVALUES)
                                        ->GetRowDataInformation()
                                        ->GetArrayInformation("modulus");
    const double reach = 1.1 * (moduli != nullptr ? std::fmax(moduli->GetComponentRange(0)[1], 1) : 1);
    if (Property(chart, "BottomAxisUseCustomRange").GetAsInt() == 0 ||
        Property(chart, "BottomAxisRangeMinimum").GetAsDouble() ==
            -Property(chart, "BottomAxisRangeMaximum").GetAsDouble()) {
        fix_axis(chart, "BottomAxis", {-reach, reach});
        fix_axis(chart, "LeftAxis", {-reach, reach});
    }
    make_complex_plane(chart);
}

void present_eigenvalues(vtkSMSourceProxy *spectrum, vtkSMProxy *display, vtkSMProxy *chart) {
    for (const char *column : {"modulus", "frequency_hz", "decay_per_s"}) {
        Property(display, "SeriesVisibility").SetStatus(column, 0);
    }
    mark(display, "imag", "eigenvalues", round_marker, "6");
    mark(display, "chosen", "mode shown", cross_marker, "16");
    double blue[] = {0, 0.45, 0.7};
    double red[] = {0.84, 0.3, 0};
    Property(display, "SeriesColor").SetStatus("imag", blue, 3);
    Property(display, "SeriesColor").SetStatus("chosen", red, 3);
    if (plot(display, chart, "real", "Real part", "Imaginary part")) {
        Property(chart, "LegendLocation").Set("TopLeft");
    }
    frame_spectrum(spectrum, chart);
}

vtkPVDataInformation *table_of(vtkSMSourceProxy *filter, vtkSMProxy *display) {
    return filter->GetDataInformation(port_of(display));
}

/* A sweep may have a single point, which a line alone would not show. Markers that the user has chosen stay. */
void mark_new_curves(vtkSMSourceProxy *sweep, vtkSMProxy *display) {
    vtkPVDataSetAttributesInformation *columns = table_of(sweep, display)->GetRowDataInformation();
    for (int index = 0; index < columns->GetNumberOfArrays(); index++) {
        const char *name = columns->GetArrayInformation(index)->GetName();
        if (Property(display, "SeriesMarkerStyle").GetStatus(name, "")[0] == '\0') {
            set_marker(display, name, round_marker, "8");
        }
    }
    display->UpdateVTKObjects();
}

void present_sweep(vtkSMSourceProxy *sweep, vtkSMProxy *display, vtkSMProxy *chart) {
    const bool by_step = port_of(display) == vtkMotWaveCondition::BY_TIME_STEP;
    if (plot(display, chart, by_step ? "dt_ns" : "mesh_size_m", by_step ? "Time step (ns)" : "Mesh size (m)",
             "Condition number")) {
        Property(chart, "BottomAxisLogScale").Set(1);
        Property(chart, "LeftAxisLogScale").Set(1);
        Property(chart, "LegendLocation").Set(by_step ? "TopLeft" : "TopRight");
    }
    Property(display, "SeriesMarkerStyle").SetNumberOfElements(0);
    mark_new_curves(sweep, display);
}

struct Axes {
    const char *column, *bottom, *left;
};

constexpr Axes all_axes[] = {{"Time", "Retarded time (ns)", "E r (V)"},
                             {"frequency_mhz", "Frequency (MHz)", rcs_title},
                             {"theta", "Radar's theta (degrees)", rcs_title},
                             {"phi", "Radar's phi (degrees)", rcs_title}};

/* Null unless `display` plots a table that has one of these axes. */
const Axes *axes_for(vtkSMSourceProxy *filter, vtkSMProxy *display) {
    const auto *axes = std::find_if(std::begin(all_axes), std::end(all_axes), [&](const Axes &candidate) {
        return is_plot(display) &&
               table_of(filter, display)->GetRowDataInformation()->GetArrayInformation(candidate.column) != nullptr;
    });
    return axes != std::end(all_axes) ? axes : nullptr;
}

/* A sweep turns from theta to phi when the user lengthens the other list. A title of the user's own stays. */
void follow_axis(vtkSMProxy *display, const Axes &now) {
    for (const Axes &old : all_axes) {
        if (&old == &now || text_of(display, "XArrayName") != old.column) {
            continue;
        }
        for (vtkSMProxy *chart : consumers_of(display, "views")) {
            plot(display, chart, now.column, now.bottom, now.left);
            if (text_of(chart, "BottomAxisTitle") == old.bottom) {
                Property(chart, "BottomAxisTitle").Set(now.bottom);
                chart->UpdateVTKObjects();
            }
        }
    }
}

/* V and H often coincide, so H is dashed. A single point needs a marker. Styles that the user has chosen stay. */
void style_new_curves(vtkPVDataInformation *table, vtkSMProxy *display) {
    vtkPVDataSetAttributesInformation *columns = table->GetRowDataInformation();
    for (int index = 0; index < columns->GetNumberOfArrays(); index++) {
        const std::string name = columns->GetArrayInformation(index)->GetName();
        if (Property(display, "SeriesLineStyle").GetStatus(name.c_str(), "")[0] != '\0') {
            continue;
        }
        Property(display, "SeriesLineStyle").SetStatus(name.c_str(), name.back() == 'H' ? dashed : solid);
        if (table->GetNumberOfRows() == 1) {
            set_marker(display, name.c_str(), round_marker, "8");
        }
    }
    display->UpdateVTKObjects();
}

void present_echoes(vtkPVDataInformation *table, const Axes &axes, vtkSMProxy *display, vtkSMProxy *chart) {
    if (plot(display, chart, axes.column, axes.bottom, axes.left)) {
        Property(chart, "LeftAxisLogScale").Set(std::string(axes.left) == rcs_title ? 1 : 0);
    }
    Property(display, "SeriesLineStyle").SetNumberOfElements(0);
    style_new_curves(table, display);
    label_ticks(display, chart);
}

/* Next to a smooth conductor the total field reaches about twice the incident one. */
double colour_top(vtkSMProxy *near_field) {
    return 2 * Property(near_field, "IncidentPeak").GetAsDouble();
}

/* The input points lie exactly where their near field is drawn. The body stays, even if it is sampled itself. */
void hide_bare_points(vtkSMProxy *near_field, vtkSMViewProxy *view) {
    const Property points(near_field, "Points");
    if (points.GetNumberOfElements() == 0 || points.GetAsProxy() == nullptr) {
        return;
    }
    vtkSMProxy *display = view->FindRepresentation(vtkSMSourceProxy::SafeDownCast(points.GetAsProxy()),
                                                   static_cast<int>(points.GetOutputPort()));
    if (display != nullptr && points.GetAsProxy() != Property(near_field, "Input").GetAsProxy()) {
        Property(display, "Visibility").Set(0);
        display->UpdateVTKObjects();
    }
}

} // namespace

vtkStandardNewMacro(vtkSMMotWaveInstrumentProxy);

void vtkSMMotWaveInstrumentProxy::Present(vtkSMProxy *display, vtkSMProxy *view) {
    const std::string kind = GetXMLName();
    const bool is_coloured = vtkSMPVRepresentationProxy::SafeDownCast(display) != nullptr;
    if (is_coloured && kind == "MotWaveNearField") {
        colour_steadily(display, view, "E", "E (V/m)", "Viridis (matplotlib)", colour_top(this));
        hide_bare_points(this, vtkSMViewProxy::SafeDownCast(view));
    } else if (is_coloured && kind == "MotWaveSpectrum") {
        Property(display, "UseSeparateColorMap").Set(1); // The shared map of J is fixed to a solver's peak.
        colour_afresh(this, display, view, "J", "J (A/m)");
    } else if (is_coloured) {
        colour_afresh(this, display, view, "J_magnitude", "Amplitude of J (A/m)");
    } else if (shows_eigenvalues(display)) {
        present_eigenvalues(this, display, view);
    } else if (is_plot(display) && kind == "MotWaveCondition") {
        present_sweep(this, display, view);
    } else if (const Axes *axes = axes_for(this, display)) {
        present_echoes(table_of(this, display), *axes, display, view);
    }
}

void vtkSMMotWaveInstrumentProxy::PostUpdateData(bool using_cache) {
    Superclass::PostUpdateData(using_cache);
    const std::string kind = GetXMLName();
    const double top = kind == "MotWaveNearField" ? colour_top(this) : 0;
    for (vtkSMProxy *display : consumers_of(this, "representations")) {
        if (top > 0 && top != ColourTop) {
            follow_colour_range(display, "E", ColourTop, top);
        } else if (shows_eigenvalues(display)) {
            for (vtkSMProxy *chart : consumers_of(display, "views")) {
                frame_spectrum(this, chart);
            }
        } else if (is_plot(display) && kind == "MotWaveCondition") {
            mark_new_curves(this, display);
        } else if (const Axes *axes = axes_for(this, display)) {
            follow_axis(display, *axes);
            style_new_curves(table_of(this, display), display);
            for (vtkSMProxy *chart : consumers_of(display, "views")) {
                label_ticks(display, chart);
            }
        }
    }
    ColourTop = top > 0 ? top : ColourTop;
}
