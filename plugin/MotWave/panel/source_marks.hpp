/* Labelled arrows over a 3D view, for a run's source and probes. They are no part of the pipeline or of a state. */
#ifndef MOTWAVE_SOURCE_MARKS_HPP
#define MOTWAVE_SOURCE_MARKS_HPP

#include <pqView.h>
#include <vtkProp.h>
#include <vtkRenderer.h>
#include <vtkSmartPointer.h>
#include <vtkVector.h>
#include <vtkWeakPointer.h>

#include <QPointer>
#include <QStringList>

#include <vector>

class vtkSMMotWaveProxy;

namespace motwave {

class SourceMarks {
public:
    SourceMarks() = default;
    SourceMarks(const SourceMarks &) = delete;
    ~SourceMarks();

    /** Replaces the marks by those of the run's picks. A `view` that is null, or lacks the body, gets none. */
    void show(vtkSMMotWaveProxy *run, pqView *view);
    const QStringList &labels() const {
        return labels_;
    }

private:
    void clear();
    void add_arrow(const vtkVector3d &tail, const vtkVector3d &tip, const vtkVector3d &colour);
    void add_label(const QString &text, const vtkVector3d &place, const vtkVector3d &colour);

    QPointer<pqView> view_;
    vtkWeakPointer<vtkRenderer> renderer_;
    std::vector<vtkSmartPointer<vtkProp>> props_;
    QStringList labels_;
};

} // namespace motwave

#endif
