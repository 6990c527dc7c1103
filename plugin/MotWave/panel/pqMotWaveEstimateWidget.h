/* What Apply would cost, kept up to date while the user types. */
#ifndef pqMotWaveEstimateWidget_h
#define pqMotWaveEstimateWidget_h

#include <pqPropertyWidget.h>

#include <QTimer>

class QLabel;

class pqMotWaveEstimateWidget : public pqPropertyWidget {
    Q_OBJECT

public:
    pqMotWaveEstimateWidget(vtkSMProxy *solver, vtkSMProperty *estimate, QWidget *parent = nullptr);

private:
    void showEvent(QShowEvent *event) override;
    void refresh();

    QLabel *Text;
    QTimer Pause;
};

#endif
