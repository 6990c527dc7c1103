/* The pulse's direction and polarization, as vectors or as angles, with a wavefront that can be dragged in the 3D view.
 */
#ifndef pqMotWaveDirectionWidget_h
#define pqMotWaveDirectionWidget_h

#include <pqInteractivePropertyWidget.h>

class QGridLayout;

class pqMotWaveDirectionWidget : public pqInteractivePropertyWidget {
    Q_OBJECT

public:
    pqMotWaveDirectionWidget(vtkSMProxy *solver, vtkSMPropertyGroup *group, QWidget *parent = nullptr);

protected Q_SLOTS:
    void placeWidget() override;

private:
    void addRow(QGridLayout *grid, const char *name);
    void turnPolarization();
    void takeAngles();

    bool ByAngles;
};

#endif
