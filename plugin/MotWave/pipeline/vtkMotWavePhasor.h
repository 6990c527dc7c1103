/* Gives a solver's surface the phasors of its current and charge at one frequency. */
#ifndef vtkMotWavePhasor_h
#define vtkMotWavePhasor_h

#include "vtkMotWaveRunFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWavePhasor : public vtkMotWaveRunFilter {
public:
    static vtkMotWavePhasor *New();
    vtkTypeMacro(vtkMotWavePhasor, vtkMotWaveRunFilter);

protected:
    int RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
};

#endif
