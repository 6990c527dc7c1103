/* Gives a solver's surface the phasors of its current and charge at one frequency. */
#ifndef vtkMotWavePhasor_h
#define vtkMotWavePhasor_h

#include "vtkMotWaveAlgorithm.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWavePhasor : public vtkMotWaveAlgorithm {
public:
    static vtkMotWavePhasor *New();
    vtkTypeMacro(vtkMotWavePhasor, vtkMotWaveAlgorithm);

protected:
    int RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
};

#endif
