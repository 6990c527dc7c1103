/* An algorithm whose inputs are bodies at rest. */
#ifndef vtkMotWaveFilter_h
#define vtkMotWaveFilter_h

#include "vtkMotWaveAlgorithm.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveFilter : public vtkMotWaveAlgorithm {
public:
    vtkTypeMacro(vtkMotWaveFilter, vtkMotWaveAlgorithm);

protected:
    int FillInputPortInformation(int, vtkInformation *port) override;

    /** The outputs have no times, whatever the inputs have. */
    int RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;

    /** An input that has times of its own is always taken at the first. */
    int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *) override;
};

#endif
