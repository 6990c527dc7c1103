/* What distant observers record of a solver's scattered field, against time and against frequency. */
#ifndef vtkMotWaveFarField_h
#define vtkMotWaveFarField_h

#include "vtkMotWaveAlgorithm.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveFarField : public vtkMotWaveAlgorithm {
public:
    static vtkMotWaveFarField *New();
    vtkTypeMacro(vtkMotWaveFarField, vtkMotWaveAlgorithm);

    enum Port { BY_TIME, BY_FREQUENCY };

protected:
    vtkMotWaveFarField();

    int RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
};

#endif
