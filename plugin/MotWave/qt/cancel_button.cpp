#include "cancel_button.hpp"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqPropertiesPanel.h>
#include <pqServerManagerModel.h>
#include <vtkCommand.h>
#include <vtkSMProxy.h>

#include <QAbstractEventDispatcher>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QMainWindow>
#include <QMouseEvent>
#include <QPointer>
#include <QResizeEvent>
#include <QStatusBar>

#include <new>
#include <utility>

#include "vtkMotWaveAlgorithm.h"

#include "versions_of_qt.hpp"

namespace motwave {
namespace {

constexpr int listening_interval_ms = 100;

bool is_input(const QEvent *event) {
    return dynamic_cast<const QInputEvent *>(event) != nullptr || dynamic_cast<const QDropEvent *>(event) != nullptr ||
           event->type() == QEvent::Shortcut || (event->type() == QEvent::Close && event->spontaneous());
}

/* While it lives, all input is dropped, and views are not drawn, since drawing one updates its pipeline. It sets `stop`
 * on a click on `button`, on Escape, and on an attempt to close the window. */
class InputGuard : public QObject {
public:
    /* The filter that is installed last runs first, so this one sees the events that ParaView's own would take. */
    InputGuard(const QWidget *button, bool *stop) : button_(button), stop_(stop) {
        QCoreApplication::instance()->installEventFilter(this);
    }

    ~InputGuard() override {
        for (QWidget *view : undrawn_views_) {
            if (view != nullptr) {
                view->update();
            }
        }
    }

private:
    bool asks_to_stop(const QEvent *event) const {
        switch (event->type()) {
            case QEvent::MouseButtonPress:
                return button_->isVisible() && button_->rect().contains(button_->mapFromGlobal(
                                                   motwave::screen_position(static_cast<const QMouseEvent *>(event))));
            case QEvent::KeyPress:
            case QEvent::ShortcutOverride:
                return static_cast<const QKeyEvent *>(event)->key() == Qt::Key_Escape;
            default:
                return event->type() == QEvent::Close;
        }
    }

    bool eventFilter(QObject *receiver, QEvent *event) override {
        if (event->type() == QEvent::Paint && receiver->inherits("QOpenGLWidget")) {
            auto *view = static_cast<QWidget *>(receiver);
            if (!undrawn_views_.contains(view)) {
                undrawn_views_.append(view);
            }
            return true;
        }
        if (!is_input(event)) {
            return false;
        }
        *stop_ = *stop_ || asks_to_stop(event);
        event->ignore();
        return true;
    }

    const QWidget *button_;
    bool *stop_;
    QList<QPointer<QWidget>> undrawn_views_;
};

/* A view that is resized draws itself at once, with no paint event, and so would update a pipeline that is running.
 * While this lives, views do not learn of their new sizes. */
class ResizeGuard : public QObject {
public:
    ResizeGuard() {
        QCoreApplication::instance()->installEventFilter(this);
    }

    ~ResizeGuard() override {
        for (QWidget *view : resized_views_) {
            if (auto *event = view != nullptr ? new (std::nothrow) QResizeEvent(view->size(), QSize()) : nullptr) {
                QCoreApplication::postEvent(view, event);
            }
        }
    }

private:
    bool eventFilter(QObject *receiver, QEvent *event) override {
        if (event->type() != QEvent::Resize || !receiver->inherits("QOpenGLWidget")) {
            return false;
        }
        if (auto *view = static_cast<QWidget *>(receiver); !resized_views_.contains(view)) {
            resized_views_.append(view);
        }
        return true;
    }

    QList<QPointer<QWidget>> resized_views_;
};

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

    connect(pipeline(), &pqServerManagerModel::sourceAdded, this, &CancelButton::watch);
    for (pqPipelineSource *source : pipeline()->findItems<pqPipelineSource *>()) {
        watch(source);
    }
    for (pqPropertiesPanel *panel : window->findChildren<pqPropertiesPanel *>()) {
        connect(panel, qOverload<pqProxy *>(&pqPropertiesPanel::applied), this, &CancelButton::retry);
        connect(panel, qOverload<>(&pqPropertiesPanel::applied), this, &CancelButton::end_job);
    }
}

bool CancelButton::run_as_one_job(const std::function<void()> &work) {
    begin_job();
    {
        const InputGuard guard(this, &cancelled_);
        work();
    }
    const bool finished = !cancelled_;
    end_job();
    return finished;
}

/* A job ends at the latest when the GUI waits for the user. A timer could fire halfway through an Apply. */
void CancelButton::begin_job() {
    if (!job_end_) {
        since_listening_.start();
        job_end_ = connect(QAbstractEventDispatcher::instance(), &QAbstractEventDispatcher::aboutToBlock, this,
                           &CancelButton::end_job);
    }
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
    begin_job();
    if (!cancelled_ && since_listening_.hasExpired(listening_interval_ms)) {
        listen();
    }
    algorithm->SetAbortExecute(cancelled_);
}

/* Handles pending events, but not timers and sockets, from which ParaView would render or animate in mid-solve. */
void CancelButton::listen() {
    const InputGuard guard(this, &cancelled_);
    const ResizeGuard resizes;
    window_->statusBar()->clearMessage();
    show();
    QCoreApplication::processEvents(QEventLoop::X11ExcludeTimers | QEventLoop::ExcludeSocketNotifiers);
    since_listening_.start();
    if (cancelled_) {
        // ParaView may go on for a while, opening the views of a first Apply.
        window_->statusBar()->showMessage("Cancelling...");
        window_->statusBar()->repaint();
    }
}

void CancelButton::end_job() {
    hide();
    disconnect(std::exchange(job_end_, {}));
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

/* Restarts cancelled filters. Apply alone would not: it sends only changed properties, of panels that were shown. */
void CancelButton::retry(const pqProxy *applied) {
    if (cancelled_) {
        return; // This very Apply was cancelled.
    }
    for (pqPipelineSource *source : cancelled_sources()) {
        if (source == applied || source->modifiedState() == pqProxy::MODIFIED) {
            algorithm_of(source)->Retry();
            source->getProxy()->MarkModified(source->getProxy());
            source->setModifiedState(pqProxy::UNMODIFIED);
            source->updatePipeline();
        }
    }
}

} // namespace motwave
