#include "chart_units.hpp"

#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkVariant.h>

#include <cmath>
#include <functional>

#include "displays.hpp"
#include "study/settings.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

/* Ticks at the multiples of a round number from `low` to `high`, each at `place(tick)` and labelled `label(tick)`. */
void set_ticks(vtkSMProxy *chart, const std::string &axis, double low, double high,
               const std::function<double(double)> &place, const std::function<double(double)> &label) {
    if (!(high > low) || !std::isfinite(high - low)) {
        return;
    }
    const double least = (high - low) / 10, power = std::pow(10, std::floor(std::log10(least)));
    const double spacing = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    const double first = std::floor(low / spacing + 1e-9);
    const auto count = static_cast<unsigned int>(std::ceil(high / spacing - 1e-9) - first) + 1;
    Property labels(chart, (axis + "Labels").c_str());
    labels.SetNumberOfElements(2 * count);
    for (unsigned int index = 0; index < count; index++) {
        const double tick = (first + index) * spacing;
        auto text = start_text();
        text.precision(9);
        text << label(tick) + 0;
        labels.Set(2 * index, number_text(place(tick)).c_str());
        labels.Set(2 * index + 1, text.str().c_str());
    }
    Property(chart, (axis + "UseCustomLabels").c_str()).Set(1);
    chart->UpdateVTKObjects();
}

double same(double value) {
    return value;
}

/* Where the first and the last tick of the left axis are, or zeros. */
std::array<double, 2> span_of_ticks(vtkSMProxy *chart) {
    const Property labels(chart, "LeftAxisLabels");
    std::array<double, 2> span{};
    if (const unsigned int count = labels.GetNumberOfElements(); count >= 2) {
        span = {vtkVariant(labels.GetAsString(0)).ToDouble(), vtkVariant(labels.GetAsString(count - 2)).ToDouble()};
    }
    return span;
}

} // namespace

void label_ticks(vtkSMProxy *display, vtkSMProxy *chart) {
    auto *source = vtkSMSourceProxy::SafeDownCast(Property(display, "Input").GetAsProxy());
    if (source == nullptr || chart->GetProperty("LeftAxisLabels") == nullptr) {
        return;
    }
    vtkPVDataSetAttributesInformation *columns = source->GetDataInformation(port_of(display))->GetRowDataInformation();
    const std::string across = text_of(display, "XArrayName");
    if (vtkPVArrayInformation *times = columns->GetArrayInformation("Time");
        times != nullptr && across == "Time" && text_of(chart, "BottomAxisTitle").find("(ns)") != std::string::npos) {
        const double *range = times->GetComponentRange(0);
        set_ticks(
            chart, "BottomAxis", 1e9 * range[0], 1e9 * range[1], [](double ns) { return ns / 1e9; }, same);
    }
    if (text_of(chart, "LeftAxisTitle") != rcs_title || Property(chart, "LeftAxisLogScale").GetAsInt() == 0) {
        return;
    }
    double lowest = INFINITY, highest = 0;
    for (int index = 0; index < columns->GetNumberOfArrays(); index++) {
        vtkPVArrayInformation *column = columns->GetArrayInformation(index);
        if (column->GetName() != across && column->GetComponentRange(0)[1] > 0) {
            const double *range = column->GetComponentRange(0);
            lowest = std::fmin(lowest, range[0] > 0 ? range[0] : range[1]);
            highest = std::fmax(highest, range[1]);
        }
    }
    const auto before = span_of_ticks(chart);
    const bool is_users_range =
        before[1] > 0 && !(is_about(Property(chart, "LeftAxisRangeMinimum").GetAsDouble(), before[0]) &&
                           is_about(Property(chart, "LeftAxisRangeMaximum").GetAsDouble(), before[1]));
    constexpr double most_decibels = 80;
    const double top = std::floor(10 * std::log10(highest)) + 1;
    set_ticks(
        chart, "LeftAxis", std::fmax(std::floor(10 * std::log10(lowest)), top - most_decibels), highest > 0 ? top : NAN,
        [](double decibels) { return std::pow(10, decibels / 10); }, same);
    // With an automatic range, ParaView's first picture would place the ticks as if the axis were linear.
    if (!is_users_range) {
        fix_axis(chart, "LeftAxis", span_of_ticks(chart));
    }
}

void label_rings(vtkSMProxy *chart, const std::array<double, 2> &range) {
    const double radius = range[1] - range[0];
    for (const char *axis : {"BottomAxis", "LeftAxis"}) {
        if (Property(chart, (axis + std::string("UseCustomRange")).c_str()).GetAsInt() == 0) {
            fix_axis(chart, axis, {-radius, radius});
        }
        set_ticks(chart, axis, -radius, radius, same, [&](double tick) { return range[0] + std::abs(tick); });
    }
}

} // namespace motwave
