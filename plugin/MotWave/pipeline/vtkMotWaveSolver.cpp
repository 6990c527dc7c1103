#include "vtkMotWaveSolver.h"

#include <vtkDataObject.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "study/preview.hpp"
#include "study/summary.hpp"
#include "study/wording.hpp"

namespace {

/* A longer list of times waits until the core has accepted the job. */
constexpr double most_steps_announced_early = 1e6;

} // namespace

vtkStandardNewMacro(vtkMotWaveSolver);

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
    Draft = {};
    if (input == nullptr) {
        return "Apply the input first.";
    }
    try {
        if (input->GetMTime() != EstimatedInputTime) {
            EstimatedBody = motwave::Body(SoupOf(input));
            EstimatedInputTime = input->GetMTime();
        }
        Draft = motwave::estimate(Study, EstimatedBody, motwave::parse_settings(draft->GetTexts()).get());
    } catch (const std::exception &failure) {
        Draft.text = std::string("Cannot solve: ") + failure.what();
    }
    Draft.text = motwave::in_panel_words(Draft.text);
    return Draft.text.c_str();
}

const char *vtkMotWaveSolver::PreviewWith(vtkMotWaveSettings *) {
    try {
        const mw_surface *surface = Draft.surface.get();
        mw_settings *used = Draft.used.get();
        Preview.clear();
        if (surface != nullptr) {
            motwave::pick_radiation(surface, used);
            Preview = motwave::lines_of_values(used) + motwave::lines_of_preview(surface, used) +
                      LineOfProbes(surface, used) + (Draft.stops_early ? "steps-capped=1\n" : "");
        }
    } catch (const std::exception &) {
        // Apply reports it.
    }
    return Preview.c_str();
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

/* The times that the settings fix, or else those of the last solution until the next one is there. */
std::vector<double> vtkMotWaveSolver::ExpectedTimes() {
    if (!SettingsChanged()) {
        return Superclass::ExpectedTimes();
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
    return Superclass::ExpectedTimes();
}

/* A failure leaves the output empty and still returns 1, since 0 would add VTK's own error to the core's. */
int vtkMotWaveSolver::RequestData(vtkInformation *request, vtkInformationVector **inputs,
                                  vtkInformationVector *outputs) {
    vtkDataObject *input = vtkDataObject::GetData(inputs[0]);
    if (SettingsChanged() || input->GetMTime() != InputTime) {
        EstimateTime = {};
        SamplesStamp = StampOfSamples();
        Renew([&](const mw_progress &progress) {
            Study.solve(SoupOf(input), ParseSettings().get(), {Settings->GetSolutionFile(), Settings->GetReplaceFile()},
                        progress);
            return Settings->GetCheck() ? Study.check(progress) : "";
        });
        InputTime = input->GetMTime();
    }
    FillOutputs(request, outputs);
    return 1;
}
