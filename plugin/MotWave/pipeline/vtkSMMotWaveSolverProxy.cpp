#include "vtkSMMotWaveSolverProxy.h"

#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMProxyProperty.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMUncheckedPropertyHelper.h>
#include <vtkSMViewProxy.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "presentation.hpp"

vtkStandardNewMacro(vtkSMMotWaveSolverProxy);

vtkSMMotWaveSolverProxy::vtkSMMotWaveSolverProxy() : Scales(std::make_unique<motwave::Scales>()) {}

vtkSMMotWaveSolverProxy::~vtkSMMotWaveSolverProxy() {
    if (WatchedManager) {
        WatchedManager->RemoveObserver(Watch);
    }
}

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

void vtkSMMotWaveSolverProxy::SkipBlankStart() {
    motwave::skip_blank_start(this);
}

void vtkSMMotWaveSolverProxy::AddConsumer(vtkSMProperty *property, vtkSMProxy *consumer) {
    Superclass::AddConsumer(property, consumer);
    vtkSMSessionProxyManager *manager = GetSessionProxyManager();
    if (!consumer->IsA("vtkSMRepresentationProxy") || manager->GetInLoadXMLState()) {
        return;
    }
    vtkSMProxy *display = consumer->GetTrueParentProxy();
    if (std::find(NewDisplays.begin(), NewDisplays.end(), display) == NewDisplays.end()) {
        NewDisplays.emplace_back(display);
    }
    if (!WatchedManager) {
        WatchedManager = manager;
        Watch =
            manager->AddObserver(vtkCommand::PropertyModifiedEvent, this, &vtkSMMotWaveSolverProxy::PresentNewDisplays);
    }
}

void vtkSMMotWaveSolverProxy::PresentNewDisplays(vtkObject *, unsigned long, void *change) {
    const auto &[proxy, property] = *static_cast<vtkSMProxyManager::ModifiedPropertyInformation *>(change);
    if (NewDisplays.empty() || !proxy->IsA("vtkSMViewProxy") || std::strcmp(property, "Representations") != 0) {
        return;
    }
    auto *shown = vtkSMProxyProperty::SafeDownCast(proxy->GetProperty(property));
    const auto joined = std::find_if(NewDisplays.begin(), NewDisplays.end(),
                                     [&](vtkSMProxy *display) { return display && shown->IsProxyAdded(display); });
    if (joined != NewDisplays.end()) {
        vtkSMProxy *display = *joined;
        NewDisplays.erase(joined);
        proxy->UpdateVTKObjects();
        motwave::present(this, display, proxy);
    }
}

void vtkSMMotWaveSolverProxy::PostUpdateData(bool using_cache) {
    Superclass::PostUpdateData(using_cache);
    const motwave::Scales now = motwave::scales_of(this);
    if (now.peak_current > 0) {
        motwave::follow_scales(this, std::exchange(*Scales, now));
    }
}
