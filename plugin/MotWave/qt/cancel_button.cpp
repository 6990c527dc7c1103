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

/* Null for a filter of another kind, or on a pvserver. */
vtkMotWaveAlgorithm *algorithm_of(pqProxy *source) {
    return vtkMotWaveAlgorithm::SafeDownCast(source->getProxy()->GetClientSideObject());
}

pqServerManagerModel *pipeline() {
    return pqApplicationCore::instance()->getServerManagerModel();
}

QList<pqPipelineSource *> cancelled_sources() {
    QList<pqPipelineSource *> cancelled;
    for (pqPipelineSource *source : pipeline()->findItems<pqPipelineSource *>()) {
        vtkMotWaveAlgorithm *algorithm = algorithm_of(source);
        if (algorithm != nullptr && algorithm->GetCancelled()) {
            cancelled.append(source);
        }
    }
    return cancelled;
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
        connect(panel, qOverload<pqProxy *>(&pqPropertiesPanel::applied), this, &CancelButton::retry);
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
    window_->statusBar()->clearMessage();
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
        offer_apply();
    }
}

void CancelButton::offer_apply() {
    const QList<pqPipelineSource *> sources = cancelled_sources();
    for (pqPipelineSource *source : sources) {
        source->setModifiedState(pqProxy::MODIFIED);
    }
    for (pqPropertiesPanel *panel : window_->findChildren<pqPropertiesPanel *>()) {
        QMetaObject::invokeMethod(panel, "updateButtonState");
    }
    window_->statusBar()->showMessage(sources.isEmpty() ? "Cancelled." : "Cancelled. Press Apply to start again.");
}

/* Apply sends only changed properties, and only for filters whose panel has been shown, so it needs this help. */
void CancelButton::retry(const pqProxy *applied) {
    if (cancelled_) {
        return; // This very Apply was cancelled.
    }
    for (pqPipelineSource *source : cancelled_sources()) {
        if (source == applied || source->modifiedState() == pqProxy::MODIFIED) {
            algorithm_of(source)->Retry();
            source->getProxy()->MarkModified(source->getProxy());
            source->setModifiedState(pqProxy::UNMODIFIED);
        }
    }
}

} // namespace motwave
