#include "presentation.hpp"

#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>
#include <vtkVectorOperators.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "displays.hpp"
#include "vtkMotWaveSolver.h"

namespace motwave {
namespace {

constexpr const char *iterations = "iterations";

bool is_chart(vtkSMProxy *view) {
    return view->GetProperty("LeftAxisLogScale") != nullptr;
}

/* ParaView's first camera would face the body's shadow. One that has been turned, or shows a flat view, stays. */
void face_the_lit_side(vtkSMSourceProxy *solver, vtkSMProxy *view) {
    const auto vector = [](vtkSMProxy *proxy, const char *name) {
        vtkVector3d value;
        Property(proxy, name).Get(value.GetData(), 3);
        return value;
    };
    const double *box = solver->GetDataInformation(vtkMotWaveSolver::SURFACE)->GetBounds();
    if (view->GetProperty("CameraPosition") == nullptr || box[4] == box[5]) {
        return;
    }
    const vtkVector3d focus = vector(view, "CameraFocalPoint");
    const vtkVector3d offset = vector(view, "CameraPosition") - focus;
    const vtkVector3d travel = vector(solver, "TravelDirection");
    const vtkVector3d up = vector(solver, "FieldDirection");
    if (offset[0] == 0 && offset[1] == 0 && offset[2] > 0 && travel.Cross(up).Norm() > 0.5) {
        const vtkVector3d position = focus + offset[2] * (travel.Cross(up) - 0.8 * travel + 0.3 * up).Normalized();
        Property(view, "CameraPosition").Set(position.GetData(), 3);
        Property(view, "CameraViewUp").Set(up.GetData(), 3);
        view->UpdateVTKObjects();
    }
}

void present_surface(vtkSMSourceProxy *solver, vtkSMProxy *display, vtkSMProxy *view) {
    colour_steadily(display, view, "J", "J (A/m)", "Plasma (matplotlib)", scales_of(solver).peak_current);
    face_the_lit_side(solver, view);
    skip_blank_start(solver);
}

void present_pattern(vtkSMSourceProxy *solver, vtkSMProxy *display, vtkSMViewProxy *view) {
    vtkSMProxy *colours = colour_by(display, view, "rcs_dBsm", "RCS (dBsm)");
    Property(colours, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::RESET_ON_APPLY);
    colours->UpdateVTKObjects();
    vtkSMProxy *body = view->FindRepresentation(solver, vtkMotWaveSolver::SURFACE);
    vtkPVDataInformation *surface = solver->GetDataInformation(vtkMotWaveSolver::SURFACE);
    if (body != nullptr && Property(body, "Visibility").GetAsInt() != 0 && surface->GetNumberOfPoints() > 0) {
        const double *box = surface->GetBounds();
        const double diagonal = std::hypot(box[1] - box[0], box[3] - box[2], box[5] - box[4]);
        const double beside[3] = {box[1] + diagonal / 2, (box[2] + box[3]) / 2, (box[4] + box[5]) / 2};
        Property(display, "Position").Set(beside, 3);
    } else {
        face_the_lit_side(solver, view);
    }
}

void fix_axis_range(vtkSMProxy *chart, const std::array<double, 2> &range) {
    if (range[1] > 0) {
        Property(chart, "LeftAxisUseCustomRange").Set(1);
        Property(chart, "LeftAxisRangeMinimum").Set(range[0]);
        Property(chart, "LeftAxisRangeMaximum").Set(range[1]);
        chart->UpdateVTKObjects();
    }
}

} // namespace

Scales scales_of(vtkSMProxy *solver) {
    Scales scales;
    if (solver->GetProperty("PeakCurrent") != nullptr) {
        scales.peak_current = Property(solver, "PeakCurrent").GetAsDouble();
        Property(solver, "HistoryRange").Get(scales.history.data(), 2);
    }
    return scales;
}

void present(vtkSMSourceProxy *solver, vtkSMProxy *display, vtkSMProxy *view) {
    const unsigned int port = port_of(display);
    const bool is_coloured = vtkSMPVRepresentationProxy::SafeDownCast(display) != nullptr;
    const bool is_plotted = is_chart(view) && display->GetProperty("XArrayName") != nullptr;
    if (port == vtkMotWaveSolver::HISTORY && is_plotted) {
        Property(display, "SeriesVisibility").SetStatus(iterations, 0);
    }
    if (port == vtkMotWaveSolver::SURFACE && is_coloured) {
        present_surface(solver, display, view);
    } else if (port == vtkMotWaveSolver::PATTERN && is_coloured) {
        present_pattern(solver, display, vtkSMViewProxy::SafeDownCast(view));
    } else if (port == vtkMotWaveSolver::RCS && is_plotted &&
               plot(display, view, "theta", "Theta (degrees)", "RCS (m²)")) {
        Property(view, "LeftAxisLogScale").Set(1);
    } else if (port == vtkMotWaveSolver::HISTORY && is_plotted &&
               plot(display, view, "Time", "Time (s)", "Norm (A), probe (A/m)")) {
        Property(view, "LeftAxisLogScale").Set(1);
        fix_axis_range(view, scales_of(solver).history);
    }
    display->UpdateVTKObjects();
    view->UpdateVTKObjects();
}

void follow_scales(vtkSMSourceProxy *solver, const Scales &old) {
    const Scales now = scales_of(solver);
    if (now.peak_current == old.peak_current && now.history == old.history) {
        return;
    }
    for (vtkSMProxy *display : consumers_of(solver, "representations")) {
        follow_colour_range(display, "J", old.peak_current, now.peak_current);
        if (port_of(display) != vtkMotWaveSolver::HISTORY) {
            continue;
        }
        for (vtkSMProxy *chart : consumers_of(display, "views")) {
            if (is_chart(chart) &&
                (Property(chart, "LeftAxisUseCustomRange").GetAsInt() == 0
                     ? old.peak_current == 0
                     : is_about(Property(chart, "LeftAxisRangeMinimum").GetAsDouble(), old.history[0]))) {
                fix_axis_range(chart, now.history);
            }
        }
    }
}

void hide_new_iterations(vtkSMSourceProxy *solver) {
    for (vtkSMProxy *display : consumers_of(solver, "representations")) {
        if (is_plot(display) && port_of(display) == vtkMotWaveSolver::HISTORY &&
            Property(display, "SeriesVisibility").GetStatus(iterations, -1) == -1) {
            Property(display, "SeriesVisibility").SetStatus(iterations, 0);
        }
    }
}

void skip_blank_start(vtkSMSourceProxy *solver) {
    vtkSMProxy *scene = vtkNew<vtkSMParaViewPipelineController>()->FindAnimationScene(solver->GetSession());
    const std::vector<double> frames = Property(solver, "TimestepValues").GetDoubleArray();
    if (scene == nullptr || frames.empty() || Property(scene, "AnimationTime").GetAsDouble() > frames.front()) {
        return;
    }
    const double peak = Property(solver, "PeakTime").GetAsDouble();
    Property(scene, "PlayMode").Set("Snap To TimeSteps");
    Property(scene, "AnimationTime").Set(*std::lower_bound(frames.begin(), frames.end() - 1, peak));
    scene->UpdateVTKObjects();
    solver->UpdatePipeline(Property(scene, "AnimationTime").GetAsDouble());
}

} // namespace motwave
