/* What distant observers record of a solver's scattered field, against time and against frequency. */
#ifndef vtkMotWaveFarField_h
#define vtkMotWaveFarField_h

#include "vtkMotWaveRunFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveFarField : public vtkMotWaveRunFilter {
public:
    static vtkMotWaveFarField *New();
    vtkTypeMacro(vtkMotWaveFarField, vtkMotWaveRunFilter);

    enum Port { BY_TIME, BY_FREQUENCY, PORT_COUNT };

protected:
    vtkMotWaveFarField();

    int FillOutputPortInformation(int, vtkInformation *port) override;
    int RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
};

#endif
