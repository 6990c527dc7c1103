#include "source_marks.hpp"

#include <vtkBoundingBox.h>
#include <vtkLeaderActor2D.h>
#include <vtkNew.h>
#include <vtkProperty2D.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>
#include <vtkVectorOperators.h>

#include "vtkSMMotWaveProxy.h"

namespace motwave {
namespace {

const vtkVector3d travel_colour(0.35, 0.8, 1), field_colour(0.3, 1, 0.5), probe_colour(1, 1, 1);

bool shows_body(vtkSMRenderViewProxy *view, vtkSMSourceProxy *run) {
    const vtkSMPropertyHelper input(run, "Input", /*quiet=*/true);
    auto *body = run->GetProperty("Input") != nullptr ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
    return view->FindRepresentation(run, 0) != nullptr ||
           (body != nullptr && view->FindRepresentation(body, static_cast<int>(input.GetOutputPort())) != nullptr);
}

void place_in_world(vtkCoordinate *coordinate, const vtkVector3d &place) {
    coordinate->SetCoordinateSystemToWorld();
    coordinate->SetReferenceCoordinate(nullptr);
    coordinate->SetValue(place.GetData());
}

} // namespace

SourceMarks::~SourceMarks() {
    clear();
}

void SourceMarks::clear() {
    for (vtkProp *prop : props_) {
        if (renderer_) {
            renderer_->RemoveViewProp(prop);
        }
    }
    if (view_ && !props_.empty()) {
        view_->render();
    }
    props_.clear();
    labels_.clear();
}

void SourceMarks::add_arrow(const vtkVector3d &tail, const vtkVector3d &tip, const vtkVector3d &colour) {
    vtkNew<vtkLeaderActor2D> arrow;
    place_in_world(arrow->GetPositionCoordinate(), tail);
    place_in_world(arrow->GetPosition2Coordinate(), tip);
    arrow->SetArrowPlacementToPoint2();
    arrow->SetMinimumArrowSize(14);
    arrow->SetMaximumArrowSize(14);
    arrow->GetProperty()->SetColor(colour[0], colour[1], colour[2]);
    arrow->GetProperty()->SetLineWidth(2);
    props_.emplace_back(arrow);
}

/* On a dark ground of its own, since the view's may be of any colour. */
void SourceMarks::add_label(const QString &text, const vtkVector3d &place, const vtkVector3d &colour) {
    vtkNew<vtkTextActor> label;
    label->SetInput(text.toUtf8().constData());
    place_in_world(label->GetPositionCoordinate(), place);
    vtkTextProperty *style = label->GetTextProperty();
    style->SetColor(colour.GetData());
    style->SetFontSize(14);
    style->SetBackgroundOpacity(0.55);
    style->SetJustificationToCentered();
    style->SetVerticalJustificationToCentered();
    props_.emplace_back(label);
    labels_.append(text);
}

void SourceMarks::show(vtkSMMotWaveProxy *run, pqView *view) {
    clear();
    auto *scene = vtkSMRenderViewProxy::SafeDownCast(view != nullptr ? view->getProxy() : nullptr);
    const std::vector<double> bounds = run->PickedNumbers("bounds");
    if (scene == nullptr || bounds.empty() || !shows_body(scene, run)) {
        return;
    }
    const auto picked = [&](const char *name) { return vtkVector3d(run->PickedNumbers(name).data()); };
    const vtkBoundingBox box(bounds.data());
    vtkVector3d centre;
    box.GetCenter(centre.GetData());
    const double radius = box.GetDiagonalLength() / 2, length = 0.4 * radius;
    if (run->Picked("source") == "plane-wave") {
        const vtkVector3d travel = length * picked("travel"), field = length * picked("field");
        const vtkVector3d tail = centre - 1.05 * radius * picked("travel");
        add_arrow(tail, tail + travel, travel_colour);
        add_label("travel", tail + 0.5 * travel - 0.25 * field, travel_colour);
        add_arrow(tail, tail + field, field_colour);
        add_label("E", tail + 1.2 * field, field_colour);
    } else {
        const vtkVector3d place = picked("dipole-position"), axis = length * picked("dipole-axis").Normalized();
        add_arrow(place - 0.5 * axis, place + 0.5 * axis, field_colour);
        add_label(QString::fromStdString(run->Picked("source")).replace('-', ' '), place + 0.8 * axis, field_colour);
    }
    const std::vector<double> probes = run->PickedNumbers("probes");
    for (size_t index = 0; 3 * index < probes.size(); index++) {
        const vtkVector3d place(&probes[3 * index]);
        const vtkVector3d outwards = length * ((place - centre).Normalized() + picked("field")).Normalized();
        add_arrow(place + outwards, place, probe_colour);
        add_label(QString("probe %1").arg(index), place + 1.2 * outwards, probe_colour);
    }
    view_ = view;
    renderer_ = scene->GetRenderer();
    for (vtkProp *prop : props_) {
        prop->PickableOff();
        renderer_->AddViewProp(prop);
    }
    view->render();
}

} // namespace motwave
