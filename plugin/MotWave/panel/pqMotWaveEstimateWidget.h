/* What Apply would cost and pick, kept up to date while the user types, or rewrites the waveform's file. */
#ifndef pqMotWaveEstimateWidget_h
#define pqMotWaveEstimateWidget_h

#include <pqPropertyWidget.h>

#include <QTimer>

class QLabel;

class pqMotWaveEstimateWidget : public pqPropertyWidget {
    Q_OBJECT

public:
    pqMotWaveEstimateWidget(vtkSMProxy *solver, vtkSMProperty *estimate, QWidget *parent = nullptr);

    void apply() override;

private:
    void showEvent(QShowEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void refresh();
    void fitText();
    void lookAtSamples();

    QLabel *Text;
    QTimer Pause;
    QTimer Watch;
    bool SamplesChanged = false;
};

#endif
