#include "pqMotWaveDirectionWidget.h"

#include <pqDoubleLineEdit.h>
#include <vtkMath.h>
#include <vtkPVDataInformation.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMPropertyGroup.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>

pqMotWaveDirectionWidget::pqMotWaveDirectionWidget(vtkSMProxy *solver, vtkSMPropertyGroup *group, QWidget *parent)
    : pqInteractivePropertyWidget("representations", "ImplicitPlaneWidgetRepresentation", solver, group, parent) {
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(4);
    addVectorRow(grid, "Direction");
    addVectorRow(grid, "Polarization");

    auto *shown = new QCheckBox("Drag the direction in the 3D view", this);
    shown->setObjectName("Show");
    shown->setToolTip("Shows a wavefront. Drag its arrow, and the polarization turns with it.");
    grid->addWidget(shown, grid->rowCount(), 0, 1, -1);
    VisibleState = false;
    setWidgetVisible(false);
    connect(shown, &QCheckBox::toggled, this, &pqMotWaveDirectionWidget::placeWidget);
    connect(shown, &QCheckBox::toggled, this, &pqMotWaveDirectionWidget::setWidgetVisible);
    connect(this, &pqMotWaveDirectionWidget::widgetVisibilityToggled, shown, &QCheckBox::setChecked);
    connect(this, &pqMotWaveDirectionWidget::interaction, this, &pqMotWaveDirectionWidget::turnPolarization);
    // During a drag, the direction is one move behind.
    connect(this, &pqMotWaveDirectionWidget::endInteraction, this, &pqMotWaveDirectionWidget::turnPolarization);
}

void pqMotWaveDirectionWidget::addVectorRow(QGridLayout *grid, const char *name) {
    vtkSMProperty *vector = proxy()->GetProperty(name);
    const int row = grid->rowCount();
    auto *label = new QLabel(name, this);
    label->setToolTip(getTooltip(vector));
    grid->addWidget(label, row, 0);
    for (int axis = 0; axis < 3; axis++) {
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
    widgetProxy()->UpdateVTKObjects();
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
