#include "pqMotWaveAutomaticWidget.h"

#include <pqCoreUtilities.h>
#include <pqSMAdaptor.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringListDomain.h>

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QLocale>
#include <QRegularExpressionValidator>

#include "study/settings.hpp"
#include "vtkSMMotWaveProxy.h"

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
      AutomaticValue(default_of(owner, setting)),
      IsList(setting->GetRepeatable() != 0) {
    setLayout(new QHBoxLayout);
    layout()->setContentsMargins(0, 0, 0, 0);
    if (setting->IsA("vtkSMStringVectorProperty")) {
        addChoice(setting);
    } else {
        addText(setting);
    }
    addPropertyLink(this, "value", SIGNAL(valueChanged()), setting);

    if (vtkPVXMLElement *pick =
            setting->GetHints() != nullptr ? setting->GetHints()->FindNestedElementByName("Pick") : nullptr) {
        PickName = pick->GetAttributeOrEmpty("setting");
        pick->GetScalarAttribute("unit", &PickUnit);
        pqCoreUtilities::connect(owner, vtkSMMotWaveProxy::PicksEvent, this, SLOT(showPick()));
        connect(this, &pqMotWaveAutomaticWidget::valueChanged, this, &pqMotWaveAutomaticWidget::showPick);
        showPick();
    }
}

void pqMotWaveAutomaticWidget::addChoice(vtkSMProperty *setting) {
    Choice = new QComboBox(this);
    Choice->setObjectName("ComboBox");
    Choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    auto *words = setting->FindDomain<vtkSMStringListDomain>();
    for (unsigned int index = 0; index < words->GetNumberOfStrings(); index++) {
        Choice->addItem(words->GetString(index), QString(words->GetString(index)));
    }
    layout()->addWidget(Choice);
    connect(Choice, qOverload<int>(&QComboBox::currentIndexChanged), this, &pqMotWaveAutomaticWidget::valueChanged);
}

/* What was picked for a value that is now given says nothing of what would be picked. */
void pqMotWaveAutomaticWidget::showPick() {
    const auto *owner = vtkSMMotWaveProxy::SafeDownCast(proxy());
    if (Choice != nullptr) {
        const QString word = QString::fromStdString(owner->Picked(PickName));
        Choice->setItemText(0, word.isEmpty() || Choice->currentIndex() != 0 ? "automatic" : "automatic: " + word);
        return;
    }
    QStringList parts;
    for (const double number : owner->PickedNumbers(PickName)) {
        parts.append(QString::number(number / PickUnit, 'g', AutomaticValue.userType() == QMetaType::Int ? 10 : 4));
    }
    const bool is_cap = PickName == "steps" && !owner->Picked("steps-capped").empty();
    Text->setPlaceholderText((is_cap ? "at most " : "") + parts.join(", "));
}

void pqMotWaveAutomaticWidget::addText(vtkSMProperty *setting) {
    Automatic = new QCheckBox("Auto", this);
    Text = new QLineEdit(this);
    Automatic->setObjectName("Automatic");
    Automatic->setChecked(true);
    Text->setObjectName("LineEdit0");
    Text->setValidator(new QRegularExpressionValidator(QRegularExpression(pattern_of(setting)), Text));
    layout()->addWidget(Automatic);
    layout()->addWidget(Text);

    connect(Automatic, &QCheckBox::clicked, this, [this](bool automatic) {
        if (automatic) {
            TextBeforeAutomatic = Text->text();
            Text->clear();
        } else {
            Text->setText(TextBeforeAutomatic.isEmpty() ? Text->placeholderText().remove("at most ")
                                                        : TextBeforeAutomatic);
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
    if (Choice != nullptr) {
        return Choice->currentData();
    }
    bool bad = false;
    return IsList ? QVariant(numbers(&bad)) : numbers(&bad).value(0, AutomaticValue);
}

void pqMotWaveAutomaticWidget::setValue(const QVariant &wanted) {
    if (wanted == value()) {
        return; // Leaves a half-typed number alone.
    }
    if (Choice != nullptr) {
        Choice->setCurrentIndex(Choice->findData(wanted.toString()));
        return;
    }
    QStringList parts;
    for (const QVariant &number : IsList ? wanted.toList() : QVariantList{wanted}) {
        parts.append(AutomaticValue.userType() == QMetaType::Int
                         ? QString::number(number.toInt())
                         : QString::number(number.toDouble(), 'g', QLocale::FloatingPointShortest));
    }
    Text->setText(wanted == AutomaticValue ? QString() : parts.join(", "));
}
