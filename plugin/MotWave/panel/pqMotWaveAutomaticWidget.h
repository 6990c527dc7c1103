/*
 * A setting that can be left automatic, and then shows the value that was picked. It is a choice, or else a number or
 * a list with ranges beside a box for "Auto". The property's default is the value that means automatic.
 */
#ifndef pqMotWaveAutomaticWidget_h
#define pqMotWaveAutomaticWidget_h

#include <pqPropertyWidget.h>

#include <QVariant>

class QCheckBox;
class QComboBox;
class QLineEdit;

class pqMotWaveAutomaticWidget : public pqPropertyWidget {
    Q_OBJECT
    Q_PROPERTY(QVariant value READ value WRITE setValue NOTIFY valueChanged)

public:
    pqMotWaveAutomaticWidget(vtkSMProxy *owner, vtkSMProperty *setting, QWidget *parent = nullptr);

    QVariant value() const;
    void setValue(const QVariant &wanted);

Q_SIGNALS:
    void valueChanged();

protected Q_SLOTS:
    void showPick();

private:
    void addChoice(vtkSMProperty *setting);
    void addText(vtkSMProperty *setting);
    QVariantList numbers(bool *has_bad_range) const;
    void markBadRange();

    QComboBox *Choice = nullptr;
    QCheckBox *Automatic = nullptr;
    QLineEdit *Text = nullptr;
    std::string PickName;
    double PickUnit = 1;
    QString TextBeforeAutomatic;
    QVariant AutomaticValue;
    bool IsList;
};

#endif
