#include "pqMotWaveEstimateWidget.h"

#include <pqCoreUtilities.h>
#include <pqUndoStack.h>
#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSession.h>

#include <QLabel>
#include <QVBoxLayout>

#include <utility>

#include "vtkSMMotWaveSolverProxy.h"

namespace {

constexpr int typing_pause_ms = 150, watch_interval_ms = 1000;

vtkSMMotWaveSolverProxy *solver_of(const pqPropertyWidget *widget) {
    return vtkSMMotWaveSolverProxy::SafeDownCast(widget->proxy());
}

} // namespace

pqMotWaveEstimateWidget::pqMotWaveEstimateWidget(vtkSMProxy *solver, vtkSMProperty *estimate, QWidget *parent)
    : pqPropertyWidget(solver, parent), Text(new QLabel(this)) {
    setShowLabel(false);
    Text->setObjectName("Text");
    Text->setTextFormat(Qt::PlainText);
    Text->setWordWrap(true);
    Text->setAlignment(Qt::AlignTop);
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(Text);

    // The file may be on a server, where Qt cannot watch it.
    connect(&Watch, &QTimer::timeout, this, &pqMotWaveEstimateWidget::lookAtSamples);
    Watch.start(watch_interval_ms);

    Pause.setSingleShot(true);
    Pause.setInterval(typing_pause_ms);
    connect(&Pause, &QTimer::timeout, this, &pqMotWaveEstimateWidget::refresh);
    for (vtkSMProperty *result : {estimate, solver->GetProperty("UsedSettings")}) {
        pqCoreUtilities::connect(result, vtkCommand::ModifiedEvent, &Pause, SLOT(start()));
    }
    const auto setting = vtk::TakeSmartPointer(solver->NewPropertyIterator());
    for (setting->Begin(); !setting->IsAtEnd(); setting->Next()) {
        if (setting->GetProperty()->GetInformationOnly() == 0) {
            pqCoreUtilities::connect(setting->GetProperty(), vtkCommand::UncheckedPropertyModifiedEvent, &Pause,
                                     SLOT(start()));
        }
    }
}

/* The input may have changed while another panel was shown. */
void pqMotWaveEstimateWidget::showEvent(QShowEvent *event) {
    pqPropertyWidget::showEvent(event);
    Pause.start();
}

void pqMotWaveEstimateWidget::refresh() {
    SCOPED_UNDO_EXCLUDE(); // The draft of the settings would be a step of Undo.
    if (!isVisible()) {
        return;
    }
    if (proxy()->GetSession()->GetPendingProgress()) {
        Pause.start(); // A busy server cannot answer.
        return;
    }
    Text->setText(QString::fromStdString(solver_of(this)->EstimateUnapplied()));
    fitText();
}

void pqMotWaveEstimateWidget::resizeEvent(QResizeEvent *event) {
    pqPropertyWidget::resizeEvent(event);
    fitText();
}

/* The panel's layout takes no account of wrapped lines. With room for three, the rows below seldom jump. */
void pqMotWaveEstimateWidget::fitText() {
    Text->setMinimumHeight(0);
    Text->setMinimumHeight(proxy()->GetProperty("Estimate") == nullptr
                               ? 0
                               : qMax(3 * fontMetrics().lineSpacing(), Text->heightForWidth(width())));
}

void pqMotWaveEstimateWidget::lookAtSamples() {
    if (!isVisible() || proxy()->GetSession()->GetPendingProgress()) {
        return;
    }
    const bool was_changed = std::exchange(SamplesChanged, solver_of(this)->SamplesChanged());
    if (SamplesChanged && !was_changed) {
        Pause.start();
        Q_EMIT changeAvailable();
        Q_EMIT changeFinished();
    }
}

void pqMotWaveEstimateWidget::apply() {
    pqPropertyWidget::apply();
    SamplesChanged = false;
    solver_of(this)->NoticeChangedSamples();
}
