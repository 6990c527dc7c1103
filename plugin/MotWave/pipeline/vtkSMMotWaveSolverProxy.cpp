#include "vtkSMMotWaveSolverProxy.h"

#include <vtkClientServerStream.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMUncheckedPropertyHelper.h>
#include <vtkSMUndoStackBuilder.h>
#include <vtkSMViewProxy.h>
#include <vtkVectorOperators.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "chart_units.hpp"
#include "complex_plane.hpp"
#include "displays.hpp"
#include "versions.hpp"
#include "vtkMotWaveRun.h"

using namespace motwave;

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
    const double *box = solver->GetDataInformation(vtkMotWaveRun::SURFACE)->GetBounds();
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

bool is_at_start(vtkSMProxy *run) {
    vtkSMProxy *scene = vtkNew<vtkSMParaViewPipelineController>()->FindAnimationScene(run->GetSession());
    const Property frames(run, "TimestepValues");
    return scene != nullptr && frames.GetNumberOfElements() > 0 &&
           Property(scene, "AnimationTime").GetAsDouble() <= frames.GetAsDouble(0);
}

void present_pattern(vtkSMSourceProxy *solver, vtkSMProxy *display, vtkSMViewProxy *view) {
    vtkSMProxy *colours = colour_by(display, view, "rcs_dBsm", "RCS (dBsm)");
    Property(colours, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::RESET_ON_APPLY);
    colours->UpdateVTKObjects();
    vtkSMProxy *body = view->FindRepresentation(solver, vtkMotWaveRun::SURFACE);
    vtkPVDataInformation *surface = solver->GetDataInformation(vtkMotWaveRun::SURFACE);
    if (body != nullptr && Property(body, "Visibility").GetAsInt() != 0 && surface->GetNumberOfPoints() > 0) {
        const double *box = surface->GetBounds();
        const double diagonal = std::hypot(box[1] - box[0], box[3] - box[2], box[5] - box[4]);
        const double beside[3] = {box[1] + diagonal / 2, (box[2] + box[3]) / 2, (box[4] + box[5]) / 2};
        Property(display, display_translation).Set(beside, 3);
    } else {
        face_the_lit_side(solver, view);
    }
}

std::array<double, 2> range_of(vtkSMProxy *run, const char *name) {
    std::array<double, 2> range{};
    Property(run, name).Get(range.data(), 2);
    return range;
}

std::array<double, 2> history_range_of(vtkSMProxy *run) {
    return range_of(run, "HistoryRange");
}

/* Gives readable labels to the curves that still have their columns' names. */
void name_history(vtkSMSourceProxy *run, vtkSMProxy *display) {
    std::map<std::string, std::string> names = {{"current_norm", "total current"},
                                                {"solenoidal_norm", "solenoidal part"},
                                                {"irrotational_norm", "irrotational part"}};
    auto *columns = run->GetDataInformation(vtkMotWaveRun::HISTORY)->GetRowDataInformation();
    for (int probe = 0; columns->GetArrayInformation(("probe_" + std::to_string(probe)).c_str()) != nullptr; probe++) {
        names["probe_" + std::to_string(probe)] = "probe " + std::to_string(probe);
    }
    Property labels(display, "SeriesLabel");
    for (const auto &[column, name] : names) {
        if (labels.GetStatus(column.c_str(), column.c_str()) == column) {
            labels.SetStatus(column.c_str(), name.c_str());
        }
    }
    display->UpdateVTKObjects();
}

void present_polar_cuts(vtkSMSourceProxy *run, vtkSMProxy *display, vtkSMProxy *chart) {
    double grey[] = {0.8, 0.8, 0.8};
    Property(display, "SeriesColor").SetStatus("grid", grey, 3);
    Property(display, "SeriesLabel").SetStatus("grid", "10 dB, 30 degrees");
    Property(display, "SeriesLineThickness").SetStatus("grid", "1");
    if (plot(display, chart, "x", "Polar cuts, z up", rcs_title)) {
        Property(chart, "ShowLeftAxisGrid").Set(0);
        Property(chart, "ShowBottomAxisGrid").Set(0);
        label_rings(chart, range_of(run, "PolarRange"));
    }
    make_complex_plane(chart);
}

} // namespace

vtkStandardNewMacro(vtkSMMotWaveSolverProxy);

std::string vtkSMMotWaveSolverProxy::EstimateUnapplied() {
    const auto draft = vtk::TakeSmartPointer(
        GetSessionProxyManager()->NewProxy("motwave_internal", GetSubProxy("Settings")->GetXMLName()));
    draft->SetLocation(GetLocation());
    const auto setting = vtk::TakeSmartPointer(draft->NewPropertyIterator());
    for (setting->Begin(); !setting->IsAtEnd(); setting->Next()) {
        vtkSMUncheckedPropertyHelper unapplied(this, setting->GetKey());
        vtkSMPropertyHelper copy(setting->GetProperty());
        if (setting->GetProperty()->IsA("vtkSMStringVectorProperty")) {
            copy.Set(unapplied.GetAsString());
            continue;
        }
        copy.SetNumberOfElements(unapplied.GetNumberOfElements());
        for (unsigned int index = 0; index < unapplied.GetNumberOfElements(); index++) {
            copy.Set(index, unapplied.GetAsDouble(index));
        }
    }
    // Or each estimate would be a step of Undo, and would end all steps of Redo.
    vtkSMUndoStackBuilder *undo = vtkSMProxyManager::GetProxyManager()->GetUndoStackBuilder();
    const bool was_ignoring = undo != nullptr && undo->GetIgnoreAllChanges();
    if (undo != nullptr) {
        undo->SetIgnoreAllChanges(true);
    }
    draft->UpdateVTKObjects();
    if (undo != nullptr) {
        undo->SetIgnoreAllChanges(was_ignoring);
    }

    const vtkSMUncheckedPropertyHelper probe(this, "Probe");
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(draft.Get()) << "SetVector"
           << "probe" << probe.GetAsDouble(0) << probe.GetAsDouble(1) << probe.GetAsDouble(2)
           << vtkClientServerStream::End;
    ExecuteStream(stream);
    std::string estimate = GetProperty("Estimate") != nullptr ? Ask("EstimateWith", draft) : "";
    SetPicks(Ask("PreviewWith", draft));
    return estimate;
}

std::string vtkSMMotWaveSolverProxy::Ask(const char *method, vtkSMProxy *draft) {
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << method << VTKOBJECT(draft)
           << vtkClientServerStream::End;
    ExecuteStream(stream);
    std::string answer;
    GetLastResult().GetArgument(0, 0, &answer);
    return answer;
}

bool vtkSMMotWaveSolverProxy::SamplesChanged() {
    if (!ObjectsCreated || text_of(this, "Waveform") != "sampled") {
        return false;
    }
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "GetSamplesChanged" << vtkClientServerStream::End;
    ExecuteStream(stream);
    bool changed = false;
    GetLastResult().GetArgument(0, 0, &changed);
    return changed;
}

void vtkSMMotWaveSolverProxy::NoticeChangedSamples() {
    if (SamplesChanged()) {
        InvokeCommand("Retry");
    }
}

void vtkSMMotWaveSolverProxy::UpdatePipeline() {
    NoticeChangedSamples();
    Superclass::UpdatePipeline();
}

void vtkSMMotWaveSolverProxy::UpdatePipeline(double time) {
    NoticeChangedSamples();
    Superclass::UpdatePipeline(time);
}

/* A state's time was chosen for the first solution that it will give. */
int vtkSMMotWaveSolverProxy::LoadXMLState(vtkPVXMLElement *state, vtkSMProxyLocator *locator) {
    SeenSolves = 1;
    return Superclass::LoadXMLState(state, locator);
}

bool vtkSMMotWaveSolverProxy::IsBlankAt(double time) {
    constexpr double faint = 0.1;
    UpdatePipeline(time);
    vtkPVArrayInformation *current =
        GetDataInformation(vtkMotWaveRun::SURFACE)->GetPointDataInformation()->GetArrayInformation("J");
    return current != nullptr &&
           current->GetComponentRange(-1)[1] < faint * Property(this, "PeakCurrent").GetAsDouble();
}

void vtkSMMotWaveSolverProxy::SkipBlankTime() {
    vtkSMProxy *scene = vtkNew<vtkSMParaViewPipelineController>()->FindAnimationScene(GetSession());
    const std::vector<double> frames = Property(this, "TimestepValues").GetDoubleArray();
    if (scene == nullptr || frames.empty()) {
        return;
    }
    const double time = Property(scene, "AnimationTime").GetAsDouble();
    const int solves = Property(this, "NumberOfSolves").GetAsInt();
    // A lesson shows a late time on purpose.
    const bool is_new = std::exchange(SeenSolves, solves) != solves && !HasAnnotation("motwave.owner");
    if (!is_at_start(this) && !(is_new && (time > frames.back() || IsBlankAt(time)))) {
        return;
    }
    const double peak = Property(this, "PeakTime").GetAsDouble();
    Property(scene, "PlayMode").Set("Snap To TimeSteps");
    Property(scene, "AnimationTime").Set(*std::lower_bound(frames.begin(), frames.end() - 1, peak));
    scene->UpdateVTKObjects();
    UpdatePipeline(Property(scene, "AnimationTime").GetAsDouble());
}

void vtkSMMotWaveSolverProxy::Present(vtkSMProxy *display, vtkSMProxy *view) {
    const unsigned int port = port_of(display);
    const bool is_coloured = vtkSMPVRepresentationProxy::SafeDownCast(display) != nullptr;
    const bool is_plotted = is_chart(view) && display->GetProperty("XArrayName") != nullptr;
    if (port == vtkMotWaveRun::HISTORY && is_plotted) {
        Property(display, "SeriesVisibility").SetStatus(iterations, 0);
    }
    if (port == vtkMotWaveRun::SURFACE && is_coloured) {
        colour_steadily(display, view, "J", "J (A/m)", "Plasma (matplotlib)",
                        Property(this, "PeakCurrent").GetAsDouble());
        face_the_lit_side(this, view);
        if (is_at_start(this)) { // A script that has set the time keeps it.
            SkipBlankTime();
        }
    } else if (port == vtkMotWaveRun::PATTERN && is_coloured) {
        present_pattern(this, display, vtkSMViewProxy::SafeDownCast(view));
    } else if (port == vtkMotWaveRun::RCS && is_plotted && plot(display, view, "theta", "Theta (degrees)", rcs_title)) {
        Property(view, "LeftAxisLogScale").Set(1);
    } else if (port == vtkMotWaveRun::HISTORY && is_plotted &&
               plot(display, view, "Time", "Time (ns)", "Norm (A), probe (A/m)")) {
        Property(view, "LeftAxisLogScale").Set(1);
        fix_axis(view, "LeftAxis", history_range_of(this));
        name_history(this, display);
    } else if (shows_polar_cuts(display)) {
        present_polar_cuts(this, display, view);
    }
    if (is_plotted) {
        label_ticks(display, view);
    }
}

void vtkSMMotWaveSolverProxy::PostUpdateData(bool using_cache) {
    HideNewIterations();
    Superclass::PostUpdateData(using_cache);
    FollowScales();
    FollowCharts();
}

void vtkSMMotWaveSolverProxy::FollowCharts() {
    for (vtkSMProxy *display : consumers_of(this, "representations")) {
        for (vtkSMProxy *chart : consumers_of(display, "views")) {
            if (!is_plot(display) || chart->HasAnnotation("motwave.owner")) {
                continue; // A layout keeps its own charts.
            }
            label_ticks(display, chart);
            if (shows_polar_cuts(display) && text_of(chart, "LeftAxisTitle") == rcs_title) {
                label_rings(chart, range_of(this, "PolarRange"));
                make_complex_plane(chart);
            } else if (port_of(display) == vtkMotWaveRun::HISTORY && text_of(chart, "BottomAxisTitle") == "Time (ns)") {
                name_history(this, display);
            }
        }
    }
}

/* A history chart from a saved state may not know of the column "iterations", and would show it. */
void vtkSMMotWaveSolverProxy::HideNewIterations() {
    for (vtkSMProxy *display : consumers_of(this, "representations")) {
        if (is_plot(display) && port_of(display) == vtkMotWaveRun::HISTORY &&
            Property(display, "SeriesVisibility").GetStatus(iterations, -1) == -1) {
            Property(display, "SeriesVisibility").SetStatus(iterations, 0);
        }
    }
}

/* After a new solve, moves the ranges that still stand where the last one put them. Those that the user has changed
 * stay. */
void vtkSMMotWaveSolverProxy::FollowScales() {
    const double peak = Property(this, "PeakCurrent").GetAsDouble();
    if (!(peak > 0) || (peak == PeakCurrent && history_range_of(this) == HistoryRange)) {
        return;
    }
    const double old_peak = std::exchange(PeakCurrent, peak);
    const double old_bottom = std::exchange(HistoryRange, history_range_of(this))[0];
    for (vtkSMProxy *display : consumers_of(this, "representations")) {
        follow_colour_range(display, "J", old_peak, peak);
        if (port_of(display) != vtkMotWaveRun::HISTORY) {
            continue;
        }
        for (vtkSMProxy *chart : consumers_of(display, "views")) {
            if (is_chart(chart) &&
                (Property(chart, "LeftAxisUseCustomRange").GetAsInt() == 0
                     ? old_peak == 0
                     : is_about(Property(chart, "LeftAxisRangeMinimum").GetAsDouble(), old_bottom))) {
                fix_axis(chart, "LeftAxis", HistoryRange);
            }
        }
    }
}
