#include "displays.hpp"

#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>

#include <cmath>

#include "versions.hpp"

namespace motwave {
namespace {

void fix_colour_range(vtkSMProxy *colours, double peak) {
    if (peak > 0) {
        vtkSMTransferFunctionProxy::RescaleTransferFunction(colours, 0, peak);
        vtkSMTransferFunctionProxy::RescaleTransferFunction(Property(colours, "ScalarOpacityFunction").GetAsProxy(), 0,
                                                            peak);
    }
}

} // namespace

bool is_about(double value, double other) {
    return std::abs(value - other) <= 1e-5 * std::abs(other);
}

std::vector<vtkSMProxy *> consumers_of(vtkSMProxy *proxy, const std::string &group) {
    std::vector<vtkSMProxy *> consumers;
    for (unsigned int index = 0; index < proxy->GetNumberOfConsumers(); index++) {
        vtkSMProxy *consumer = proxy->GetConsumerProxy(index);
        consumer = consumer != nullptr ? consumer->GetTrueParentProxy() : nullptr;
        if (consumer != nullptr && consumer->GetXMLGroup() != nullptr && consumer->GetXMLGroup() == group) {
            consumers.push_back(consumer);
        }
    }
    return consumers;
}

std::string text_of(vtkSMProxy *proxy, const char *property) {
    const char *text = proxy->GetProperty(property) != nullptr ? Property(proxy, property).GetAsString() : nullptr;
    return text != nullptr ? text : "";
}

unsigned int port_of(vtkSMProxy *display) {
    return Property(display, "Input", /*quiet=*/true).GetOutputPort();
}

bool is_plot(vtkSMProxy *display) {
    return display != nullptr && display->GetProperty("XArrayName") != nullptr &&
           display->GetProperty("SeriesMarkerStyle") != nullptr;
}

vtkSMProxy *colour_by(vtkSMProxy *display, vtkSMProxy *view, const char *array, const char *title) {
    Colouring::SetScalarColoring(display, array, vtkDataObject::POINT);
    Property(display, "Ambient").Set(0.35); // Shadow would pass for a weak current.
    Property(display, "Diffuse").Set(0.7);
    vtkSMProxy *colours = Property(display, "LookupTable").GetAsProxy();
    if (vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colours, view) == nullptr) {
        vtkSMProxy *legend = vtkNew<vtkSMTransferFunctionManager>()->GetScalarBarRepresentation(colours, view);
        Property(legend, "Title").Set(title);
        Property(legend, "ComponentTitle").Set("");
        Property(legend, "Visibility").Set(0);
        legend->UpdateVTKObjects();
    }
    return colours;
}

void colour_afresh(vtkSMSourceProxy *source, vtkSMProxy *display, vtkSMProxy *view, const char *array,
                   const char *title) {
    vtkSMProxy *colours = colour_by(display, view, array, title);
    Property(colours, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::RESET_ON_APPLY);
    vtkSMTransferFunctionProxy::ApplyPreset(colours, "Plasma (matplotlib)");
    colours->UpdateVTKObjects();
    if (source->GetDataInformation(0)->GetNumberOfPoints() > 0) {
        Colouring::RescaleTransferFunctionToDataRange(display);
    }
}

void colour_steadily(vtkSMProxy *display, vtkSMProxy *view, const char *array, const char *title, const char *preset,
                     double top) {
    vtkSMProxy *colours = colour_by(display, view, array, title);
    Property rescaling(colours, "AutomaticRescaleRangeMode");
    if (rescaling.GetAsInt() != vtkSMTransferFunctionManager::NEVER) {
        rescaling.Set(vtkSMTransferFunctionManager::NEVER);
        vtkSMTransferFunctionProxy::ApplyPreset(colours, preset);
    }
    fix_colour_range(colours, top);
    colours->UpdateVTKObjects();
    display->UpdateVTKObjects();
}

void follow_colour_range(vtkSMProxy *display, const std::string &array, double old_top, double top) {
    if (!Colouring::GetUsingScalarColoring(display) ||
        array != Property(display, "ColorArrayName").GetInputArrayNameToProcess()) {
        return;
    }
    vtkSMProxy *colours = Property(display, "LookupTable").GetAsProxy();
    double range[2] = {};
    // A map that has never had data runs from 0 to 1.
    if (vtkSMTransferFunctionProxy::GetRange(colours, range) && range[0] == 0 &&
        is_about(range[1], old_top > 0 ? old_top : 1)) {
        fix_colour_range(colours, top);
    }
}

void fix_axis(vtkSMProxy *chart, const std::string &axis, const std::array<double, 2> &range) {
    if (range[1] > 0) {
        Property(chart, (axis + "UseCustomRange").c_str()).Set(1);
        Property(chart, (axis + "RangeMinimum").c_str()).Set(range[0]);
        Property(chart, (axis + "RangeMaximum").c_str()).Set(range[1]);
        chart->UpdateVTKObjects();
    }
}

bool plot(vtkSMProxy *display, vtkSMProxy *chart, const char *column, const char *bottom, const char *left) {
    Property(display, "UseIndexForXAxis").Set(0);
    Property(display, "XArrayName").Set(column);
    Property(display, "SeriesVisibility").SetStatus(column, 0);
    if (!text_of(chart, "LeftAxisTitle").empty()) {
        return false;
    }
    Property(chart, "BottomAxisTitle").Set(bottom);
    Property(chart, "LeftAxisTitle").Set(left);
    Property(chart, "BottomAxisTitleFontSize").Set(14);
    Property(chart, "LeftAxisTitleFontSize").Set(14);
    return true;
}

} // namespace motwave
