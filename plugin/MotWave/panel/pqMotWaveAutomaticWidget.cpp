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

#include "study/settings.hpp"

namespace {

QString pattern_of(vtkSMProperty *setting) {
    const QString number = R"([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)";
    if (setting->IsA("vtkSMIntVectorProperty")) {
        return R"(\d{0,9})";
    }
    return setting->GetRepeatable() != 0 ? QString("(%1((, ?|:)%1)*)?").arg(number) : QString("(%1)?").arg(number);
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

/* The numbers of start:stop:step. Parsing it as the setting "rcs" serves any positive quantity, whatever its unit. */
std::vector<double> expand(const QString &range) {
    return motwave::numbers_of(motwave::parse_settings({{"rcs", range.toStdString()}}).get(), "rcs");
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
        markBadRange();
        Q_EMIT valueChanged();
    });
    setChangeAvailableAsChangeFinished(false);
    connect(Text, &QLineEdit::editingFinished, this, &pqPropertyWidget::changeFinished);
    connect(Automatic, &QCheckBox::clicked, this, &pqPropertyWidget::changeFinished);
    addPropertyLink(this, "value", SIGNAL(valueChanged()), setting);
}

QVariantList pqMotWaveAutomaticWidget::numbers(bool *has_bad_range) const {
    QVariantList found;
    for (const QString &part : Text->text().split(',')) {
        bool is_number = false;
        const double number = part.toDouble(&is_number);
        if (is_number) {
            found.append(number);
        } else if (part.contains(':')) {
            try {
                for (const double member : expand(part.trimmed())) {
                    found.append(member);
                }
            } catch (const std::exception &) {
                *has_bad_range = true;
            }
        }
    }
    return found;
}

void pqMotWaveAutomaticWidget::markBadRange() {
    bool bad = false;
    numbers(&bad);
    Text->setStyleSheet(bad ? "color: red" : "");
    Text->setToolTip(
        bad ? "A range is left out. Write it as start:stop:step, with positive numbers and a step that leads "
              "to the stop in at most 10,000 values."
            : "");
}

QVariant pqMotWaveAutomaticWidget::value() const {
    bool bad = false;
    return IsList ? QVariant(numbers(&bad)) : numbers(&bad).value(0, AutomaticValue);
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
