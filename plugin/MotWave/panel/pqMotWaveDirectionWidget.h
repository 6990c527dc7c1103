/* The pulse's direction and polarization, with a wavefront whose arrow can be dragged in the 3D view. */
#ifndef pqMotWaveDirectionWidget_h
#define pqMotWaveDirectionWidget_h

#include <pqInteractivePropertyWidget.h>

class QGridLayout;

class pqMotWaveDirectionWidget : public pqInteractivePropertyWidget {
    Q_OBJECT

public:
    pqMotWaveDirectionWidget(vtkSMProxy *solver, vtkSMPropertyGroup *group, QWidget *parent = nullptr);

protected:
    void placeWidget() override;

private:
    void addVectorRow(QGridLayout *grid, const char *name);
    void turnPolarization();
};

#endif
