#include "vtkMotWaveAlgorithm.h"

#include <vtkOutputWindow.h>

#include <algorithm>

#include "motwave/status.h"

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
    const mw_progress progress = {ReportProgress, ReportWarning, this};
    try {
        Summary.insert(0, work(&progress));
    } catch (const std::exception &failure) {
        Cancelled = AbortExecute != 0;
        if (Cancelled) {
            ErrorMessage = failure.what(); // The user asked for it, so no window opens.
        } else {
            Fail(failure.what());
        }
    }
    Working = false;
    AbortExecute = 0;
}

void vtkMotWaveAlgorithm::Fail(const char *message) {
    ErrorMessage = message;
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
    static_cast<vtkMotWaveAlgorithm *>(self)->Summary += std::string("\nWarning: ") + message;
    vtkOutputWindowDisplayWarningText((std::string("MotWave: ") + message + "\n").c_str());
}
