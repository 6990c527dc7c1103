#include "complex_plane.hpp"

#include <vtkAxis.h>
#include <vtkChartXY.h>
#include <vtkCommand.h>
#include <vtkContextView.h>
#include <vtkMath.h>
#include <vtkPlot.h>
#include <vtkRenderer.h>
#include <vtkSMContextViewProxy.h>
#include <vtkTextProperty.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <cmath>

#include "displays.hpp"
#include "outputs.hpp"
#include "vtkMotWaveRun.h"
#include "vtkMotWaveSpectrum.h"

namespace motwave {
namespace {

/* Room for the labels and titles, in pixels. */
constexpr int left_margin = 64, bottom_margin = 48, far_margin = 14;

/* VTK crashes on an axis that has no room for a tick. */
constexpr double shortest_axis = 80;

vtkSmartPointer<vtkTable> unit_circle() {
    constexpr int segments = 360;
    Table circle = {{"real", {}}, {"unit circle", {}}};
    for (int corner = 0; corner <= segments; corner++) {
        circle[0].values.push_back(std::cos(2 * vtkMath::Pi() * corner / segments));
        circle[1].values.push_back(std::sin(2 * vtkMath::Pi() * corner / segments));
    }
    return make_table(circle);
}

bool has_visible(vtkSMProxy *view, bool (*is_wanted)(vtkSMProxy *), const char *across) {
    const Property displays(view, "Representations");
    for (unsigned int index = 0; index < displays.GetNumberOfElements(); index++) {
        vtkSMProxy *display = displays.GetAsProxy(index);
        if (is_wanted(display) && Property(display, "Visibility").GetAsInt() != 0 &&
            text_of(display, "XArrayName") == across) {
            return true;
        }
    }
    return false;
}

/* Shapes the plot's area like its ranges before each render. */
class PlaneKeeper : public vtkCommand {
public:
    explicit PlaneKeeper(vtkSMContextViewProxy *view)
        : view_(view), chart_(vtkChartXY::SafeDownCast(view->GetContextItem())) {
        circle_ = chart_->AddPlot(vtkChart::LINE);
        circle_->SetInputData(unit_circle(), 0, 1);
        circle_->SetColor(130, 130, 130, 255);
        circle_->SetWidth(1.5);
        circle_->SetSelectable(false);
        circle_->LegendVisibilityOff();
    }

    void Execute(vtkObject *renderer, unsigned long, void *) override {
        const bool has_circle = view_ && has_visible(view_, shows_eigenvalues, "real");
        const bool is_plane = has_circle || (view_ && has_visible(view_, shows_polar_cuts, "x"));
        if (has_circle != circle_->GetVisible()) {
            circle_->SetVisible(has_circle);
            chart_->RecalculateBounds();
        }
        chart_->SetAutoSize(!is_plane);
        chart_->SetLayoutStrategy(is_plane ? vtkChart::AXES_TO_RECT : vtkChart::FILL_SCENE);
        if (is_plane) {
            fit(static_cast<vtkRenderer *>(renderer)->GetSize());
        }
    }

private:
    double span(int axis) const {
        return std::abs(chart_->GetAxis(axis)->GetMaximum() - chart_->GetAxis(axis)->GetMinimum());
    }

    void fit(const int *size) {
        const std::string title = chart_->GetTitle();
        const double title_lines = title.empty() ? 0 : 1 + std::count(title.begin(), title.end(), '\n');
        const double title_height = 1.3 * title_lines * chart_->GetTitleProperties()->GetFontSize();
        const double room[] = {std::fmax(size[0] - left_margin - far_margin, 1),
                               std::fmax(size[1] - bottom_margin - far_margin - title_height, 1)};
        const double scale = std::min(room[0] / span(vtkAxis::BOTTOM), room[1] / span(vtkAxis::LEFT));
        const double width = std::fmax(scale * span(vtkAxis::BOTTOM), shortest_axis);
        const double height = std::fmax(scale * span(vtkAxis::LEFT), shortest_axis);
        if (std::isfinite(width * height)) {
            const vtkRectd area(left_margin + (room[0] - width) / 2, bottom_margin + (room[1] - height) / 2, width,
                                height);
            chart_->SetSize(vtkRectf(area.Cast<float>().GetData()));
        }
    }

    vtkWeakPointer<vtkSMProxy> view_;
    vtkSmartPointer<vtkChartXY> chart_;
    vtkSmartPointer<vtkPlot> circle_;
};

} // namespace

bool shows_eigenvalues(vtkSMProxy *display) {
    vtkSMProxy *source = is_plot(display) ? Property(display, "Input").GetAsProxy() : nullptr;
    return source != nullptr && std::string("MotWaveSpectrum") == source->GetXMLName() &&
           port_of(display) == vtkMotWaveSpectrum::EIGENVALUES;
}

bool shows_polar_cuts(vtkSMProxy *display) {
    vtkSMProxy *source = is_plot(display) ? Property(display, "Input").GetAsProxy() : nullptr;
    return source != nullptr && source->GetProperty("PolarRange") != nullptr &&
           port_of(display) == vtkMotWaveRun::POLAR_CUTS;
}

void make_complex_plane(vtkSMProxy *chart) {
    constexpr const char *name = "complex plane";
    auto *view = vtkSMContextViewProxy::SafeDownCast(chart);
    if (view != nullptr && vtkChartXY::SafeDownCast(view->GetContextItem()) != nullptr &&
        view->GetContextItem()->GetObjectName() != name) {
        view->GetContextItem()->SetObjectName(name);
        view->GetContextView()->GetRenderer()->AddObserver(vtkCommand::StartEvent,
                                                           vtk::TakeSmartPointer(new PlaneKeeper(view)));
    }
}

} // namespace motwave
