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
#include <sstream>
#include <utility>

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

/* A state from before the filters followed their solver keeps its results. */
int vtkSMMotWaveProxy::LoadXMLState(vtkPVXMLElement *state, vtkSMProxyLocator *locator) {
    if (GetProperty("FollowSolver") != nullptr) {
        vtkSMPropertyHelper(this, "FollowSolver").Set(0);
    }
    return Superclass::LoadXMLState(state, locator);
}

std::string vtkSMMotWaveProxy::Picked(const std::string &name) const {
    const auto found = Picks.find(name);
    return found != Picks.end() ? found->second : "";
}

std::vector<double> vtkSMMotWaveProxy::PickedNumbers(const std::string &name) const {
    std::istringstream list(Picked(name));
    list.imbue(std::locale::classic());
    std::vector<double> numbers;
    for (double number = 0; list >> number; list.ignore()) {
        numbers.push_back(number);
    }
    return numbers;
}

void vtkSMMotWaveProxy::SetPicks(const std::string &lines) {
    std::map<std::string, std::string> picks;
    std::istringstream stream(lines);
    for (std::string name, value; std::getline(stream, name, '=') && std::getline(stream, value);) {
        picks[name] = value;
    }
    if (std::exchange(Picks, picks) != picks) {
        InvokeEvent(PicksEvent);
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

    // A run's picks come with its preview, which follows the panel before Apply.
    if (GetProperty("UsedSettings") != nullptr && GetProperty("NumberOfSolves") == nullptr) {
        SetPicks(vtkSMPropertyHelper(this, "UsedSettings").GetAsString());
    }

    // Apply picked the play mode before this run, when the failure had left no steps to play.
    if (had_failed && has_time_steps(this)) {
        snap_to_time_steps(GetSession());
    }
}
