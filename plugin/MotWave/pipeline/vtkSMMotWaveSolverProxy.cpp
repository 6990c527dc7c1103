#include "vtkSMMotWaveSolverProxy.h"

#include <vtkClientServerStream.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <utility>

#include "presentation.hpp"

vtkStandardNewMacro(vtkSMMotWaveSolverProxy);

vtkSMMotWaveSolverProxy::vtkSMMotWaveSolverProxy() : Scales(std::make_unique<motwave::Scales>()) {}

vtkSMMotWaveSolverProxy::~vtkSMMotWaveSolverProxy() = default;

std::string vtkSMMotWaveSolverProxy::EstimateUnapplied() {
    const auto draft = vtk::TakeSmartPointer(GetSessionProxyManager()->NewProxy("motwave_internal", "SolverSettings"));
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
    draft->UpdateVTKObjects();

    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "EstimateWith" << VTKOBJECT(draft.Get())
           << vtkClientServerStream::End;
    ExecuteStream(stream);
    std::string estimate;
    GetLastResult().GetArgument(0, 0, &estimate);
    return estimate;
}

bool vtkSMMotWaveSolverProxy::SamplesChanged() {
    const char *waveform = vtkSMPropertyHelper(this, "Waveform").GetAsString();
    if (!ObjectsCreated || waveform == nullptr || std::string(waveform) != "sampled") {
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

void vtkSMMotWaveSolverProxy::SkipBlankStart() {
    motwave::skip_blank_start(this);
}

void vtkSMMotWaveSolverProxy::Present(vtkSMProxy *display, vtkSMProxy *view) {
    motwave::present(this, display, view);
}

void vtkSMMotWaveSolverProxy::PostUpdateData(bool using_cache) {
    motwave::hide_new_iterations(this);
    Superclass::PostUpdateData(using_cache);
    const motwave::Scales now = motwave::scales_of(this);
    if (now.peak_current > 0) {
        motwave::follow_scales(this, std::exchange(*Scales, now));
    }
}
