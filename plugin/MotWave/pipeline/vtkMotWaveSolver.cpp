#include "vtkMotWaveSolver.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

#include "motwave/vtk.hpp"
#include "outputs.hpp"
#include "study/summary.hpp"
#include "study/wording.hpp"

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

/* A longer list of times waits until the core has accepted the job. */
constexpr double most_steps_announced_early = 1e6;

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

vtkStandardNewMacro(vtkMotWaveSolver);

vtkMotWaveSolver::vtkMotWaveSolver() {
    SetOutputTypes({"vtkUnstructuredGrid", "vtkTable", "vtkTable", "vtkPolyData"});
}

void vtkMotWaveSolver::SetProbe(double x, double y, double z) {
    Settings->SetVector("probe", x, y, z);
}

vtkDataObject *vtkMotWaveSolver::ComputedInput() {
    vtkDataObject *input = GetNumberOfInputConnections(0) > 0 ? GetInputDataObject(0, 0) : nullptr;
    return input != nullptr && input->GetUpdateTime() > 0 ? input : nullptr;
}

/* ParaView reads this after every frame, so it is kept. */
const char *vtkMotWaveSolver::GetEstimate() {
    vtkDataObject *input = ComputedInput();
    if (GetMTime() > EstimateTime || (input != nullptr && input->GetUpdateTime() > EstimateTime)) {
        Estimate = EstimateWith(Settings);
        EstimateTime.Modified();
    }
    return Estimate.c_str();
}

const char *vtkMotWaveSolver::EstimateWith(vtkMotWaveSettings *draft) {
    vtkDataObject *input = ComputedInput();
    if (input == nullptr) {
        return "Apply the input first.";
    }
    try {
        if (input->GetMTime() != EstimatedInputTime) {
            EstimatedBody = motwave::Body(SoupOf(input));
            EstimatedInputTime = input->GetMTime();
        }
        DraftEstimate = motwave::estimate(Study, EstimatedBody, motwave::parse_settings(draft->GetTexts()).get());
    } catch (const std::exception &failure) {
        DraftEstimate = std::string("Cannot solve: ") + failure.what();
    }
    DraftEstimate = motwave::in_panel_words(DraftEstimate);
    return DraftEstimate.c_str();
}

double *vtkMotWaveSolver::GetHistoryRange() {
    return HistoryRange.data();
}

double vtkMotWaveSolver::GetPeakCurrent() {
    return Geometry ? Study.outputs.peak.current : 0;
}

double vtkMotWaveSolver::GetPeakTime() {
    return Geometry ? Study.outputs.peak.time : 0;
}

const double *vtkMotWaveSolver::GetTravelDirection() {
    return Study.run.illumination.travel.data();
}

const double *vtkMotWaveSolver::GetFieldDirection() {
    return Study.run.illumination.field.data();
}

std::string vtkMotWaveSolver::StampOfSamples() {
    try {
        return motwave::stamp_of_samples(ParseSettings().get());
    } catch (const std::exception &) {
        return {}; // RequestData reports the bad value.
    }
}

bool vtkMotWaveSolver::GetSamplesChanged() {
    return !SettingsChanged() && StampOfSamples() != SamplesStamp;
}

int vtkMotWaveSolver::GetNumberOfAssemblies() {
    return Study.operators.assembly_count;
}

int vtkMotWaveSolver::GetNumberOfMarches() {
    return Study.march_count;
}

const motwave::Study *vtkMotWaveSolver::GetSolvedStudy() {
    return Geometry ? &Study : nullptr;
}

vtkMotWaveSolver *vtkMotWaveSolver::Above(vtkAlgorithm *filter, int port, const std::string &result) {
    vtkAlgorithm *above = filter->GetInputAlgorithm(port, 0);
    while (above->IsA("vtkPVPostFilter") != 0) {
        above = above->GetInputAlgorithm();
    }
    auto *solver = vtkMotWaveSolver::SafeDownCast(above);
    if (solver == nullptr) {
        throw std::runtime_error("The Input of a " + result +
                                 " must be a MotWave Solver, with no filter between them. Choose Change Input.");
    }
    if (solver->GetCancelled()) {
        throw motwave::Cancelled();
    }
    if (solver->GetSolvedStudy() == nullptr) {
        throw std::runtime_error("There is no " + result + ", because the solver has failed. Its panel says why.");
    }
    return solver;
}

void vtkMotWaveSolver::ReviseInformation() {
    if (ExpectedTimes() != AnnouncedTimes) {
        Modified();
    }
}

/* The times that the settings fix, or else those of the last solution until the next one is there. */
std::vector<double> vtkMotWaveSolver::ExpectedTimes() {
    if (!SettingsChanged()) {
        return Times;
    }
    try {
        const auto settings = ParseSettings();
        const double steps = mw_settings_number(settings.get(), "steps");
        if (mw_settings_given(settings.get(), "dt") && steps <= most_steps_announced_early) {
            return motwave::frame_times(settings.get(), mw_settings_number(settings.get(), "dt"),
                                        static_cast<size_t>(steps), false);
        }
    } catch (const std::exception &) {
        // RequestData reports the bad value.
    }
    return Times;
}

/* ParaView asks for this before Apply is pressed, so it must not solve. */
int vtkMotWaveSolver::RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    AnnouncedTimes = ExpectedTimes();
    for (int port = 0; port < GetNumberOfOutputPorts(); port++) {
        announce(AnnouncedTimes, outputs->GetInformationObject(port));
    }
    return 1;
}

/* A failure leaves the output empty and still returns 1, since 0 would add VTK's own error to the core's. */
int vtkMotWaveSolver::RequestData(vtkInformation *request, vtkInformationVector **inputs,
                                  vtkInformationVector *outputs) {
    vtkDataObject *input = vtkDataObject::GetData(inputs[0]);
    if (SettingsChanged() || input->GetMTime() != InputTime) {
        Solve(input);
        InputTime = input->GetMTime();
    }
    if (Geometry) {
        FillSurface(requested_time(request, outputs), vtkUnstructuredGrid::GetData(outputs, SURFACE));
        for (const Port port : {HISTORY, RCS, PATTERN}) {
            vtkDataObject::GetData(outputs, port)->ShallowCopy(WholeRunOutputs.at(port));
        }
    }
    return 1;
}

void vtkMotWaveSolver::Solve(vtkDataObject *input) {
    Geometry = nullptr;
    Times.clear();
    EstimateTime = {};
    SamplesStamp = StampOfSamples();
    Attempt([&](const mw_progress *progress) {
        Study.solve(SoupOf(input), ParseSettings().get(), *progress);
        const std::string checked = Settings->GetCheck() ? Study.check(*progress) : "";
        const motwave::Radiation &radiation = Study.outputs.radiation;
        const motwave::Table history = motwave::history_chart(Study.outputs.history);
        WholeRunOutputs[HISTORY] = motwave::make_table(history);
        WholeRunOutputs[RCS] =
            motwave::make_table(motwave::chart_of(radiation.rcs.get(), "theta_deg", {"frequency_hz", "phi_deg"},
                                                  motwave::rcs_quantities(Settings->GetByPolarization())));
        WholeRunOutputs[PATTERN] = motwave::make_pattern(radiation.pattern, Study.run.surface.get());
        HistoryRange = motwave::logarithmic_range(history);
        Times = Study.times();
        Geometry = motwave::make_grid(Study.run.surface.get());
        return motwave::summarize(Study) + checked;
    });
}

void vtkMotWaveSolver::FillSurface(double time, vtkUnstructuredGrid *frame) {
    const mw_step *step = Study.run.step_nearest(time);
    mw_error error;
    if (motwave::fill_frame(Geometry, Study.fields(), step, frame, &error) != MW_OK) {
        Fail(error.message);
    }
    frame->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), mw_step_time(step));
}
