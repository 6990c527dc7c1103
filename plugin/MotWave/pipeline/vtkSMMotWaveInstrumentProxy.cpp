#include "vtkSMMotWaveInstrumentProxy.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>

#include <cmath>

#include "complex_plane.hpp"
#include "displays.hpp"
#include "vtkMotWaveCondition.h"
#include "vtkMotWaveSpectrum.h"

namespace {

using motwave::Property;

/* The codes of ParaView's series properties. */
constexpr const char *no_line = "0", *round_marker = "4", *cross_marker = "1";

void present_mode(vtkSMSourceProxy *spectrum, vtkSMProxy *display, vtkSMProxy *view) {
    Property(display, "UseSeparateColorMap").Set(1); // The shared map of J is fixed to a solver's peak.
    motwave::colour_afresh(spectrum, display, view, "J", "J (A/m)");
}

void mark(vtkSMProxy *display, const char *column, const char *label, const char *marker, const char *size) {
    Property(display, "SeriesVisibility").SetStatus(column, 1);
    Property(display, "SeriesLabel").SetStatus(column, label);
    Property(display, "SeriesLineStyle").SetStatus(column, no_line);
    Property(display, "SeriesMarkerStyle").SetStatus(column, marker);
    Property(display, "SeriesMarkerSize").SetStatus(column, size);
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
        for (const std::string axis : {"BottomAxis", "LeftAxis"}) {
            Property(chart, (axis + "UseCustomRange").c_str()).Set(1);
            Property(chart, (axis + "RangeMinimum").c_str()).Set(-reach);
            Property(chart, (axis + "RangeMaximum").c_str()).Set(reach);
        }
        chart->UpdateVTKObjects();
    }
    motwave::make_complex_plane(chart);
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
    if (motwave::plot(display, chart, "real", "Real part", "Imaginary part")) {
        Property(chart, "LegendLocation").Set("TopLeft");
    }
    frame_spectrum(spectrum, chart);
}

bool shows_sweep(vtkSMProxy *source, vtkSMProxy *display) {
    return motwave::is_plot(display) && std::string("MotWaveCondition") == source->GetXMLName();
}

/* A sweep may have a single point, which a line alone would not show. Markers that the user has chosen stay. */
void mark_new_curves(vtkSMSourceProxy *sweep, vtkSMProxy *display) {
    vtkPVDataSetAttributesInformation *columns =
        sweep->GetDataInformation(motwave::port_of(display))->GetRowDataInformation();
    for (int index = 0; index < columns->GetNumberOfArrays(); index++) {
        const char *name = columns->GetArrayInformation(index)->GetName();
        if (Property(display, "SeriesMarkerStyle").GetStatus(name, "")[0] == '\0') {
            Property(display, "SeriesMarkerStyle").SetStatus(name, round_marker);
            Property(display, "SeriesMarkerSize").SetStatus(name, "8");
        }
    }
    display->UpdateVTKObjects();
}

void present_sweep(vtkSMSourceProxy *sweep, vtkSMProxy *display, vtkSMProxy *chart) {
    const bool by_step = motwave::port_of(display) == vtkMotWaveCondition::BY_TIME_STEP;
    if (motwave::plot(display, chart, by_step ? "dt_ns" : "mesh_size_m", by_step ? "Time step (ns)" : "Mesh size (m)",
                      "Condition number")) {
        Property(chart, "BottomAxisLogScale").Set(1);
        Property(chart, "LeftAxisLogScale").Set(1);
        Property(chart, "LegendLocation").Set(by_step ? "TopLeft" : "TopRight");
    }
    Property(display, "SeriesMarkerStyle").SetNumberOfElements(0);
    mark_new_curves(sweep, display);
}

} // namespace

vtkStandardNewMacro(vtkSMMotWaveInstrumentProxy);

void vtkSMMotWaveInstrumentProxy::Present(vtkSMProxy *display, vtkSMProxy *view) {
    if (motwave::shows_eigenvalues(display)) {
        present_eigenvalues(this, display, view);
    } else if (shows_sweep(this, display)) {
        present_sweep(this, display, view);
    } else if (vtkSMPVRepresentationProxy::SafeDownCast(display) != nullptr) {
        present_mode(this, display, view);
    }
}

void vtkSMMotWaveInstrumentProxy::PostUpdateData(bool using_cache) {
    Superclass::PostUpdateData(using_cache);
    for (vtkSMProxy *display : motwave::consumers_of(this, "representations")) {
        if (motwave::shows_eigenvalues(display)) {
            for (vtkSMProxy *chart : motwave::consumers_of(display, "views")) {
                frame_spectrum(this, chart);
            }
        } else if (shows_sweep(this, display)) {
            mark_new_curves(this, display);
        }
    }
}
