/* A filter that sums up the whole run of the solver at its input, whatever the time. */
#ifndef vtkMotWaveRunFilter_h
#define vtkMotWaveRunFilter_h

#include "vtkMotWaveFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveRunFilter : public vtkMotWaveFilter {
public:
    vtkTypeMacro(vtkMotWaveRunFilter, vtkMotWaveFilter);

protected:
    /** Leaves the solver at the time that its own displays show. */
    int RequestUpdateExtent(vtkInformation *, vtkInformationVector **, vtkInformationVector *) override;
};

#endif
