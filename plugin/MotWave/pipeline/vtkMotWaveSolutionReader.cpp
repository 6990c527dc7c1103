#include "vtkMotWaveSolutionReader.h"

#include <vtkObjectFactory.h>

#include "study/preview.hpp"
#include "study/stored.hpp"

using namespace motwave;

namespace {

const char *text_or_empty(const mw_settings *used, const char *name) {
    const char *text = mw_settings_text(used, name);
    return text != nullptr ? text : "";
}

const double *vector_or_zeros(const mw_settings *used, const char *name) {
    static const double zeros[3] = {};
    size_t count = 0;
    const double *numbers = mw_settings_numbers(used, name, &count);
    return count == 3 ? numbers : zeros;
}

} // namespace

vtkStandardNewMacro(vtkMotWaveSolutionReader);

vtkMotWaveSolutionReader::vtkMotWaveSolutionReader() {
    SetNumberOfInputPorts(0);
}

void vtkMotWaveSolutionReader::SetFileName(const char *path) {
    FileName = path != nullptr ? path : "";
    Retry();
}

const mw_settings *vtkMotWaveSolutionReader::Used() {
    return GetSolvedStudy() != nullptr ? Study.run.used() : nullptr;
}

const char *vtkMotWaveSolutionReader::GetSource() {
    return text_or_empty(Used(), "source");
}

const char *vtkMotWaveSolutionReader::GetFormulation() {
    return text_or_empty(Used(), "formulation");
}

const double *vtkMotWaveSolutionReader::GetDipolePosition() {
    return vector_or_zeros(Used(), "dipole-position");
}

const double *vtkMotWaveSolutionReader::GetDipoleAxis() {
    return vector_or_zeros(Used(), "dipole-axis");
}

const char *vtkMotWaveSolutionReader::PreviewWith(vtkMotWaveSettings *draft) {
    try {
        const mw_surface *surface = Study.run.surface.get();
        Preview = Used() == nullptr ? ""
                                    : GetUsedSettings() + lines_of_preview(surface, Used()) +
                                          LineOfProbes(surface, parse_settings(draft->GetTexts()).get());
    } catch (const std::exception &) {
        Preview.clear(); // Apply reports the bad value.
    }
    return Preview.c_str();
}

/* The head of the file gives them, so that a filter over all times has its list before the steps are read. */
std::vector<double> vtkMotWaveSolutionReader::ExpectedTimes() {
    try {
        if (SettingsChanged()) {
            const SolutionFile file = open_solution(FileName, WarningLog());
            return frame_times(ParseSettings().get(), mw_settings_number(mw_solution_file_settings(file.get()), "dt"),
                               mw_solution_file_step_count(file.get()), false);
        }
    } catch (const std::exception &) {
        // RequestData reports it.
    }
    return Superclass::ExpectedTimes();
}

int vtkMotWaveSolutionReader::RequestData(vtkInformation *request, vtkInformationVector **,
                                          vtkInformationVector *outputs) {
    if (SettingsChanged()) {
        Renew([&](const mw_progress &progress) {
            Study.open(FileName, ParseSettings().get(), progress);
            return std::string();
        });
    }
    FillOutputs(request, outputs);
    return 1;
}
