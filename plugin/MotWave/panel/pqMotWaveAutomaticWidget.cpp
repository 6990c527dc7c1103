#include "pqMotWaveAutomaticWidget.h"

#include <pqSMAdaptor.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

#include <QCheckBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QLocale>
#include <QRegularExpressionValidator>

namespace {

QString pattern_of(vtkSMProperty *setting) {
    const QString number = R"([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)";
    if (setting->IsA("vtkSMIntVectorProperty")) {
        return R"(\d{0,9})";
    }
    return setting->GetRepeatable() != 0 ? QString("(%1(, ?%1)*)?").arg(number) : QString("(%1)?").arg(number);
}

QVariant default_of(vtkSMProxy *owner, vtkSMProperty *setting) {
    if (setting->GetRepeatable() != 0) {
        return QVariantList();
    }
    // Unlike a new proxy, a prototype holds the XML's values and not those that the user has saved as defaults.
    vtkSMProxy *prototype =
        owner->GetSessionProxyManager()->GetPrototypeProxy(owner->GetXMLGroup(), owner->GetXMLName());
    return pqSMAdaptor::getElementProperty(prototype->GetProperty(owner->GetPropertyName(setting)));
}

} // namespace

pqMotWaveAutomaticWidget::pqMotWaveAutomaticWidget(vtkSMProxy *owner, vtkSMProperty *setting, QWidget *parent)
    : pqPropertyWidget(owner, parent),
      Automatic(new QCheckBox("Auto", this)),
      Text(new QLineEdit(this)),
      AutomaticValue(default_of(owner, setting)),
      IsList(setting->GetRepeatable() != 0) {
    Automatic->setObjectName("Automatic");
    Automatic->setChecked(true);
    Text->setObjectName("LineEdit0");
    Text->setValidator(new QRegularExpressionValidator(QRegularExpression(pattern_of(setting)), Text));
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(Automatic);
    row->addWidget(Text, 1);

    connect(Automatic, &QCheckBox::clicked, this, [this](bool automatic) {
        if (automatic) {
            TextBeforeAutomatic = Text->text();
            Text->clear();
        } else {
            Text->setText(TextBeforeAutomatic);
            Text->setFocus();
        }
    });
    connect(Text, &QLineEdit::textChanged, this, [this](const QString &text) {
        Automatic->setChecked(text.isEmpty());
        Q_EMIT valueChanged();
    });
    setChangeAvailableAsChangeFinished(false);
    connect(Text, &QLineEdit::editingFinished, this, &pqPropertyWidget::changeFinished);
    connect(Automatic, &QCheckBox::clicked, this, &pqPropertyWidget::changeFinished);
    addPropertyLink(this, "value", SIGNAL(valueChanged()), setting);
}

QVariant pqMotWaveAutomaticWidget::value() const {
    QVariantList numbers;
    for (const QString &part : Text->text().split(',')) {
        bool is_number = false;
        const double number = part.toDouble(&is_number);
        if (is_number) {
            numbers.append(number);
        }
    }
    return IsList ? QVariant(numbers) : numbers.value(0, AutomaticValue);
}

void pqMotWaveAutomaticWidget::setValue(const QVariant &wanted) {
    if (wanted == value()) {
        return; // Leaves a half-typed number alone.
    }
    QStringList parts;
    for (const QVariant &number : IsList ? wanted.toList() : QVariantList{wanted}) {
        parts.append(AutomaticValue.type() == QVariant::Int
                         ? QString::number(number.toInt())
                         : QString::number(number.toDouble(), 'g', QLocale::FloatingPointShortest));
    }
    Text->setText(wanted == AutomaticValue ? QString() : parts.join(", "));
}
