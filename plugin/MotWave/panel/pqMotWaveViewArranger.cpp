#include "pqMotWaveViewArranger.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqPropertiesPanel.h>
#include <pqRepresentation.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkBoundingBox.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <QTabWidget>

#include <cmath>
#include <utility>

#include "versions.hpp"
#include "vtkMotWaveCondition.h"
#include "vtkMotWaveFarField.h"
#include "vtkMotWaveMonostatic.h"
#include "vtkMotWaveRun.h"
#include "vtkMotWaveSpectrum.h"
#include "vtkSMMotWaveSolverProxy.h"

namespace {

using Controller = vtkSMParaViewPipelineControllerWithRendering;

/* The fraction of the height that the 3D view keeps above the history. */
constexpr double share_of_body = 0.62;

/* With more curves than this, they hide each other and their legend covers the chart. */
constexpr int legible_curves = 24;

vtkTypeInt64 rows_of(pqPipelineSource *filter, int port) {
    return filter->getSourceProxy()->GetDataInformation(port)->GetNumberOfRows();
}

pqView *view_of(pqPipelineSource *solver, int port) {
    for (pqView *view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView *>()) {
        if (view->getViewProxy()->FindRepresentation(solver->getSourceProxy(), port) != nullptr) {
            return view;
        }
    }
    return nullptr;
}

/* At the origin, the dipole and the probe would mostly be inside the body. The probe goes where the camera will look.
 */
void move_handles_into_sight(vtkSMMotWaveSolverProxy *solver) {
    const vtkSMPropertyHelper input(solver, "Input");
    vtkPVDataInformation *body =
        vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())->GetDataInformation(input.GetOutputPort());
    const vtkBoundingBox box(body->GetBounds());
    if (box.IsValid() == 0 || !std::isfinite(box.GetDiagonalLength())) {
        return;
    }
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", solver);
    double above[3];
    box.GetCenter(above);
    above[2] = box.GetMaxPoint()[2] + box.GetMaxLength() / 2;
    vtkSMPropertyHelper(solver, "DipolePosition").Set(above, 3);
    const double lit_corner[3] = {box.GetMaxPoint()[0], box.GetMaxPoint()[1], box.GetMinPoint()[2]};
    vtkSMPropertyHelper(solver, "Probe").Set(lit_corner, 3);
    solver->EstimateUnapplied();
    if (const std::vector<double> on_body = solver->PickedNumbers("probes"); !on_body.empty()) {
        vtkSMPropertyHelper(solver, "Probe").Set(on_body.data(), 3);
    }
    solver->UpdateVTKObjects();
}

/* ParaView deletes the widget of a view that leaves its layout, so a view is moved by closing and opening it. */
void close_view(pqView *view) {
    vtkSMViewLayoutProxy *layout = vtkSMViewLayoutProxy::FindLayout(view->getViewProxy());
    const int cell = layout != nullptr ? layout->GetViewLocation(view->getViewProxy()) : -1;
    pqApplicationCore::instance()->getObjectBuilder()->destroy(view);
    if (layout != nullptr) {
        layout->Collapse(cell);
    }
}

void open_view(pqPipelineSource *solver, int port, vtkSMViewLayoutProxy *layout, int cell) {
    const bool is_pattern = port == vtkMotWaveRun::PATTERN;
    pqView *view = pqApplicationCore::instance()->getObjectBuilder()->createView(
        is_pattern ? "RenderView" : "XYChartView", solver->getServer());
    layout->AssignView(cell, view->getViewProxy());
    vtkSMProxy *display = vtkNew<Controller>()->Show(solver->getSourceProxy(), port, view->getViewProxy());
    if (is_pattern) {
        motwave::Colouring::SetScalarBarVisibility(display, view->getProxy(), true);
        view->resetDisplay();
    }
    view->render();
}

/* Opens a tab with a view of each port, side by side. */
void open_tab(pqPipelineSource *filter, const QString &title, const QList<int> &ports) {
    vtkNew<Controller> controller;
    const auto tab = vtk::TakeSmartPointer(
        vtkSMViewLayoutProxy::SafeDownCast(filter->proxyManager()->NewProxy("misc", "ViewLayout")));
    controller->InitializeProxy(tab);
    controller->RegisterLayoutProxy(tab, title.toUtf8());
    int cell = 0;
    for (int index = 0; index + 1 < ports.size(); index++) {
        const int left =
            tab->Split(cell, vtkSMViewLayoutProxy::HORIZONTAL, 1.0 / static_cast<double>(ports.size() - index));
        open_view(filter, ports[index], tab, left);
        cell = left + 1;
    }
    open_view(filter, ports.back(), tab, cell);
}

void raise_tab_of(pqView *view) {
    auto *layouts = qobject_cast<QWidget *>(pqApplicationCore::instance()->manager("MULTIVIEW_WIDGET"));
    auto *tabs = layouts != nullptr ? layouts->findChild<QTabWidget *>() : nullptr;
    for (int tab = 0; tabs != nullptr && tab < tabs->count(); tab++) {
        if (tabs->widget(tab)->isAncestorOf(view->widget())) {
            tabs->setCurrentIndex(tab);
        }
    }
}

vtkSMViewLayoutProxy *layout_of(pqView *view) {
    return view != nullptr ? vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()) : nullptr;
}

/* Closes the charts that Apply opened for this filter. A chart that also shows something else is the user's. */
void close_charts(pqPipelineSource *filter) {
    for (int port = 1; port < filter->getNumberOfOutputPorts(); port++) {
        pqView *view = view_of(filter, port);
        if (view != nullptr && view->getViewType() == "XYChartView" && view->getRepresentations().size() == 1) {
            close_view(view);
        }
    }
}

void arrange_solver(pqPipelineSource *solver) {
    pqView *body = view_of(solver, vtkMotWaveRun::SURFACE);
    vtkSMViewLayoutProxy *layout = layout_of(body);
    if (layout == nullptr) {
        return;
    }
    if (view_of(solver, vtkMotWaveRun::HISTORY) == nullptr) {
        const int top =
            layout->Split(layout->GetViewLocation(body->getViewProxy()), vtkSMViewLayoutProxy::VERTICAL, share_of_body);
        open_view(solver, vtkMotWaveRun::HISTORY, layout, top + 1);
    }
    if (rows_of(solver, vtkMotWaveRun::RCS) > 0) {
        open_tab(solver, "Far field of " + solver->getSMName(),
                 {vtkMotWaveRun::RCS, vtkMotWaveRun::POLAR_CUTS, vtkMotWaveRun::PATTERN});
    }

    raise_tab_of(body);
    pqActiveObjects::instance().setActiveView(body);
}

/* ParaView opens the chart of eigenvalues only on a first Apply, so after a cancel or an error it is opened here. */
void arrange_spectrum(pqPipelineSource *spectrum) {
    pqView *body = view_of(spectrum, vtkMotWaveSpectrum::MODE);
    vtkSMViewLayoutProxy *layout = layout_of(body);
    if (layout != nullptr && view_of(spectrum, vtkMotWaveSpectrum::EIGENVALUES) == nullptr) {
        const int left =
            layout->Split(layout->GetViewLocation(body->getViewProxy()), vtkSMViewLayoutProxy::HORIZONTAL, 0.5);
        open_view(spectrum, vtkMotWaveSpectrum::EIGENVALUES, layout, left + 1);
    }
}

/* Makes a 3D view active in place of a chart, since Apply would draw the new filter over what that chart shows. */
void leave_chart() {
    pqView *active = pqActiveObjects::instance().activeView();
    if (active == nullptr || active->getViewType() != "XYChartView") {
        return;
    }
    vtkSMViewLayoutProxy *layout = vtkSMViewLayoutProxy::FindLayout(active->getViewProxy());
    pqView *beside = nullptr;
    for (pqView *view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView *>()) {
        if (view->getViewType() == "RenderView" && vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()) == layout) {
            beside = view;
        }
    }
    pqActiveObjects::instance().setActiveView(beside);
}

QList<int> charts_of_condition(pqPipelineSource *sweep) {
    const bool many_meshes = vtkSMPropertyHelper(sweep->getProxy(), "Input").GetNumberOfElements() > 1;
    QList<int> ports;
    if (!many_meshes || vtkSMPropertyHelper(sweep->getProxy(), "TimeStep").GetNumberOfElements() > 1) {
        ports.append(vtkMotWaveCondition::BY_TIME_STEP);
    }
    if (many_meshes) {
        ports.append(vtkMotWaveCondition::BY_MESH_SIZE);
    }
    return ports;
}

/* The longer of the two tables, and the other too if it is legible. */
QList<int> charts_of_monostatic(pqPipelineSource *sweep) {
    int longer = vtkMotWaveMonostatic::BY_ANGLE;
    int other = vtkMotWaveMonostatic::BY_FREQUENCY;
    if (rows_of(sweep, other) > rows_of(sweep, longer)) {
        std::swap(longer, other);
    }
    const int curves =
        sweep->getSourceProxy()->GetDataInformation(other)->GetRowDataInformation()->GetNumberOfArrays() - 1;
    return rows_of(sweep, other) > 1 && curves <= legible_curves ? QList<int>{longer, other} : QList<int>{longer};
}

QList<int> charts_of_far_field(pqPipelineSource *filter) {
    QList<int> ports = {vtkMotWaveFarField::BY_TIME};
    if (rows_of(filter, vtkMotWaveFarField::BY_FREQUENCY) > 0) {
        ports.append(vtkMotWaveFarField::BY_FREQUENCY);
    }
    return ports;
}

void open_charts(pqPipelineSource *filter, const QList<int> &ports) {
    open_tab(filter, filter->getSMName(), ports);
    if (pqView *chart = view_of(filter, ports.front())) {
        raise_tab_of(chart);
        pqActiveObjects::instance().setActiveView(chart);
    }
}

/* One of the first two ports of each filter is a table, which a cancel or an error leaves empty. */
bool has_result(pqPipelineSource *filter) {
    return rows_of(filter, 0) > 0 || rows_of(filter, 1) > 0;
}

/* Returns false if there is nothing to show yet, and then leaves no empty chart open. */
bool arrange(pqPipelineSource *filter) {
    const QString kind = filter->getProxy()->GetXMLName();
    const bool is_run = vtkSMMotWaveSolverProxy::SafeDownCast(filter->getProxy()) != nullptr;
    if (!is_run && kind != "MotWaveSpectrum") {
        filter->updatePipeline(); // No view has asked for it yet.
    }
    if (!has_result(filter)) {
        close_charts(filter);
        if (pqView *body = view_of(filter, 0)) {
            pqActiveObjects::instance().setActiveView(body);
        }
        return false;
    }
    if (is_run) {
        arrange_solver(filter);
    } else if (kind == "MotWaveSpectrum") {
        arrange_spectrum(filter);
    } else if (kind == "MotWaveCondition") {
        open_charts(filter, charts_of_condition(filter));
    } else if (kind == "MotWaveMonostatic") {
        open_charts(filter, charts_of_monostatic(filter));
    } else {
        open_charts(filter, charts_of_far_field(filter));
    }
    return true;
}

} // namespace

void pqMotWaveViewArranger::startup() {
    connect(pqApplicationCore::instance()->getObjectBuilder(), &pqObjectBuilder::filterCreated, this,
            &pqMotWaveViewArranger::adopt);
    connect(pqApplicationCore::instance()->getObjectBuilder(),
            qOverload<pqPipelineSource *, const QStringList &>(&pqObjectBuilder::readerCreated), this,
            &pqMotWaveViewArranger::adopt);
    connect(pqApplicationCore::instance()->getServerManagerModel(), &pqServerManagerModel::sourceAdded, this,
            &pqMotWaveViewArranger::watchApply);
}

void pqMotWaveViewArranger::adopt(pqPipelineSource *filter) {
    if (vtkSMMotWaveProxy::SafeDownCast(filter->getProxy()) == nullptr) {
        return;
    }
    leave_chart();
    if (filter->getNumberOfOutputPorts() == 1) {
        return; // It has no charts to arrange.
    }
    if (filter->getProxy()->GetProperty("Estimate") != nullptr) {
        move_handles_into_sight(vtkSMMotWaveSolverProxy::SafeDownCast(filter->getProxy()));
    }
    Unarranged.append(filter);
    // Undo of its first Apply closes its views, and Redo brings them back.
    connect(filter, &pqProxy::modifiedStateChanged, this, [this, filter] {
        const pqUndoStack *stack = pqApplicationCore::instance()->getUndoStack();
        if (stack != nullptr && stack->getInUndo() && filter->modifiedState() == pqProxy::UNINITIALIZED) {
            Unarranged.removeAll(filter);
            Unarranged.append(filter);
        } else if (stack != nullptr && stack->getInRedo() && filter->modifiedState() == pqProxy::UNMODIFIED) {
            Unarranged.removeAll(filter);
        }
    });
}

/* Connected only once there is a source, these run after ParaView's own response to Apply. */
void pqMotWaveViewArranger::watchApply() {
    for (pqPropertiesPanel *panel : pqCoreUtilities::mainWidget()->findChildren<pqPropertiesPanel *>()) {
        connect(panel, qOverload<pqProxy *>(&pqPropertiesPanel::applied), this, &pqMotWaveViewArranger::noteApplied,
                Qt::UniqueConnection);
        connect(panel, qOverload<>(&pqPropertiesPanel::applied), this, &pqMotWaveViewArranger::finishApply,
                Qt::UniqueConnection);
    }
}

void pqMotWaveViewArranger::noteApplied(pqProxy *source) {
    if (JustApplied.isEmpty()) {
        BEGIN_UNDO_SET("Apply"); // Holds ParaView's own set open until the views are arranged.
    }
    JustApplied.append(source);
}

void pqMotWaveViewArranger::finishApply() {
    const QList<QPointer<pqProxy>> applied = std::exchange(JustApplied, {});
    // Apply also retries cancelled filters that are not selected, and names only the others.
    for (const QPointer<pqProxy> &waiting : std::exchange(Unarranged, {})) {
        if (waiting && (waiting->modifiedState() == pqProxy::UNINITIALIZED ||
                        !arrange(qobject_cast<pqPipelineSource *>(waiting)))) {
            Unarranged.append(waiting);
        }
    }
    for (const QPointer<pqProxy> &source : applied) {
        if (auto *solver = vtkSMMotWaveSolverProxy::SafeDownCast(source ? source->getProxy() : nullptr)) {
            {
                SM_SCOPED_TRACE(PropertiesModified)
                    .arg("proxy", vtkNew<Controller>()->FindAnimationScene(solver->GetSession()));
                solver->SkipBlankTime();
            }
            if (pqView *pattern = view_of(qobject_cast<pqPipelineSource *>(source), vtkMotWaveRun::PATTERN)) {
                pattern->render(); // Apply skips a view in another tab, which would keep its old picture.
            }
        }
    }
    if (!applied.isEmpty()) {
        END_UNDO_SET();
    }
}
