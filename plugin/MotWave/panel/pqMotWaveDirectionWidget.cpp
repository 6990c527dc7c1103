#include "pqMotWaveDirectionWidget.h"

#include <pqCoreUtilities.h>
#include <pqDoubleLineEdit.h>
#include <vtkCommand.h>
#include <vtkMath.h>
#include <vtkPVDataInformation.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMPropertyGroup.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>
#include <vtkSMVectorProperty.h>

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QtMath>

pqMotWaveDirectionWidget::pqMotWaveDirectionWidget(vtkSMProxy *solver, vtkSMPropertyGroup *group, QWidget *parent)
    : pqInteractivePropertyWidget("representations", "ImplicitPlaneWidgetRepresentation", solver, group, parent),
      ByAngles(group->GetProperty("Normal") == nullptr) {
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(4);
    for (unsigned int index = 0; index < group->GetNumberOfProperties(); index++) {
        addRow(grid, solver->GetPropertyName(group->GetProperty(index)));
    }

    auto *shown = new QCheckBox("Drag the direction in the 3D view", this);
    shown->setObjectName("Show");
    shown->setToolTip("Shows a wavefront. Drag its arrow, and the polarization turns with it.");
    grid->addWidget(shown, grid->rowCount(), 0, 1, -1);
    VisibleState = false;
    setWidgetVisible(false);
    connect(shown, &QCheckBox::toggled, this, &pqMotWaveDirectionWidget::placeWidget);
    connect(shown, &QCheckBox::toggled, this, &pqMotWaveDirectionWidget::setWidgetVisible);
    connect(this, &pqMotWaveDirectionWidget::widgetVisibilityToggled, shown, &QCheckBox::setChecked);
    if (ByAngles) {
        for (const char *angle : {"FromTheta", "FromPhi"}) {
            pqCoreUtilities::connect(solver->GetProperty(angle), vtkCommand::UncheckedPropertyModifiedEvent, this,
                                     SLOT(placeWidget()));
        }
    }
    const auto follow = ByAngles ? &pqMotWaveDirectionWidget::takeAngles : &pqMotWaveDirectionWidget::turnPolarization;
    connect(this, &pqMotWaveDirectionWidget::interaction, this, follow);
    // The direction lags one move behind during a drag, so it is read once more at the end.
    connect(this, &pqMotWaveDirectionWidget::endInteraction, this, follow);
}

void pqMotWaveDirectionWidget::addRow(QGridLayout *grid, const char *name) {
    auto *vector = vtkSMVectorProperty::SafeDownCast(proxy()->GetProperty(name));
    const int row = grid->rowCount();
    auto *label = new QLabel(vector->GetXMLLabel(), this);
    label->setToolTip(getTooltip(vector));
    grid->addWidget(label, row, 0);
    for (int axis = 0; axis < static_cast<int>(vector->GetNumberOfElements()); axis++) {
        auto *number = new pqDoubleLineEdit(this);
        number->setObjectName(name + QString::number(axis));
        number->setToolTip(label->toolTip());
        grid->addWidget(number, row, 1 + axis);
        addPropertyLink(number, "text2", SIGNAL(textChanged(const QString &)), vector, axis);
    }
}

void pqMotWaveDirectionWidget::placeWidget() {
    const vtkSMPropertyHelper input(proxy(), "Input");
    auto *body = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
    vtkBoundingBox box;
    if (body != nullptr) {
        box.SetBounds(body->GetDataInformation(input.GetOutputPort())->GetBounds());
    }
    if (!box.IsValid()) {
        return;
    }
    box.Inflate(box.GetMaxLength() / 4);
    double bounds[6];
    double centre[3];
    box.GetBounds(bounds);
    box.GetCenter(centre);
    vtkSMPropertyHelper(widgetProxy(), "WidgetBounds").Set(bounds, 6);
    vtkSMPropertyHelper(widgetProxy(), "Origin").Set(centre, 3);
    if (ByAngles) {
        const double theta = qDegreesToRadians(vtkSMUncheckedPropertyHelper(proxy(), "FromTheta").GetAsDouble());
        const double phi = qDegreesToRadians(vtkSMUncheckedPropertyHelper(proxy(), "FromPhi").GetAsDouble());
        const double travel[3] = {-qSin(theta) * qCos(phi), -qSin(theta) * qSin(phi), -qCos(theta)};
        vtkSMPropertyHelper(widgetProxy(), "Normal").Set(travel, 3);
    }
    widgetProxy()->UpdateVTKObjects();
    render();
}

void pqMotWaveDirectionWidget::takeAngles() {
    double travel[3];
    widgetProxy()->UpdatePropertyInformation();
    vtkSMPropertyHelper(widgetProxy(), "NormalInfo").Get(travel, 3);
    const auto tenths = [](double y, double x) { return qRound(10 * qRadiansToDegrees(qAtan2(y, x))) / 10.0; };
    vtkSMUncheckedPropertyHelper(proxy(), "FromTheta").Set(tenths(std::hypot(travel[0], travel[1]), -travel[2]));
    vtkSMUncheckedPropertyHelper(proxy(), "FromPhi").Set(tenths(-travel[1], -travel[0]));
    Q_EMIT changeAvailable();
}

void pqMotWaveDirectionWidget::turnPolarization() {
    double direction[3];
    double field[3];
    double along[3];
    vtkSMUncheckedPropertyHelper polarization(proxy(), "Polarization");
    polarization.Get(field, 3);
    vtkSMUncheckedPropertyHelper(proxy(), "Direction").Get(direction, 3);
    vtkMath::ProjectVector(field, direction, along);
    vtkMath::Subtract(field, along, field);
    if (vtkMath::Normalize(field) > 0) {
        polarization.Set(field, 3);
    }
}
