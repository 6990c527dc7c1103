/* Draws the waveform and its spectrum in the panel, and the source and the probes in the 3D view. */
#ifndef pqMotWavePreviewWidget_h
#define pqMotWavePreviewWidget_h

#include <pqPropertyWidget.h>

#include "source_marks.hpp"

class pqMotWavePreviewWidget : public pqPropertyWidget {
    Q_OBJECT
    Q_PROPERTY(QString captions READ captions)
    Q_PROPERTY(QString marks READ marks)

public:
    pqMotWavePreviewWidget(vtkSMProxy *run, vtkSMProperty *, QWidget *parent = nullptr);

    /** The texts under the two curves, and those in the 3D view, between semicolons. */
    QString captions() const;
    QString marks() const;

    void select() override;
    void deselect() override;

protected Q_SLOTS:
    void redraw();

private:
    void paintEvent(QPaintEvent *) override;

    motwave::SourceMarks Marks;
};

#endif
