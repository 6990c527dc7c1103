#include "vtkMotWaveAlgorithm.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationStringVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkOutputWindow.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <utility>

#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace {

void add_sources_of(vtkAlgorithm *node, std::set<vtkAlgorithm *> &sources) {
    const int count = node->GetNumberOfInputPorts() > 0 ? node->GetNumberOfInputConnections(0) : 0;
    for (int index = 0; index < count; index++) {
        if (vtkAlgorithm *input = node->GetInputAlgorithm(0, index)) {
            add_sources_of(input, sources);
        }
    }
    if (count == 0) {
        sources.insert(node);
    }
}

} // namespace

void vtkMotWaveAlgorithm::SetOutputTypes(std::vector<const char *> types) {
    OutputTypes = std::move(types);
    SetNumberOfOutputPorts(static_cast<int>(OutputTypes.size()));
}

int vtkMotWaveAlgorithm::FillOutputPortInformation(int number, vtkInformation *port) {
    port->Set(vtkDataObject::DATA_TYPE_NAME(), OutputTypes.at(number));
    return 1;
}

int vtkMotWaveAlgorithm::FillInputPortInformation(int, vtkInformation *port) {
    port->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
    port->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
    return 1;
}

int vtkMotWaveAlgorithm::RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    for (int port = 0; port < GetNumberOfOutputPorts(); port++) {
        outputs->GetInformationObject(port)->Remove(vtkStreamingDemandDrivenPipeline::TIME_RANGE());
        outputs->GetInformationObject(port)->Remove(vtkStreamingDemandDrivenPipeline::TIME_STEPS());
    }
    return 1;
}

motwave::Handle<mw_settings> vtkMotWaveAlgorithm::ParseSettings() {
    return motwave::parse_settings(Settings->GetTexts());
}

void vtkMotWaveAlgorithm::SetSettings(vtkMotWaveSettings *settings) {
    Settings = settings;
    Modified();
}

vtkMTimeType vtkMotWaveAlgorithm::GetMTime() {
    return std::max(Superclass::GetMTime(), Settings->GetMTime());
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
    UsedSettings.clear();
    ErrorMessage.clear();
    EarlierWarnings = std::exchange(Warnings, {});
    const auto report = [this](const char *phase, double fraction) {
        SetProgressText(phase);
        UpdateProgress(fraction);
        return GetAbortExecute() == 0;
    };
    const motwave::Progress progress(report, [this](const char *message) { Warn(message); });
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

bool vtkMotWaveAlgorithm::NoteMeshWarning(const std::string &warning) {
    static auto *known = new vtkInformationStringVectorKey("KNOWN_WARNINGS", "MotWave"); // VTK frees its keys.
    std::set<vtkAlgorithm *> sources;
    add_sources_of(this, sources);
    bool is_new = true;
    for (vtkAlgorithm *source : sources) {
        vtkInformation *notes = source->GetInformation();
        int index = 0;
        while (index < notes->Length(known) && warning != notes->Get(known, index)) {
            index++;
        }
        is_new &= index == notes->Length(known);
        notes->Set(known, warning.c_str(), index);
    }
    return is_new;
}

void vtkMotWaveAlgorithm::Warn(const char *message) {
    const std::string warning = motwave::in_panel_words(message);
    if (!Warnings.insert(warning).second) {
        return;
    }
    Summary += "\nWarning: " + warning;
    const bool names_input = warning.find(motwave::input_name) != std::string::npos;
    if (EarlierWarnings.count(warning) == 0 && (!names_input || NoteMeshWarning(warning))) {
        vtkOutputWindowDisplayWarningText(("MotWave: " + warning + "\n").c_str());
    }
}
