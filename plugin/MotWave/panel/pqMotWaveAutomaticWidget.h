/* A number or a list with ranges, and a box for "Auto". The property's default is the value that means automatic. */
#ifndef pqMotWaveAutomaticWidget_h
#define pqMotWaveAutomaticWidget_h

#include <pqPropertyWidget.h>

#include <QVariant>

class QCheckBox;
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

private:
    QVariantList numbers(bool *has_bad_range) const;
    void markBadRange();

    QCheckBox *Automatic;
    QLineEdit *Text;
    QString TextBeforeAutomatic;
    QVariant AutomaticValue;
    bool IsList;
};

#endif
