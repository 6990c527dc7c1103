#include "vtkMotWaveAlgorithm.h"

#include <vtkOutputWindow.h>

#include <algorithm>
#include <utility>

#include "mesh_warnings.hpp"
#include "study/handles.hpp"
#include "study/wording.hpp"

void vtkMotWaveAlgorithm::SetSettings(vtkMotWaveSettings *settings) {
    Settings = settings;
    Modified();
}

vtkMTimeType vtkMotWaveAlgorithm::GetMTime() {
    return std::max(Superclass::GetMTime(), Settings->GetMTime());
}

const char *vtkMotWaveAlgorithm::GetSummary() {
    return Summary.c_str();
}

const char *vtkMotWaveAlgorithm::GetErrorMessage() {
    return ErrorMessage.c_str();
}

void vtkMotWaveAlgorithm::Retry() {
    Settings->Modified();
}

vtkMTimeType vtkMotWaveAlgorithm::GetAttemptTime() {
    return AttemptTime;
}

bool vtkMotWaveAlgorithm::SettingsChanged() {
    return Settings->GetMTime() > AttemptTime;
}

void vtkMotWaveAlgorithm::Attempt(const std::function<std::string(const mw_progress *)> &work) {
    AttemptTime.Modified();
    AbortExecute = 0;
    Working = true;
    Cancelled = false;
    Summary.clear();
    ErrorMessage.clear();
    EarlierWarnings = std::exchange(Warnings, {});
    const mw_progress progress = {ReportProgress, ReportWarning, this};
    try {
        Summary.insert(0, work(&progress));
    } catch (const motwave::Cancelled &cancel) {
        Cancelled = true;
        ErrorMessage = cancel.what(); // The user asked for it, so no window opens.
    } catch (const std::bad_alloc &) {
        Fail("There is not enough memory. Use a coarser mesh.");
    } catch (const std::exception &failure) {
        Fail(failure.what());
    }
    Working = false;
    AbortExecute = 0;
}

void vtkMotWaveAlgorithm::Fail(const char *message) {
    ErrorMessage = motwave::in_panel_words(message);
    // vtkErrorMacro would bury the message under a source path and an address.
    vtkOutputWindowDisplayErrorText(("MotWave: " + ErrorMessage + "\n").c_str());
}

bool vtkMotWaveAlgorithm::ReportProgress(void *self, const char *phase, double fraction) {
    auto *algorithm = static_cast<vtkMotWaveAlgorithm *>(self);
    algorithm->SetProgressText(phase);
    algorithm->UpdateProgress(fraction);
    return algorithm->GetAbortExecute() == 0;
}

void vtkMotWaveAlgorithm::ReportWarning(void *self, const char *message) {
    auto *algorithm = static_cast<vtkMotWaveAlgorithm *>(self);
    const std::string warning = motwave::in_panel_words(message);
    if (!algorithm->Warnings.insert(warning).second) {
        return;
    }
    algorithm->Summary += "\nWarning: " + warning;
    const bool names_input = warning.find(motwave::input_name) != std::string::npos;
    if (algorithm->EarlierWarnings.count(warning) == 0 &&
        (!names_input || motwave::note_mesh_warning(algorithm, warning))) {
        vtkOutputWindowDisplayWarningText(("MotWave: " + warning + "\n").c_str());
    }
}
