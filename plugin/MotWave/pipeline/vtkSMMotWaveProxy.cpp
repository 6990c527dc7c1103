#include "vtkSMMotWaveProxy.h"

#include <vtkClientServerStream.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>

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
