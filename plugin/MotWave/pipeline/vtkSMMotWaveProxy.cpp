#include "vtkSMMotWaveProxy.h"

#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMProxyProperty.h>
#include <vtkSMSessionProxyManager.h>

#include <algorithm>
#include <cstring>

namespace {

bool has_failed(vtkSMProxy *proxy) {
    const char *message = vtkSMPropertyHelper(proxy, "ErrorMessage").GetAsString();
    return message != nullptr && message[0] != '\0';
}

bool has_time_steps(vtkSMProxy *proxy) {
    return vtkSMPropertyHelper(proxy, "TimestepValues", /*quiet=*/true).GetNumberOfElements() > 1;
}

void snap_to_time_steps(vtkSMSession *session) {
    vtkNew<vtkSMParaViewPipelineController> controller;
    if (vtkSMProxy *scene = controller->FindAnimationScene(session)) {
        vtkSMPropertyHelper(scene, "PlayMode").Set("Snap To TimeSteps");
        scene->UpdateVTKObjects();
    }
}

} // namespace

vtkStandardNewMacro(vtkSMMotWaveProxy);

vtkSMMotWaveProxy::~vtkSMMotWaveProxy() {
    if (WatchedManager) {
        WatchedManager->RemoveObserver(Watch);
    }
}

void vtkSMMotWaveProxy::AddConsumer(vtkSMProperty *property, vtkSMProxy *consumer) {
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
        Watch = manager->AddObserver(vtkCommand::PropertyModifiedEvent, this, &vtkSMMotWaveProxy::PresentNewDisplays);
    }
}

void vtkSMMotWaveProxy::PresentNewDisplays(vtkObject *, unsigned long, void *change) {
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
        Present(display, proxy);
        display->UpdateVTKObjects();
        proxy->UpdateVTKObjects();
    }
}

void vtkSMMotWaveProxy::PostUpdateData(bool using_cache) {
    const bool had_failed = has_failed(this);
    Superclass::PostUpdateData(using_cache);

    // InvokeCommand would mark this proxy dirty while its consumers are being marked clean, and cut them off.
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(this) << "ReviseInformation" << vtkClientServerStream::End;
    ExecuteStream(stream);
    UpdatePipelineInformation();

    // Apply picked the play mode before this run, when the failure had left no steps to play.
    if (had_failed && has_time_steps(this)) {
        snap_to_time_steps(GetSession());
    }
}
