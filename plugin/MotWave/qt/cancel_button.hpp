/*
 * The Cancel button in the status bar. ParaView's own abort button does not reach a running filter.
 *
 * It watches every vtkMotWaveAlgorithm in this process. The work runs on the GUI's thread, so each report of progress
 * lets Qt handle its events under an InputGuard. A filter on a pvserver is out of its reach.
 */
#ifndef MOTWAVE_CANCEL_BUTTON_HPP
#define MOTWAVE_CANCEL_BUTTON_HPP

#include <QElapsedTimer>
#include <QPushButton>

#include <functional>

class QMainWindow;
class pqPipelineSource;
class pqProxy;
class vtkObject;

namespace motwave {

/** A job is all the work that one click or key press starts, so that one Cancel stops a whole series of solves. */
class CancelButton : public QPushButton {
public:
    explicit CancelButton(QMainWindow *window);

    /** Runs `work` with all input dropped, between its solves too. Returns false if it was cancelled. */
    bool run_as_one_job(const std::function<void()> &work);

private:
    void watch(pqPipelineSource *source);
    void on_progress(vtkObject *caller, unsigned long event, void *data);
    void begin_job();
    void listen();
    void end_job();
    void offer_apply();
    void retry(const pqProxy *applied);

    QMainWindow *window_;
    QElapsedTimer since_listening_;
    QMetaObject::Connection job_end_;
    bool cancelled_ = false;
};

} // namespace motwave

#endif
