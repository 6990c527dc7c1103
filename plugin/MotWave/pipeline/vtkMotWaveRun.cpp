#include "vtkMotWaveRun.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

#include "motwave/vtk.hpp"
#include "outputs.hpp"
#include "study/preview.hpp"
#include "study/summary.hpp"

using namespace motwave;

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

void announce(const std::vector<double> &times, vtkInformation *port) {
    // Consumers that see no range take the data for static, and would not follow the times that come later.
    const double range[2] = {times.empty() ? 0 : times.front(), times.empty() ? 0 : times.back()};
    port->Set(Pipeline::TIME_RANGE(), range, 2);
    port->Remove(Pipeline::TIME_STEPS());
    if (!times.empty()) {
        port->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    }
}

/* Each port has a time of its own, and the one that asked decides. */
double requested_time(vtkInformation *request, vtkInformationVector *outputs) {
    vtkInformation *port = outputs->GetInformationObject(std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT())));
    return port->Has(Pipeline::UPDATE_TIME_STEP()) ? port->Get(Pipeline::UPDATE_TIME_STEP()) : 0;
}

} // namespace

vtkMotWaveRun::vtkMotWaveRun() {
    SetOutputTypes({"vtkUnstructuredGrid", "vtkTable", "vtkTable", "vtkPolyData", "vtkTable"});
}

void vtkMotWaveRun::SetProbe(double x, double y, double z) {
    Settings->SetVector("probe", x, y, z);
}

double *vtkMotWaveRun::GetHistoryRange() {
    return HistoryRange.data();
}

double vtkMotWaveRun::GetPeakCurrent() {
    return Geometry ? Study.outputs.peak.current : 0;
}

double vtkMotWaveRun::GetPeakTime() {
    return Geometry ? Study.outputs.peak.time : 0;
}

const double *vtkMotWaveRun::GetTravelDirection() {
    return Study.run.illumination.travel.data();
}

const double *vtkMotWaveRun::GetFieldDirection() {
    return Study.run.illumination.field.data();
}

double *vtkMotWaveRun::GetPolarRange() {
    return Study.outputs.radiation.polar.range.data();
}

int vtkMotWaveRun::GetNumberOfSolves() {
    return Study.solution_count;
}

const motwave::Study *vtkMotWaveRun::GetSolvedStudy() {
    return Geometry ? &Study : nullptr;
}

vtkMotWaveRun *vtkMotWaveRun::Above(vtkAlgorithm *filter, int port, const std::string &result) {
    vtkAlgorithm *above = filter->GetInputAlgorithm(port, 0);
    while (above->IsA("vtkPVPostFilter") != 0) {
        above = above->GetInputAlgorithm();
    }
    auto *solver = vtkMotWaveRun::SafeDownCast(above);
    if (solver == nullptr) {
        throw std::runtime_error(
            "The Input of a " + result +
            " must be a MotWave Solver or a stored solution, with no filter between them. Choose Change Input.");
    }
    if (solver->GetCancelled()) {
        throw motwave::Cancelled();
    }
    if (solver->GetSolvedStudy() == nullptr) {
        throw std::runtime_error("There is no " + result + ", because the solver has failed. Its panel says why.");
    }
    return solver;
}

void vtkMotWaveRun::ReviseInformation() {
    if (ExpectedTimes() != AnnouncedTimes) {
        Modified();
    }
}

std::vector<double> vtkMotWaveRun::ExpectedTimes() {
    return Times;
}

/* ParaView asks for this before Apply is pressed, so it must not solve. */
int vtkMotWaveRun::RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    AnnouncedTimes = ExpectedTimes();
    for (int port = 0; port < GetNumberOfOutputPorts(); port++) {
        announce(AnnouncedTimes, outputs->GetInformationObject(port));
    }
    return 1;
}

void vtkMotWaveRun::Renew(const std::function<std::string(const mw_progress &)> &solve) {
    Geometry = nullptr;
    Times.clear();
    Attempt([&](const mw_progress *progress) {
        const std::string more = solve(*progress);
        const Radiation &radiation = Study.outputs.radiation;
        const Table history = history_chart(Study.outputs.history);
        WholeRunOutputs[HISTORY] = make_table(history);
        WholeRunOutputs[RCS] = make_table(chart_of(radiation.rcs.get(), "theta_deg", {"frequency_hz", "phi_deg"},
                                                   rcs_quantities(Settings->GetByPolarization())));
        WholeRunOutputs[PATTERN] = make_pattern(radiation.pattern, Study.run.surface.get());
        WholeRunOutputs[POLAR_CUTS] = make_table(radiation.polar.curves);
        HistoryRange = logarithmic_range(history);
        Times = Study.times();
        UsedSettings = lines_of_values(radiation.used.get());
        Geometry = make_surface(Study.run.surface.get());
        return summarize(Study) + more;
    });
}

void vtkMotWaveRun::FillOutputs(vtkInformation *request, vtkInformationVector *outputs) {
    if (!Geometry) {
        return;
    }
    vtkUnstructuredGrid *frame = vtkUnstructuredGrid::GetData(outputs, SURFACE);
    const mw_step *step = Study.run.step_nearest(requested_time(request, outputs));
    mw_error error;
    if (fill_frame(Geometry, Study.fields(), step, frame, &error) != MW_OK) {
        Fail(error.message);
    }
    frame->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), mw_step_time(step));
    for (const Port port : {HISTORY, RCS, PATTERN, POLAR_CUTS}) {
        vtkDataObject::GetData(outputs, port)->ShallowCopy(WholeRunOutputs.at(port));
    }
}

std::string vtkMotWaveRun::LineOfProbes(const mw_surface *surface, const mw_settings *settings) {
    return line_of("probes", nearest_points(surface, numbers_of(settings, "probe")));
}
