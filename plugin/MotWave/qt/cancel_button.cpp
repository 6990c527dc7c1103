#include "cancel_button.hpp"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqPropertiesPanel.h>
#include <pqServerManagerModel.h>
#include <vtkCommand.h>
#include <vtkSMProxy.h>

#include <QCoreApplication>
#include <QMainWindow>
#include <QStatusBar>

#include <utility>

#include "input_guard.hpp"
#include "vtkMotWaveAlgorithm.h"

namespace motwave {
namespace {

constexpr int listening_interval_ms = 100;
constexpr int note_duration_ms = 15000;

/* Null for a filter of another kind, or on a pvserver. */
vtkMotWaveAlgorithm *algorithm_of(pqProxy *source) {
    return vtkMotWaveAlgorithm::SafeDownCast(source->getProxy()->GetClientSideObject());
}

pqServerManagerModel *pipeline() {
    return pqApplicationCore::instance()->getServerManagerModel();
}

void retry(pqProxy *applied) {
    vtkMotWaveAlgorithm *algorithm = algorithm_of(applied);
    if (algorithm != nullptr && algorithm->GetCancelled()) {
        algorithm->Retry();
        applied->getProxy()->MarkModified(applied->getProxy());
    }
}

} // namespace

CancelButton::CancelButton(QMainWindow *window) : QPushButton("Cancel (Esc)"), window_(window) {
    setObjectName("MotWaveCancel");
    setFocusPolicy(Qt::NoFocus);
    window->statusBar()->insertPermanentWidget(0, this);
    hide();

    idle_.setSingleShot(true);
    connect(&idle_, &QTimer::timeout, this, &CancelButton::end_job);
    connect(pipeline(), &pqServerManagerModel::sourceAdded, this, &CancelButton::watch);
    for (pqPipelineSource *source : pipeline()->findItems<pqPipelineSource *>()) {
        watch(source);
    }
    for (pqPropertiesPanel *panel : window->findChildren<pqPropertiesPanel *>()) {
        connect(panel, qOverload<pqProxy *>(&pqPropertiesPanel::applied), this, retry);
    }
}

bool CancelButton::run_as_one_job(const std::function<void()> &work) {
    {
        const InputGuard guard(this, &cancelled_);
        in_scripted_job_ = true;
        work();
        in_scripted_job_ = false;
    }
    const bool finished = !cancelled_;
    end_job();
    return finished;
}

void CancelButton::watch(pqPipelineSource *source) {
    if (vtkMotWaveAlgorithm *algorithm = algorithm_of(source)) {
        algorithm->AddObserver(vtkCommand::ProgressEvent, this, &CancelButton::on_progress);
    }
}

void CancelButton::on_progress(vtkObject *caller, unsigned long, void *) {
    auto *algorithm = static_cast<vtkMotWaveAlgorithm *>(caller);
    // The pipeline reports progress for a mere change of time too, and Play must keep its clicks.
    if (!algorithm->GetWorking()) {
        return;
    }
    if (!since_listening_.isValid()) {
        since_listening_.start();
    }
    if (!cancelled_ && since_listening_.hasExpired(listening_interval_ms)) {
        listen();
    }
    algorithm->SetAbortExecute(cancelled_);
    idle_.start();
}

/* Timers and sockets wait, since ParaView renders and plays from them. */
void CancelButton::listen() {
    const InputGuard guard(this, &cancelled_);
    show();
    QCoreApplication::processEvents(QEventLoop::X11ExcludeTimers | QEventLoop::ExcludeSocketNotifiers);
    since_listening_.start();
}

void CancelButton::end_job() {
    if (in_scripted_job_) {
        return;
    }
    hide();
    since_listening_.invalidate();
    if (std::exchange(cancelled_, false)) {
        window_->statusBar()->showMessage(offer_apply() ? "Cancelled. Press Apply to start again." : "Cancelled.",
                                          note_duration_ms);
    }
}

/* Lights the Apply button for the filters that were cancelled, and returns whether there are any. */
bool CancelButton::offer_apply() {
    bool offered = false;
    for (pqPipelineSource *source : pipeline()->findItems<pqPipelineSource *>()) {
        vtkMotWaveAlgorithm *algorithm = algorithm_of(source);
        if (algorithm != nullptr && algorithm->GetCancelled()) {
            source->setModifiedState(pqProxy::MODIFIED);
            offered = true;
        }
    }
    for (pqPropertiesPanel *panel : window_->findChildren<pqPropertiesPanel *>()) {
        QMetaObject::invokeMethod(panel, "updateButtonState");
    }
    return offered;
}

} // namespace motwave
